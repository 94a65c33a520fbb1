// Package offline gives the verdicts of a plan on a whole trace, 64 ticks in each machine word.
//
// A plane has one bit for each tick of the trace. The verdicts of a node are two planes: the ticks at which
// it is True, and those at which it is False. A tick that is in neither is Unknown. The work has three parts:
//
//  1. Each comparison fills its planes from the samples.
//  2. Each operator is a pass, which computes its planes from those of its operands.
//  3. The planes of the whole formula are unpacked into a verdict for each tick.
//
// Comparing and unpacking have kernels in assembly. The passes are plain Go, and take their steps from machine.
package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/vector"
)

// An Evaluator gives the verdict of a formula at each tick of a trace.
type Evaluator struct {
	terms       *Terms
	ofColumns   []columnComparison
	ofTerms     []termComparison
	passes      []pass  // Each comes after the passes that it reads.
	root        operand // It is the whole formula.
	bufferOf    []int   // The buffer that holds each result.
	bufferCount int

	wordCount int            // The length of a plane of the current trace.
	memory    []machine.Bits // The buffers, one after another. Each has two planes.
	verdicts  []kleene.Value
}

// A result names the two planes that a comparison or a pass fills. Results are numbered from 0.
type result int

// An operand is a result, or its negation.
type operand struct {
	result  result
	negated bool
}

func (o operand) not() operand { return operand{result: o.result, negated: !o.negated} }

// A pass computes a result from others.
type pass struct {
	op    op
	out   result
	x, y  operand // A temporal operator has its goal in y. One with a single operand has it in both.
	ticks int64   // The size of a window, or the distance of a shift.
}

// An op is the operator of a pass.
type op uint8

const (
	opTrue       op = iota
	opIsUnknown     // True where y is Unknown, and False elsewhere
	opRange         // True where x is True, and False where y is False
	opAnd           // x and y
	opOnce          // once[0,ticks] y
	opSince         // x since_excl y
	opDelay         // once[ticks,ticks] y
	opEventually    // eventually[0,ticks] y
	opUntil         // x until_excl y
	opAdvance       // eventually[ticks,ticks] y
)

// NewEvaluator returns the Evaluator of a formula of a plan. It may add nodes to the plan.
func NewEvaluator(p *plan.Plan, root plan.Ref, terms *Terms) *Evaluator {
	b := newBuilder(p, terms)
	e := &Evaluator{terms: terms, root: b.operand(root)}
	e.ofColumns = b.ofColumns
	e.ofTerms = b.ofTerms
	e.passes = b.passes
	e.assignBuffers(b.resultCount)
	return e
}

// Verdicts returns the verdicts of a trace whose columns have so many ticks. They are valid until the next call.
func (e *Evaluator) Verdicts(columns [][]float64, ticks int) []kleene.Value {
	e.wordCount = (ticks + perWord - 1) / perWord
	e.memory = Resize(e.memory, e.bufferCount*2*e.wordCount)
	e.verdicts = Resize(e.verdicts, e.wordCount*perWord)
	if ticks == 0 {
		return e.verdicts
	}
	e.compareColumns(columns, ticks)
	e.compareTerms(columns, ticks)
	for i := range e.passes {
		e.run(&e.passes[i], ticks)
	}
	unpack(vector.Widest(), e.verdicts, e.planesOf(e.root))
	return e.verdicts[:ticks:ticks]
}

func (e *Evaluator) run(p *pass, ticks int) {
	out := e.planesOf(operand{result: p.out})
	x, y := e.planesOf(p.x), e.planesOf(p.y)
	switch p.op {
	case opTrue:
		fill(out.trues, all)
		fill(out.falses, none)
	case opIsUnknown:
		isUnknown(out, y)
	case opRange:
		copy(out.trues, x.trues)
		copy(out.falses, y.falses)
	case opAnd:
		and(out, x, y)
	case opOnce:
		once(out, y, p.ticks)
	case opSince:
		since(out, x, y)
	case opDelay:
		delay(out, y, p.ticks)
	case opEventually:
		eventually(out, y, p.ticks)
	case opUntil:
		until(out, x, y)
	case opAdvance:
		advance(out, y, p.ticks)
	}
	out.clearFrom(ticks)
}

// buffer returns the two planes of a result.
func (e *Evaluator) buffer(r result) (trues, falses []machine.Bits) {
	both := e.memory[e.bufferOf[r]*2*e.wordCount:]
	return both[:e.wordCount], both[e.wordCount : 2*e.wordCount]
}

func (e *Evaluator) planesOf(o operand) planes {
	trues, falses := e.buffer(o.result)
	if o.negated {
		return planes{trues: falses, falses: trues}
	}
	return planes{trues: trues, falses: falses}
}
