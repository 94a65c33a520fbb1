// Package plan is what every reader of a formula starts from. It reduces
// formulas to a graph of a few kinds of node, in which equal sub-formulas are
// one node. The graph holds nothing of a run.
//
// Every rewriting here keeps each verdict and the step at which it comes.
// Those of [Plan.Add] keep each margin too.
package plan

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
	Atom       // X > Y, X >= Y, X == Y, or missing(X)
	And        // Left and Right
	Until      // Left until_excl[A,B] Right, which is eventually if Left is True
	Since      // Left since_excl[0,B] Right, which is once if Left is True
	Delay      // once[B,B] Right

	// Initial is an Until at tick 0, as far as the ticks so far tell. Only [Plan.AtZero] makes it.
	Initial
)

// String returns the name of the kind, which is part of each [Node.Key].
func (k Kind) String() string {
	return [...]string{True: "true", Atom: "atom", And: "and", Until: "until", Since: "since", Delay: "delay", Initial: "initial"}[k]
}

// A Node is a sub-formula.
type Node struct {
	Kind        Kind
	Left, Right Ref
	A, B        int64
	Comparison  stl.Op
	X, Y        *Term
	Horizon     int64 // how long a verdict may have to wait

	key *lazyKey
}

// Goal returns the right side of an Until or a Since. An inclusive one has
// "Left and g" there, and then Goal returns g, which saves an engine the And.
func (n *Node) Goal() (goal Ref, inclusive bool) {
	if r := n.Right; r.Kind == And && !r.Negated && r.Left == n.Left {
		return r.Right, true
	}
	return n.Right, false
}

// Flat reports whether neither operand of an Until, a Since or an Initial looks ahead.
func (n *Node) Flat() bool { return n.Left.Horizon == 0 && n.Right.Horizon == 0 }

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
	Signals []*Signal // in the order of their first use
	Terms   []*Term   // operands first
	Atoms   []*Node   // in the order of their first use

	room     int64 // how many more nodes may be made
	err      error
	nodes    map[Node]*Node
	terms    map[termKey]*Term
	signals  map[string]*Signal
	formulas map[stl.Formula]Ref
	exprs    map[stl.Expr]*Term
	lowered  map[*Node]Ref
	atZero   map[*Node]Ref
}

// bytesPerNode is what a node takes while it is built. Limiting that keeps a refusal quick.
const bytesPerNode = 1 << 10

// New returns an empty Plan, for an observer that may take so many bytes.
func New(limit int64) *Plan {
	return &Plan{
		room: max(limit, memory.DefaultLimit) / bytesPerNode, nodes: map[Node]*Node{}, terms: map[termKey]*Term{},
		signals: map[string]*Signal{}, formulas: map[stl.Formula]Ref{}, exprs: map[stl.Expr]*Term{},
		lowered: map[*Node]Ref{}, atZero: map[*Node]Ref{},
	}
}

// Full reports whether there are too many nodes. New ones are then stand-ins,
// so that building ends soon and can be refused.
func (p *Plan) Full() bool { return p.room < 0 }

// Bytes returns about how much a plan holds, for those who keep it.
func (p *Plan) Bytes() int64 {
	return 3*memory.Of[Node](len(p.nodes)) + 2*memory.Of[Ref](len(p.formulas)+len(p.exprs))
}

// Err reports a signal that is used both as text and as a number.
func (p *Plan) Err() error { return p.err }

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
	if b == 0 && f.Horizon <= g.Horizon {
		return g
	}
	return p.node(Node{Kind: Until, Left: f, Right: g, A: a, B: b, Horizon: memory.Sum(b, max(f.Horizon, g.Horizon))})
}

// Eventually returns eventually[a,b] f.
func (p *Plan) Eventually(a, b int64, f Ref) Ref { return p.Until(a, b, p.True(), f) }

// Always returns always[a,b] f.
func (p *Plan) Always(a, b int64, f Ref) Ref { return p.Eventually(a, b, f.Not()).Not() }

// FromZero rewrites an Until with A > 0: its left side holds for A ticks, and
// from there on it is an Until with A = 0.
func (p *Plan) FromZero(n *Node) Ref {
	return p.And(p.Always(0, n.A-1, n.Left), p.Eventually(n.A, n.A, p.Until(0, less(n.B, n.A), n.Left, n.Right)))
}

// Since returns f since_excl[a,b] g.
func (p *Plan) Since(a, b int64, f, g Ref) Ref {
	if b == 0 && f.IsTrue() {
		return g
	}
	if a == 0 {
		return p.node(Node{Kind: Since, Left: f, Right: g, B: b, Horizon: max(f.Horizon, g.Horizon)})
	}
	earlier := p.Delay(a, p.Since(0, less(b, a), f, g))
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

// less returns an upper bound so many ticks nearer.
func less(bound, ticks int64) int64 {
	if bound == Forever {
		return Forever
	}
	return bound - ticks
}

func (p *Plan) node(n Node) Ref {
	n.key = nil // It may be an altered copy of another node.
	if known := p.nodes[n]; known != nil {
		return Ref{Node: known}
	}
	if p.room--; p.Full() && n.Kind != True {
		return p.True()
	}
	// One allocation holds both the node and its key.
	made := &struct {
		node Node
		key  lazyKey
	}{node: n}
	made.node.key = &made.key
	p.nodes[n] = &made.node
	if n.Kind == Atom {
		p.Atoms = append(p.Atoms, &made.node)
	}
	return Ref{Node: &made.node}
}

// once returns what a rewriting makes of ref, which it does at most once for each node.
func (p *Plan) once(done map[*Node]Ref, ref Ref, rewrite func(*Node) Ref) Ref {
	made, ok := done[ref.Node]
	if !ok && p.Full() {
		return p.True()
	}
	if !ok {
		made = rewrite(ref.Node)
		done[ref.Node] = made
	}
	if ref.Negated {
		return made.Not()
	}
	return made
}
