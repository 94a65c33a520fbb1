// Package offline judges a plan on a whole trace, 64 ticks a word.
//
// The numbers are computed and compared a block at a time. What is left is a
// bit for each tick, a plane, and each operator is one pass over such planes.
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
	steps          []step // operands first
	sure, possible operand
	bufferOf       []int // by plane
	buffers        int

	words    int // in a plane of the current trace
	memory   []machine.Bits
	verdicts []kleene.Value
}

// A comparison fills two planes: where it is True and where it is False.
type comparison struct {
	x, y    int // slots of terms
	test    test
	yes, no int
}

type op uint8

const (
	opTrue op = iota
	opAnd
	opOnce
	opSince
	opDelay
	// The rest look ahead.
	opEventually
	opUntil
	opAdvance
)

// A step computes one plane. A temporal operator has its goal in y.
type step struct {
	op     op
	out    int
	x, y   operand
	ticks  int64
	beyond machine.Bits // y at the ticks to come
}

// NewJudge returns the Judge of a formula of a plan. It may add nodes to the plan.
func NewJudge(p *plan.Plan, root plan.Ref, terms *Terms) *Judge {
	b := builder{Judge: &Judge{terms: terms}, plan: p, readings: map[reading]operand{}, compared: map[*plan.Node]outcome{}}
	b.sure = b.read(root, 0)
	b.possible = b.read(root, all)
	b.share()
	return b.Judge
}

// Verdicts judges columns that have so many ticks. The result is valid until the next call.
func (j *Judge) Verdicts(columns [][]float64, ticks int) []kleene.Value {
	j.words = (ticks + perWord - 1) / perWord
	j.memory, j.verdicts = Resize(j.memory, j.buffers*j.words), Resize(j.verdicts, j.words*perWord)
	if ticks == 0 {
		return j.verdicts
	}
	for j.terms.Start(columns, ticks); j.terms.Next(); {
		first := j.terms.From() / perWord
		for _, c := range j.comparisons {
			compare(j.buffer(c.yes)[first:], j.buffer(c.no)[first:], j.terms.Values(c.x), j.terms.Values(c.y), c.test)
		}
	}
	for i := range j.steps {
		j.run(&j.steps[i], ticks)
	}
	unpack(j.verdicts, j.plane(j.sure), j.plane(j.possible.not()))
	return j.verdicts[:ticks:ticks]
}

func (j *Judge) run(s *step, ticks int) {
	out, x, y := j.buffer(s.out), j.plane(s.x), j.plane(s.y)
	if s.op >= opEventually {
		y.pad(ticks, s.beyond) // once the goal is settled there, no hold matters
	}
	switch s.op {
	case opTrue:
		fill(out, all)
	case opAnd:
		and(out, x, y)
	case opOnce:
		once(out, y, s.ticks)
	case opSince:
		since(out, x, y)
	case opDelay:
		shift(out, y, -s.ticks, 0)
	case opEventually:
		eventually(out, y, s.ticks, s.beyond)
	case opUntil:
		until(out, x, y, s.beyond)
	case opAdvance:
		shift(out, y, s.ticks, s.beyond)
	}
}

func (j *Judge) buffer(plane int) []machine.Bits {
	return j.memory[j.bufferOf[plane]*j.words:][:j.words]
}

func (j *Judge) plane(o operand) plane { return plane{j.buffer(o.plane), o.flip} }
