package lustre_test

// This file evaluates the part of Lustre that the package writes, so that the
// text can be tested on machines without Kind 2.

import (
	"math/rand"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

func TestTheTextGivesOurVerdictsOnRandomTraces(t *testing.T) {
	t.Parallel()
	const ticks = 8
	g := generator{rand.New(rand.NewSource(1))}
	shared := export(t) // Every file starts with the operator nodes, so they are read only once.
	definitions := map[string]definition{}
	readNodes(definitions, shared)

	for range 600 {
		f := g.formula(g.Intn(3))
		trace := g.trace(ticks, "p", "x", "y")
		own, ok := strings.CutPrefix(export(t, stl.Requirement{Name: "r", Formula: f}), shared)
		require.True(t, ok)
		readNodes(definitions, own)

		var inputs []flow
		for i, signal := range f.Signals() {
			isFlag := definitions["observe_r"].inputs[i] == "is_"+signal
			inputs = append(inputs, inputFlow(trace[signal], isFlag))
		}
		outputs := call(definitions, "observe_r", inputs)
		for step := range ticks {
			verdicts, err := explicit.Verdicts(f, trace.Prefix(step+1))
			require.NoError(t, err)
			want := verdicts[0]
			positive, negative := outputs[0](step), outputs[1](step)
			if positive != bit(want.IsTrue()) || negative != bit(want.IsFalse()) {
				t.Fatalf("%v at step %d of %v: want %v, got %v and %v", f, step, trace, want, positive, negative)
			}
		}
	}
}

// A flow has a value at each tick. A bool is 0 or 1.
type flow func(tick int) float64

func bit(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func constantFlow(value float64) flow { return func(int) float64 { return value } }

func inputFlow(samples []float64, isFlag bool) flow {
	return func(t int) float64 {
		if isFlag {
			return bit(samples[t] != 0)
		}
		return samples[t]
	}
}

// cached returns a flow that computes each tick of x only once.
func cached(x flow) flow {
	known := map[int]float64{}
	return func(t int) float64 {
		if _, ok := known[t]; !ok {
			known[t] = x(t)
		}
		return known[t]
	}
}

// A definition is a Lustre node as it is written.
type definition struct {
	inputs, outputs []string
	body            []string // the tokens between let and tel
}

var (
	nodePattern     = regexp.MustCompile(`(?ms)^node (\w+)\((.*?)\)\s+returns \((.*?)\);.*?^let$(.*?)^tel$`)
	variablePattern = regexp.MustCompile(`(\w+)[,:]`)
	tokenPattern    = regexp.MustCompile(`[\w.]+|->|<[=>]|>=|\S`)
)

// readNodes adds the nodes of a Lustre text to definitions.
func readNodes(definitions map[string]definition, text string) {
	for _, match := range nodePattern.FindAllStringSubmatch(text, -1) {
		definitions[match[1]] = definition{
			inputs:  declaredNames(match[2]),
			outputs: declaredNames(match[3]),
			body:    tokenPattern.FindAllString(match[4], -1),
		}
	}
}

func declaredNames(declarations string) []string {
	var names []string
	for _, match := range variablePattern.FindAllStringSubmatch(declarations, -1) {
		names = append(names, match[1])
	}
	return names
}

// An instance is one call of a node. It parses the node's body into flows.
type instance struct {
	definitions map[string]definition
	variables   map[string]flow
	tokens      []string // those that are still to be parsed
}

// call returns the outputs of the named node for the given inputs.
func call(definitions map[string]definition, name string, arguments []flow) []flow {
	node := definitions[name]
	in := &instance{definitions: definitions, variables: map[string]flow{}, tokens: node.body}
	for i, input := range node.inputs {
		in.variables[input] = arguments[i]
	}
	for len(in.tokens) > 0 {
		in.parseEquation()
	}
	var outputs []flow
	for _, output := range node.outputs {
		outputs = append(outputs, in.variables[output])
	}
	return outputs
}

func (in *instance) take() string {
	token := in.tokens[0]
	in.tokens = in.tokens[1:]
	return token
}

func (in *instance) expect(want string) {
	got := in.take()
	if got != want {
		panic("expected " + want + ", but got " + got)
	}
}

// parseEquation reads "a, b = expression;".
func (in *instance) parseEquation() {
	names := []string{in.take()}
	for in.tokens[0] == "," {
		in.take()
		names = append(names, in.take())
	}
	in.expect("=")
	for i, value := range in.parseExpression(0) {
		in.variables[names[i]] = cached(value)
	}
	in.expect(";")
}

// levels has the infix operators, from loosest to tightest.
var levels = [][]string{{"->"}, {"or"}, {"and"}, {"<", "<=", ">", ">=", "=", "<>"}, {"+", "-"}, {"*", "/"}}

var infixFunctions = map[string]func(a, b float64) float64{
	"or":  func(a, b float64) float64 { return max(a, b) },
	"and": func(a, b float64) float64 { return min(a, b) },
	"<":   func(a, b float64) float64 { return bit(a < b) },
	"<=":  func(a, b float64) float64 { return bit(a <= b) },
	">":   func(a, b float64) float64 { return bit(a > b) },
	">=":  func(a, b float64) float64 { return bit(a >= b) },
	"=":   func(a, b float64) float64 { return bit(a == b) },
	"<>":  func(a, b float64) float64 { return bit(a != b) },
	"+":   func(a, b float64) float64 { return a + b },
	"-":   func(a, b float64) float64 { return a - b },
	"*":   func(a, b float64) float64 { return a * b },
	"/":   func(a, b float64) float64 { return a / b },
}

// parseExpression reads operators of the given level and tighter. It returns
// several flows for a tuple or a call, and otherwise one.
func (in *instance) parseExpression(level int) []flow {
	if level == len(levels) {
		return in.parseOperand()
	}
	left := in.parseExpression(level + 1)
	for slices.Contains(levels[level], in.tokens[0]) {
		op := in.take()
		right := in.parseExpression(level + 1)
		left = []flow{infixFlow(op, left[0], right[0])}
	}
	return left
}

func infixFlow(op string, x, y flow) flow {
	if op == "->" { // In Lustre, x -> y is x at tick 0 and y after that.
		isFirstTick := func(t int) float64 { return bit(t == 0) }
		return choiceFlow(isFirstTick, x, y)
	}
	function := infixFunctions[op]
	return func(t int) float64 { return function(x(t), y(t)) }
}

func choiceFlow(condition, yes, no flow) flow {
	return func(t int) float64 {
		if condition(t) != 0 {
			return yes(t)
		}
		return no(t)
	}
}

func (in *instance) parseOperand() []flow {
	token := in.take()
	if number, err := strconv.ParseFloat(token, 64); err == nil {
		return []flow{constantFlow(number)}
	}
	if _, isNode := in.definitions[token]; isNode {
		return call(in.definitions, token, in.parseOperand())
	}
	switch token {
	case "true", "false":
		return []flow{constantFlow(bit(token == "true"))}
	case "not":
		x := in.parseOperand()[0]
		return []flow{func(t int) float64 { return 1 - x(t) }}
	case "-":
		x := in.parseOperand()[0]
		return []flow{func(t int) float64 { return -x(t) }}
	case "pre":
		x := in.parseOperand()[0]
		return []flow{func(t int) float64 {
			if t == 0 {
				panic("pre has no value at tick 0, and no -> guards it")
			}
			return x(t - 1)
		}}
	case "if":
		condition := in.parseExpression(0)[0]
		in.expect("then")
		yes := in.parseExpression(0)[0]
		in.expect("else")
		no := in.parseExpression(0)[0]
		return []flow{choiceFlow(condition, yes, no)}
	case "(":
		tuple := in.parseExpression(0)
		for in.tokens[0] == "," {
			in.take()
			tuple = append(tuple, in.parseExpression(0)...)
		}
		in.expect(")")
		return tuple
	default:
		// The variable is looked up late, since its equation may come after this one.
		return []flow{func(t int) float64 { return in.variables[token](t) }}
	}
}
