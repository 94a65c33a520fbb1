// Package offline judges a plan on a whole trace, 64 ticks in each machine word.
//
// The numbers are computed and compared a block of ticks at a time. That leaves one bit for each tick,
// and the bits of a whole trace are called a plane. Each operator is then one pass over its operands' planes.
//
// Planes are Boolean, so a three-valued verdict takes two: the ticks at which the formula is sure to
// hold, and those at which it possibly holds. A tick that is possible but not sure is Unknown.
package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Judge gives the verdict of a formula at each tick of a trace.
type Judge struct {
	terms          *Terms
	comparisons    []comparison
	passes         []pass  // Each comes after the passes that it reads.
	sure, possible operand // The two planes of the whole formula.
	bufferOf       []int   // The buffer that holds each plane.
	buffers        int     // How many buffers there are.

	words    int            // The length of a plane of the current trace.
	memory   []machine.Bits // The buffers, one after another.
	verdicts []kleene.Value
}

// A comparison fills two planes: the ticks at which it is True, and those at which it is False.
type comparison struct {
	x, y    int // These are slots of terms.
	test    test
	yes, no int // These are planes.
}

// An operand names a plane, or its negation.
type operand struct {
	plane int
	flip  machine.Bits // It is all for the negation, and otherwise none.
}

func (o operand) not() operand { return operand{plane: o.plane, flip: ^o.flip} }

// A pass computes one plane from others.
type pass struct {
	op     op
	out    int
	x, y   operand      // A temporal operator has its goal in y. One with a single operand has it in both.
	ticks  int64        // The size of a window, or the distance of a shift.
	beyond machine.Bits // What y is taken to be after the end of the trace.
}

// An op is the operator of a pass.
type op uint8

const (
	opTrue       op = iota
	opAnd           // x and y
	opOnce          // once[0,ticks] y
	opSince         // x since_excl y
	opDelay         // once[ticks,ticks] y
	opEventually    // eventually[0,ticks] y
	opUntil         // x until_excl y
	opAdvance       // eventually[ticks,ticks] y
)

func (o op) looksAhead() bool { return o == opEventually || o == opUntil || o == opAdvance }

// NewJudge returns the Judge of a formula of a plan. It may add nodes to the plan.
func NewJudge(p *plan.Plan, root plan.Ref, terms *Terms) *Judge {
	b := newBuilder(p, terms)
	j := &Judge{terms: terms}
	j.sure = b.plane(root, none)
	j.possible = b.plane(root, all)
	j.comparisons = b.comparisons
	j.passes = b.passes
	j.assignBuffers(b.planes)
	return j
}

// Verdicts judges a trace of so many ticks. The result is valid until the next call.
func (j *Judge) Verdicts(columns [][]float64, ticks int) []kleene.Value {
	j.words = (ticks + perWord - 1) / perWord
	j.memory = Resize(j.memory, j.buffers*j.words)
	j.verdicts = Resize(j.verdicts, j.words*perWord)
	if ticks == 0 {
		return j.verdicts
	}
	j.terms.Start(columns, ticks)
	for j.terms.Next() {
		j.compareBlock()
	}
	for i := range j.passes {
		j.run(&j.passes[i], ticks)
	}
	unpack(j.verdicts, j.plane(j.sure), j.plane(j.possible.not()))
	return j.verdicts[:ticks:ticks]
}

// compareBlock fills the planes of the comparisons, at the ticks of the terms' current block.
func (j *Judge) compareBlock() {
	firstWord := j.terms.From() / perWord
	for _, c := range j.comparisons {
		yes, no := j.buffer(c.yes)[firstWord:], j.buffer(c.no)[firstWord:]
		compare(yes, no, j.terms.Values(c.x), j.terms.Values(c.y), c.test)
	}
}

func (j *Judge) run(p *pass, ticks int) {
	out := j.buffer(p.out)
	x, y := j.plane(p.x), j.plane(p.y)
	if p.op.looksAhead() {
		// The goal is the same at all ticks after the end, so x does not matter there and needs no padding.
		y.pad(ticks, p.beyond)
	}
	switch p.op {
	case opTrue:
		fill(out, all)
	case opAnd:
		and(out, x, y)
	case opOnce:
		once(out, y, p.ticks)
	case opSince:
		since(out, x, y)
	case opDelay:
		shift(out, y, -p.ticks, none)
	case opEventually:
		eventually(out, y, p.ticks, p.beyond)
	case opUntil:
		until(out, x, y, p.beyond)
	case opAdvance:
		shift(out, y, p.ticks, p.beyond)
	}
}

func (j *Judge) buffer(plane int) []machine.Bits {
	return j.memory[j.bufferOf[plane]*j.words:][:j.words]
}

func (j *Judge) plane(o operand) plane { return plane{words: j.buffer(o.plane), flip: o.flip} }
