package plan

import (
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

// Forever is the upper bound of an operator that has none. No run is that long.
const Forever = stateful.Forever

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

	// Initial is the verdict of an Until at tick 0, as far as the ticks so far tell. Only [Plan.AtZero] makes it.
	Initial
)

var kindNames = map[Kind]string{
	True: "true", Atom: "atom", And: "and", Until: "until", Since: "since", Delay: "delay", Initial: "initial",
}

// String returns the name of the kind. It is part of each [Node.Key], so it must not change.
func (k Kind) String() string { return kindNames[k] }

// A Node is a sub-formula. Its Kind says which of the fields it uses.
type Node struct {
	Kind        Kind
	Comparison  stl.Op // The operator of an Atom.
	X, Y        *Term  // The sides of an Atom. One of missing(X) has X as both.
	Left, Right Ref
	A, B        int64 // The bounds, in ticks.
	Horizon     int64 // How many ticks a verdict may stay open.

	key       *lazyKey
	ofNumbers *Node // It is set for an Atom that compares ranges. See [Node.OfNumbers].
}

// Goal returns what an Until or a Since waits for. An inclusive one has "Left and g" as its
// right side. Goal then returns g, so that an engine need not compute the And.
func (n *Node) Goal() (goal Ref, inclusive bool) {
	right := n.Right
	if right.Kind == And && !right.Negated && right.Left == n.Left {
		return right.Right, true
	}
	return right, false
}

// Flat reports whether neither operand of an Until, a Since or an Initial looks ahead.
func (n *Node) Flat() bool { return n.Left.Horizon == 0 && n.Right.Horizon == 0 }

// A Ref is a Node or its negation.
type Ref struct {
	*Node
	Negated bool
}

// Not returns the negation of r.
func (r Ref) Not() Ref { return Ref{Node: r.Node, Negated: !r.Negated} }

// IsTrue reports whether r is the constant true.
func (r Ref) IsTrue() bool { return r.Kind == True && !r.Negated }
