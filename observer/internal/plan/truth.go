package plan

// A formula inside an aggregate cannot look ahead, so its verdict is known in its own tick. It is computed as
// a truth term, which is worth 1 for True, 0 for False and NaN for Unknown. So an aggregate sees only numbers.

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

// TruthOf returns the truth term of a formula that is an operand or a condition of an aggregate. It changes nothing.
func (p *Plan) TruthOf(f stl.Formula) *Term { return p.truths[p.RefOf(f)] }

// IsTruth reports whether the term stands for a formula. Its Op is then that of no expression.
func (t *Term) IsTruth() bool { return t.formula.Node != nil }

// truth returns the truth term of a formula that does not look ahead.
func (p *Plan) truth(ref Ref) *Term {
	t, ok := p.truths[ref]
	if !ok {
		t = p.newTruth(ref)
		p.truths[ref] = t
	}
	return t
}

func (p *Plan) newTruth(ref Ref) *Term {
	t := &Term{Op: stl.OpFlag, formula: ref}
	switch {
	case ref.Kind == True:
		return p.term(stl.Number(stateful.TruthOf(kleene.Of(!ref.Negated))))
	case ref.Kind == Atom && !ref.comparesRanges():
		t.Function = comparisons[signedComparison{op: ref.Comparison, negated: ref.Negated}]
		t.operands = []*Term{ref.X, ref.Y}
	case ref.Negated:
		t.Function = notFunction
		t.operands = []*Term{p.truth(ref.Not())}
	case ref.Kind == Atom:
		xLow, xHigh := ref.X.Range()
		yLow, yHigh := ref.Y.Range()
		t.Kind = stateful.CompareRanges(ref.Comparison)
		t.operands = []*Term{xLow, xHigh, yLow, yHigh}
	case ref.Kind == And:
		t.Function = andFunction
		t.operands = []*Term{p.truth(ref.Left), p.truth(ref.Right)}
	case ref.Kind == Since:
		t.Kind = stateful.Since(ref.B)
		t.operands = []*Term{p.truth(ref.Left), p.truth(ref.Right)}
	case ref.Kind == Delay:
		t.Kind = stateful.Delay(ref.B)
		t.operands = []*Term{p.truth(ref.Right)}
	default:
		panic(fmt.Sprintf("plan: package stl lets no node of the kind %v inside an aggregate", ref.Kind))
	}
	p.addTerm(t)
	return t
}

// comparesRanges reports whether a side of an Atom may be known only to lie in a range.
func (n *Node) comparesRanges() bool { return n.X.HasRange() || n.Y.HasRange() }

// OfNumbers returns an Atom that has the same verdict as n, and whose sides have no range.
// That is n itself, or else the test whether the truth term of n is 1. The plan does not list the latter.
func (n *Node) OfNumbers() *Node {
	if n.ofNumbers != nil {
		return n.ofNumbers
	}
	return n
}

// prepareRanges makes what [Node.OfNumbers] returns for an Atom.
func (p *Plan) prepareRanges(atom Ref) {
	if atom.Kind == Atom && atom.comparesRanges() && atom.ofNumbers == nil {
		atom.ofNumbers = &Node{Kind: Atom, Comparison: stl.OpEqual, X: p.truth(atom), Y: p.term(stl.Number(1))}
	}
}

// A signedComparison is the operator of an Atom, or its negation.
type signedComparison struct {
	op      stl.Op
	negated bool
}

// comparisons has the function that gives the truth of each comparison of numbers.
var comparisons = map[signedComparison]*Function{
	{op: stl.OpGreater}:                     {Apply: func(x, y float64) float64 { return decide(x > y, x <= y) }},
	{op: stl.OpGreater, negated: true}:      {Apply: func(x, y float64) float64 { return decide(x <= y, x > y) }},
	{op: stl.OpGreaterEqual}:                {Apply: func(x, y float64) float64 { return decide(x >= y, x < y) }},
	{op: stl.OpGreaterEqual, negated: true}: {Apply: func(x, y float64) float64 { return decide(x < y, x >= y) }},
	{op: stl.OpEqual}:                       {Apply: func(x, y float64) float64 { return 1 - unequal(x, y) }},
	{op: stl.OpEqual, negated: true}:        {Apply: unequal},
	{op: stl.OpMissing}:                     {Apply: func(x, _ float64) float64 { return 1 - present(x, x) }},
	{op: stl.OpMissing, negated: true}:      {Apply: present},
}

var (
	notFunction = &Function{Apply: func(x, _ float64) float64 { return 1 - x }}
	andFunction = &Function{Apply: func(x, y float64) float64 {
		return stateful.TruthOf(stateful.VerdictOf(x).And(stateful.VerdictOf(y)))
	}}
)

func decide(holds, fails bool) float64 { return stateful.TruthOf(stateful.Decide(holds, fails)) }

// unequal joins two tests by exclusive or, which takes no branch. Just one holds of unequal numbers, and none of NaN.
func unequal(x, y float64) float64 { return decide((x >= y) != (x <= y), x == y) }

func present(x, _ float64) float64 { return decide(!math.IsNaN(x), math.IsNaN(x) && !IsUnseen(x)) }
