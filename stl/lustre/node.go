package lustre

import (
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A node is the observer of one requirement. It has one equation for each
// distinct sub-formula and expression, however often that is used.
type node struct {
	requirement stl.Requirement
	signals     []string
	inputs      map[string]*input
	locals      []string // declarations
	equations   []string
	verdicts    map[stl.Formula]verdict
	numbers     map[stl.Expr]string
	result      verdict
	size        int // of the declarations and equations, in bytes
}

// An input is a signal, which may be read as a number, as a flag or as both.
type input struct {
	number, flag     string // identifiers
	isNumber, isFlag bool
}

func newNode(r stl.Requirement) *node {
	n := &node{
		requirement: r,
		signals:     r.Formula.Signals(),
		inputs:      map[string]*input{},
		verdicts:    map[stl.Formula]verdict{},
		numbers:     map[stl.Expr]string{},
	}
	for i, name := range n.signals {
		n.inputs[name] = &input{number: identifier("in", name, i), flag: identifier("is", name, i)}
	}
	n.result = atTickZero(n.verdict(r.Formula))
	for _, name := range n.signals {
		if in := n.inputs[name]; in.isNumber && in.isFlag {
			n.equate(in.flag, in.flag+": bool", in.number+" <> 0.0")
		}
	}
	return n
}

// once returns translate(key), which it calls only the first time.
func once[K comparable, V verdict | string | finding | *stl.Error](done map[K]V, key K, translate func(K) V) V {
	if _, ok := done[key]; !ok {
		done[key] = translate(key)
	}
	return done[key]
}

// equate declares variables and gives them their value.
func (n *node) equate(variables, declaration, value string) {
	n.size += len(variables) + len(declaration) + len(value)
	n.locals = append(n.locals, declaration)
	n.equations = append(n.equations, variables+" = "+value)
}

// fresh returns the name of a variable of the next equation.
func (n *node) fresh(prefix string) string { return fmt.Sprint(prefix, len(n.equations)+1) }

// define returns a new variable of the given type and value.
func (n *node) define(prefix, kind, value string) string {
	name := n.fresh(prefix)
	n.equate(name, name+": "+kind, value)
	return name
}

// isFull reports whether the node alone is past the limit on size.
func (n *node) isFull() bool { return n.size > maxSize }

// write gives the node its text. A user's name goes only into a comment that
// ends with the line, and is quoted in ASCII so that it cannot end it sooner.
func (n *node) write(w io.Writer, name string) {
	fmt.Fprintf(w, "\n-- The observer of %+q.\n", n.requirement.Name)
	parameters := make([]string, len(n.signals))
	for i, signal := range n.signals {
		parameters[i] = n.inputs[signal].declaration()
		if !isPlain(signal) {
			fmt.Fprintf(w, "-- Input %d is the signal %+q.\n", i+1, signal)
		}
	}
	fmt.Fprintf(w, "node %s(%s)\nreturns (positive, negative: bool);\n", name, strings.Join(parameters, "; "))
	if len(n.locals) > 0 {
		fmt.Fprintf(w, "var\n%s", statements(n.locals))
	}
	outputs := []string{"positive = " + n.result.positive, "negative = " + n.result.negative}
	fmt.Fprintf(w, "let\n%s%stel\n", statements(n.equations), statements(outputs))
}

func (in *input) declaration() string {
	if in.isNumber {
		return in.number + ": real"
	}
	return in.flag + ": bool"
}

func statements(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString("  " + line + ";\n")
	}
	return text.String()
}
