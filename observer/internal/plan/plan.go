// Package plan is what every engine starts from. It reduces formulas to a graph
// with a few kinds of node, in which equal sub-formulas are one node and equal
// expressions are one term. The graph holds nothing of a run.
//
// Every rewriting here keeps each verdict, and the step at which it comes.
// The rewritings of [Plan.Add] keep each margin too.
package plan

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// A Plan makes nodes and terms, each only once.
type Plan struct {
	Signals []*Signal // They are in the order of their first use.
	Terms   []*Term   // Each comes after its operands.
	Atoms   []*Node   // They are in the order of their first use.

	// SampleTimesKnown may be set before the first formula is added. It says that a tick can have a value
	// that is held, or several samples. Then sampled and rate are supplied: see [Term.IsSupplied].
	SampleTimesKnown bool

	nodesLeft int64 // How many more nodes may be made.
	err       error

	// These find what has been made already.
	nodes   map[Node]*Node
	terms   map[termIdentity]*Term
	signals map[string]*Signal
	truths  map[Ref]*Term

	// These keep the results of Add, Lower and AtZero. Formulas share their operands,
	// so without them the time could be exponential.
	formulas map[stl.Formula]Ref
	exprs    map[stl.Expr]*Term
	lowered  map[*Node]Ref
	atZero   map[*Node]Ref
}

// bytesPerNode is about what a node takes while an observer is built.
// It turns the memory limit into a limit on nodes, which keeps a refusal quick.
const bytesPerNode = 1 << 10

// New returns an empty Plan, for an observer that may take so many bytes.
func New(limit int64) *Plan {
	return &Plan{
		nodesLeft: max(limit, memory.DefaultLimit) / bytesPerNode,
		nodes:     map[Node]*Node{},
		terms:     map[termIdentity]*Term{},
		signals:   map[string]*Signal{},
		truths:    map[Ref]*Term{},
		formulas:  map[stl.Formula]Ref{},
		exprs:     map[stl.Expr]*Term{},
		lowered:   map[*Node]Ref{},
		atZero:    map[*Node]Ref{},
	}
}

// Full reports whether there are too many nodes. The constant true then stands in
// for each new one, so that building ends soon. The caller must refuse a full plan.
func (p *Plan) Full() bool { return p.nodesLeft < 0 }

// Bytes returns about how much memory the plan holds, for an observer that keeps it.
func (p *Plan) Bytes() int64 {
	return 3*memory.Of[Node](len(p.nodes)) + 2*memory.Of[Ref](len(p.formulas)+len(p.exprs))
}

// Err returns the first fault in the formulas that were added: a signal that is used both as text
// and as a number, or an operator that no engine computes. The caller must refuse such a plan.
func (p *Plan) Err() error { return p.err }

func (p *Plan) refuse(at stl.Origin, err error) {
	if p.err == nil {
		p.err = &stl.Error{Origin: at, Err: err}
	}
}

func (p *Plan) refuseOperator(op stl.Op, at stl.Origin) {
	p.refuse(at, fmt.Errorf("no observer can compute the operator %v", op))
}

// node returns the plan's one Node that equals n.
func (p *Plan) node(n Node) Ref {
	n.key = nil // It may be an altered copy of another node.
	if known, ok := p.nodes[n]; ok {
		return Ref{Node: known}
	}
	p.nodesLeft--
	if p.Full() && n.Kind != True {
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
