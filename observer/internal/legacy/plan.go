// Package legacy is what Monitor, Stream and Margin have in common. It reduces a
// formula to a graph of six kinds of node, in which equal sub-formulas are one
// node, and computes the numbers that the graph compares.
//
// Every rewriting here keeps each verdict, the step at which it comes, and each margin.
package legacy

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// Forever is the upper bound of an operator that has none. No run gets there.
const Forever = math.MaxInt64

// A Kind is the operator of a Node.
type Kind uint8

// The kinds of Node.
const (
	True  Kind = iota
	Atom       // X > Y, X >= Y or X == Y
	And        // Left and Right
	Until      // Left until_excl[A,B] Right, which is eventually if Left is True
	Since      // Left since_excl[0,B] Right, which is once if Left is True
	Delay      // once[B,B] Right
)

// A Node is a sub-formula.
type Node struct {
	Kind        Kind
	Left, Right Ref
	A, B        int64
	Comparison  stl.Op
	X, Y        *Term
	Horizon     int64
}

// Goal returns the right side of an Until or a Since. An inclusive one has
// "Left and g" there, and then Goal returns g, which saves an engine the And.
func (n *Node) Goal() (goal Ref, inclusive bool) {
	if r := n.Right; r.Kind == And && !r.Negated && r.Left == n.Left {
		return r.Right, true
	}
	return n.Right, false
}

// A Ref is a Node or its negation.
type Ref struct {
	*Node
	Negated bool
}

// Not returns the negation of r.
func (r Ref) Not() Ref { return Ref{r.Node, !r.Negated} }

// IsTrue reports whether r is the constant true.
func (r Ref) IsTrue() bool { return r.Kind == True && !r.Negated }

// A Plan makes nodes, each only once.
type Plan struct {
	// Signals has the first use of each signal, from left to right.
	Signals []stl.Expr
	// Room is how many more nodes may be made. Once it is below 0,
	// new ones are stand-ins, so that building ends soon and can be refused.
	Room int64

	budget      *memory.Budget
	nodes       map[Node]*Node
	terms       map[termKey]*Term
	inOrder     []*Term // operands first
	comparisons []*comparison
	formulas    map[stl.Formula]Ref
	exprs       map[stl.Expr]*Term
}

// New returns an empty Plan.
func New(budget *memory.Budget) *Plan {
	return &Plan{
		Room: math.MaxInt64, budget: budget, nodes: map[Node]*Node{}, terms: map[termKey]*Term{},
		formulas: map[stl.Formula]Ref{}, exprs: map[stl.Expr]*Term{},
	}
}

// True returns the constant true.
func (p *Plan) True() Ref { return p.node(Node{Kind: True}) }

// And returns f and g.
func (p *Plan) And(f, g Ref) Ref {
	if f.IsTrue() {
		return g
	}
	return p.node(Node{Kind: And, Left: f, Right: g, Horizon: max(f.Horizon, g.Horizon)})
}

// Or returns f or g.
func (p *Plan) Or(f, g Ref) Ref { return p.And(f.Not(), g.Not()).Not() }

// Until returns f until_excl[a,b] g.
func (p *Plan) Until(a, b int64, f, g Ref) Ref {
	return p.node(Node{Kind: Until, Left: f, Right: g, A: a, B: b, Horizon: memory.Sum(b, max(f.Horizon, g.Horizon))})
}

// Eventually returns eventually[a,b] f.
func (p *Plan) Eventually(a, b int64, f Ref) Ref { return p.Until(a, b, p.True(), f) }

// FromZero rewrites an Until with A > 0: its left side holds for A ticks, and
// from there on it is an Until with A = 0.
func (p *Plan) FromZero(n *Node) Ref {
	before := p.Eventually(0, n.A-1, n.Left.Not()).Not()
	return p.And(before, p.Eventually(n.A, n.A, p.Until(0, n.B-n.A, n.Left, n.Right)))
}

// Since returns f since_excl[a,b] g.
func (p *Plan) Since(a, b int64, f, g Ref) Ref {
	if b == 0 && f.IsTrue() {
		return g
	}
	if a == 0 {
		return p.node(Node{Kind: Since, Left: f, Right: g, B: b, Horizon: max(f.Horizon, g.Horizon)})
	}
	if b != Forever {
		b -= a
	}
	earlier := p.Delay(a, p.Since(0, b, f, g))
	if f.IsTrue() {
		return earlier
	}
	return p.And(p.Once(0, a-1, f.Not()).Not(), earlier)
}

// Once returns once[a,b] f.
func (p *Plan) Once(a, b int64, f Ref) Ref { return p.Since(a, b, p.True(), f) }

// Delay returns once[n,n] f, for n > 0.
func (p *Plan) Delay(n int64, f Ref) Ref {
	return p.node(Node{Kind: Delay, Right: f, B: n, Horizon: f.Horizon})
}

func (p *Plan) node(n Node) Ref {
	if known := p.nodes[n]; known != nil {
		return Ref{Node: known}
	}
	if p.Room--; p.Room < 0 && n.Kind != True {
		return p.True()
	}
	made := n
	p.nodes[n] = &made
	return Ref{Node: &made}
}
