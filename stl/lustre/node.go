package lustre

import (
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A node is the Lustre node that observes one requirement. It has one equation
// for each distinct sub-formula and expression, however often that is used.
type node struct {
	requirement stl.Requirement
	signals     []string          // in the order of the inputs
	inputs      map[string]*input // by signal
	locals      []string          // the declarations of the local variables
	equations   []string
	result      verdict
	size        int // of the declarations and equations, in bytes

	// These maps have what has been translated so far.
	verdicts map[stl.Formula]verdict
	numbers  map[stl.Expr]string
}

// An input is a signal. A formula may read it as a number, as a flag or as
// both, and it has an identifier for each.
type input struct {
	numberName, flagName string
	isNumber, isFlag     bool
}

// newNode translates a requirement, which Refusals has accepted.
func newNode(r stl.Requirement) *node {
	n := &node{
		requirement: r,
		signals:     r.Formula.Signals(),
		inputs:      map[string]*input{},
		verdicts:    map[stl.Formula]verdict{},
		numbers:     map[stl.Expr]string{},
	}
	for i, name := range n.signals {
		n.inputs[name] = &input{numberName: identifier("in", name, i), flagName: identifier("is", name, i)}
	}
	n.result = atTickZero(n.verdictOf(r.Formula))

	// A signal that is read in both ways is passed as a number, and its flag is a local variable.
	for _, name := range n.signals {
		in := n.inputs[name]
		if in.isNumber && in.isFlag {
			n.addEquation(in.flagName, in.flagName+": bool", in.numberName+" <> 0.0")
		}
	}
	return n
}

// addEquation declares local variables, and gives them their value.
func (n *node) addEquation(variables, declaration, value string) {
	n.size += len(variables) + len(declaration) + len(value)
	n.locals = append(n.locals, declaration)
	n.equations = append(n.equations, variables+" = "+value)
}

// newName returns a name for a variable of the next equation, which ends in that equation's number.
func (n *node) newName(prefix string) string { return fmt.Sprint(prefix, len(n.equations)+1) }

// newVerdict returns a pair of variables for the next equation to define.
func (n *node) newVerdict() verdict {
	return verdict{positive: n.newName("pos"), negative: n.newName("neg"), looksAhead: true}
}

// defineReal returns a new variable that has the given value.
func (n *node) defineReal(value string) string {
	name := n.newName("x")
	n.addEquation(name, name+": real", value)
	return name
}

// defineRecursive is like defineReal, for a value that reads the variable's own past.
func (n *node) defineRecursive(value func(self string) string) string {
	return n.defineReal(value(n.newName("x")))
}

// definePredicate returns the verdict of a new Boolean variable that has the given value.
func (n *node) definePredicate(value string) verdict {
	name := n.newName("p")
	n.addEquation(name, name+": bool", value)
	return predicate(name)
}

// write writes the node under the given name.
//
// The user's own names appear only in line comments. They are quoted in ASCII,
// so that none can end its line and be read as Lustre.
func (n *node) write(w io.Writer, name string) {
	fmt.Fprintf(w, "\n-- The observer of %+q.\n", n.requirement.Name)
	parameters := make([]string, len(n.signals))
	for i, signal := range n.signals {
		parameters[i] = n.inputs[signal].declaration()
		if !fitsIdentifier(signal) {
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

// declaration returns the input as a parameter of the node.
func (in *input) declaration() string {
	if in.isNumber {
		return in.numberName + ": real"
	}
	return in.flagName + ": bool"
}

// statements indents each line, and ends it with a semicolon.
func statements(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString("  " + line + ";\n")
	}
	return text.String()
}
