package encode

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A Graph has formulas in the form in which they are encoded. It has three kinds of node, and equal parts are one.
type Graph struct {
	formulas map[stl.Formula]edge
	exprs    map[stl.Expr]*term
	nodes    map[string]*node // by a text that identifies the node
	terms    map[string]*term

	textCodes map[string]map[string]int // for each text signal, a number from 1 for each text that it is compared with
	uses      map[string]use
}

// NewGraph returns a graph for the formulas of a spec, and for others that are made of their parts.
func NewGraph(spec *stl.Spec) *Graph {
	g := &Graph{
		formulas:  map[stl.Formula]edge{},
		exprs:     map[stl.Expr]*term{},
		nodes:     map[string]*node{},
		terms:     map[string]*term{},
		textCodes: map[string]map[string]int{},
		uses:      map[string]use{},
	}
	for _, r := range spec.Requirements {
		g.add(r.Formula)
	}
	return g
}

// A use is the set of ways in which the formulas read a signal.
// One that is only a flag, or only bits, needs no arithmetic.
type use uint8

const (
	asNumber use = 1 << iota
	asFlag
	asBits
)

type nodeKind uint8

const (
	atom        nodeKind = iota // a formula that has no formula as an operand
	conjunction                 // all operands hold
	scan                        // the target holds at a tick of a window, and any guard at its ticks before that one
)

// The directions of a scan.
const (
	forward  = +1
	backward = -1
)

// A node is a formula in a Graph.
type node struct {
	Extent
	id   int
	kind nodeKind

	// An atom has these.
	formula stl.Formula
	terms   []*term

	// A conjunction has its conjuncts here. A scan has its target, and then its guard if it has one.
	operands []edge

	// A scan has these.
	direction int
	window    stl.Interval
}

// An edge is a node or its negation.
type edge struct {
	node    *node
	negated bool
}

func (e edge) not() edge { return edge{node: e.node, negated: !e.negated} }

// add returns the edge of a formula, and adds its nodes if they are new.
func (g *Graph) add(f stl.Formula) edge {
	e, ok := g.formulas[f]
	if !ok {
		e = g.lower(f)
		g.formulas[f] = e
	}
	return e
}

// lower writes an operator with the three kinds of node. Each rule keeps Kleene's verdicts.
func (g *Graph) lower(f stl.Formula) edge {
	var operands []edge
	for _, operand := range f.Operands() {
		operands = append(operands, g.add(operand))
	}
	if len(operands) == 0 {
		return g.atom(f)
	}
	left := operands[0]
	right := operands[len(operands)-1] // An operator with one operand has it as both.
	window := f.Interval()
	direction := forward
	if f.Op().IsPast() {
		direction = backward
	}
	switch f.Op() {
	case stl.OpNot:
		return left.not()
	case stl.OpAnd:
		return g.and(operands...)
	case stl.OpOr:
		return g.or(operands...)
	case stl.OpImplies:
		return g.or(left.not(), right)
	case stl.OpIff:
		return g.and(g.or(left.not(), right), g.or(right.not(), left))
	case stl.OpNext, stl.OpEventually, stl.OpPrev, stl.OpOnce:
		return g.scan(direction, window, left)
	case stl.OpAlways, stl.OpHistorically:
		return g.every(direction, window, left)
	case stl.OpUntil, stl.OpSince:
		return g.until(direction, window, left, g.and(left, right))
	case stl.OpUntilExcl, stl.OpSinceExcl:
		return g.until(direction, window, left, right)
	case stl.OpUnless:
		whole := stl.Interval{Hi: window.Hi, Unbounded: window.Unbounded}
		return g.or(g.until(direction, window, left, right), g.every(direction, whole, left))
	case stl.OpRise:
		return g.and(left, g.scan(direction, window, left.not()))
	case stl.OpFall:
		return g.and(left.not(), g.scan(direction, window, left))
	default:
		panic(fmt.Sprintf("speccheck has no encoding for %v", f.Op()))
	}
}

// intern returns the node that is equal to n. The detail tells apart the atoms.
func (g *Graph) intern(n *node, detail string) edge {
	key := fmt.Append(nil, n.kind, n.direction, n.window, " ", detail)
	for _, operand := range n.operands {
		key = fmt.Append(key, " ", operand.node.id, operand.negated)
	}
	if known, ok := g.nodes[string(key)]; ok {
		return edge{node: known}
	}
	n.id = len(g.nodes)
	n.Extent = n.measure()
	g.nodes[string(key)] = n
	return edge{node: n}
}

func (g *Graph) and(operands ...edge) edge {
	return g.intern(&node{kind: conjunction, operands: operands}, "")
}

func (g *Graph) or(operands ...edge) edge {
	var negations []edge
	for _, operand := range operands {
		negations = append(negations, operand.not())
	}
	return g.and(negations...).not()
}

func (g *Graph) scan(direction int, window stl.Interval, operands ...edge) edge {
	return g.intern(&node{kind: scan, direction: direction, window: window, operands: operands}, "")
}

// every says that an operand holds at each tick of a window: a scan does not find its negation.
func (g *Graph) every(direction int, window stl.Interval, operand edge) edge {
	return g.scan(direction, window, operand.not()).not()
}

// until says that the target holds in a window, and the guard at every tick on the way there.
// A scan does not look at the ticks before its window, so those get a node of their own.
func (g *Graph) until(direction int, window stl.Interval, guard, target edge) edge {
	inWindow := g.scan(direction, window, target, guard)
	if window.Lo == 0 {
		return inWindow
	}
	return g.and(g.every(direction, stl.Between(0, window.Lo-1), guard), inWindow)
}

// atom adds a formula that has no formula as an operand, and notes how it reads its signals.
func (g *Graph) atom(f stl.Formula) edge {
	n := &node{kind: atom, formula: f}
	detail := fmt.Sprint(uint8(f.Op()))
	for _, e := range f.Terms() {
		t := g.term(e)
		n.terms = append(n.terms, t)
		detail += fmt.Sprint(" ", t.id)
	}
	name, text, isText := textComparison(f)
	switch op := f.Op(); {
	case isText:
		g.addText(name, text)
	case op == stl.OpFlag:
		g.addUse(asFlag, n.terms)
	case op == stl.OpBit:
		g.addUse(asBits, n.terms)
	case op != stl.OpMissing && op != stl.OpSampled:
		g.addUse(asNumber, n.terms)
	}
	return g.intern(n, detail)
}

// textComparison returns the signal and the text, if f compares two such.
func textComparison(f stl.Formula) (name, text string, ok bool) {
	terms := f.Terms()
	for i, e := range terms {
		if e.Op() == stl.OpText {
			return terms[1-i].Name(), e.Text(), true
		}
	}
	return "", "", false
}

// addText gives a code to a text that a signal is compared with.
func (g *Graph) addText(name, text string) {
	if g.textCodes[name] == nil {
		g.textCodes[name] = map[string]int{}
	}
	codes := g.textCodes[name]
	if codes[text] == 0 {
		codes[text] = len(codes) + 1
	}
}

// addUse notes a use of those terms that are signals.
func (g *Graph) addUse(u use, terms []*term) {
	for _, t := range terms {
		if t.expr.Op() == stl.OpSignal {
			g.uses[t.expr.Name()] |= u
		}
	}
}
