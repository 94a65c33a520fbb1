package lustre_test

import (
	"math/rand"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

// This file runs the part of Lustre that we write, for machines without Kind 2.

// A flow has a value at each tick. A bool is 0 or 1.
type flow func(tick int) float64

var (
	nodeText = regexp.MustCompile(`(?ms)^node (\w+)\((.*?)\)\s+returns \((.*?)\);.*?^let$(.*?)^tel$`)
	declared = regexp.MustCompile(`(\w+)[,:]`)
	lexeme   = regexp.MustCompile(`[\w.]+|->|<[=>]|>=|\S`)
	levels   = [][]string{{"->"}, {"or"}, {"and"}, {"<", "<=", ">", ">=", "=", "<>"}, {"+", "-"}, {"*", "/"}}
)

// An instance is one call of a node.
type instance struct {
	nodes     map[string][]string
	variables map[string]flow
	words     []string
}

func call(nodes map[string][]string, name string, arguments []flow) (outputs []flow) {
	in := &instance{nodes, map[string]flow{}, lexeme.FindAllString(nodes[name][4], -1)}
	for i, input := range declared.FindAllStringSubmatch(nodes[name][2], -1) {
		in.variables[input[1]] = arguments[i]
	}
	for len(in.words) > 0 {
		names := []string{in.take()}
		for in.take() == "," {
			names = append(names, in.take())
		}
		for i, value := range in.expression(0) {
			known := map[int]float64{}
			in.variables[names[i]] = func(t int) float64 {
				if _, ok := known[t]; !ok {
					known[t] = value(t)
				}
				return known[t]
			}
		}
		in.take()
	}
	for _, output := range declared.FindAllStringSubmatch(nodes[name][3], -1) {
		outputs = append(outputs, in.variables[output[1]])
	}
	return outputs
}

func (in *instance) take() string {
	word := in.words[0]
	in.words = in.words[1:]
	return word
}

func (in *instance) expression(level int) []flow {
	if level == len(levels) {
		return in.operand(in.take())
	}
	left := in.expression(level + 1)
	for slices.Contains(levels[level], in.words[0]) {
		op, x, y := in.take(), left[0], in.expression(level + 1)[0]
		left = []flow{func(t int) float64 {
			if op == "->" && t == 0 {
				return x(t)
			}
			a, b := x(t), y(t)
			return map[string]float64{
				"->": b, "or": max(a, b), "and": min(a, b), "+": a + b, "-": a - b, "*": a * b, "/": a / b,
				"<": bit(a < b), "<=": bit(a <= b), ">": bit(a > b), ">=": bit(a >= b), "=": bit(a == b), "<>": bit(a != b),
			}[op]
		}}
	}
	return left
}

func (in *instance) operand(word string) []flow {
	before := func() flow { defer in.take(); return in.expression(0)[0] }
	switch number, err := strconv.ParseFloat(word, 64); {
	case err == nil || word == "true" || word == "false":
		return []flow{func(int) float64 { return number + bit(word == "true") }}
	case word == "not":
		x := in.operand(in.take())[0]
		return []flow{func(t int) float64 { return 1 - x(t) }}
	case word == "-":
		x := in.operand(in.take())[0]
		return []flow{func(t int) float64 { return -x(t) }}
	case word == "pre":
		x := in.operand(in.take())[0]
		return []flow{func(t int) float64 {
			if t == 0 {
				panic("a pre that no -> guards")
			}
			return x(t - 1)
		}}
	case word == "if":
		condition, yes, no := before(), before(), in.expression(0)[0]
		return []flow{func(t int) float64 { return []flow{no, yes}[int(condition(t))](t) }}
	case word == "(":
		tuple := in.expression(0)
		for in.take() == "," {
			tuple = append(tuple, in.expression(0)...)
		}
		return tuple
	case in.nodes[word] != nil:
		return call(in.nodes, word, in.operand(in.take()))
	default:
		return []flow{func(t int) float64 { return in.variables[word](t) }}
	}
}

func bit(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func TestTheTextGivesOurVerdictsOnRandomTraces(t *testing.T) {
	const ticks = 8
	g := generator{rand.New(rand.NewSource(1))}
	for range 600 {
		f, trace := g.formula(g.Intn(3)), g.trace(ticks, "p", "x", "y")
		nodes := map[string][]string{}
		for _, node := range nodeText.FindAllStringSubmatch(export(t, stl.Requirement{Name: "r", Formula: f}), -1) {
			nodes[node[1]] = node
		}
		var inputs []flow
		for _, name := range f.Signals() {
			column, isFlag := trace[name], strings.Contains(nodes["observe_r"][2], "is_"+name)
			inputs = append(inputs, func(t int) float64 {
				if isFlag {
					return bit(column[t] != 0)
				}
				return column[t]
			})
		}
		outputs := call(nodes, "observe_r", inputs)
		for step := range ticks {
			want, err := explicit.Verdicts(f, trace.Prefix(step+1))
			require.NoError(t, err)
			assert.Equal(t, []float64{bit(want[0].IsTrue()), bit(want[0].IsFalse())}, []float64{outputs[0](step), outputs[1](step)},
				"%v at step %d of %v", f, step, trace)
		}
	}
}
