package robustness

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// A stage is a sub-formula whose margins a [division] holds for a whole trace.
type stage struct {
	kind        stageKind
	left, right stageRef
	lower       int64 // Only an eventuallyAtZeroStage has a lower bound.
	bound       int64
	source      source // of the two kinds that the pipeline feeds

	// These are set anew for each trace.
	constantFrom int64       // the tick from which the margin stays the same
	needed       int64       // how many ticks are read, from tick 0 on
	ends         floats.Ends // of its margins at those ticks
	exactTicks   int         // So many of the first ticks are exact, and only their lower ends are held.
}

type stageKind uint8

const (
	pipelineStage         stageKind = iota // source
	eventuallyAtZeroStage                  // eventually[lower,bound] source, at tick 0 alone
	andStage                               // left and right
	laterStage                             // eventually[bound,bound] right
	earlierStage                           // once[bound,bound] right
	untilStage                             // left until_excl[0,bound] right
	unboundedUntilStage                    // left until_excl right
	onceStage                              // once[0,bound] right
	unboundedSinceStage                    // left since_excl right
)

// unhandled returns the message for a switch that lacks a case for k.
func (k stageKind) unhandled() string {
	return fmt.Sprintf("robustness: stages of kind %d are not handled here", k)
}

// A source is a sub-formula that the pipeline computes for a stage.
type source struct {
	output      output
	lookback    int64 // how many ticks back it reads
	first, last int64 // the ticks that the stage needs for this trace
}

// len returns how many ticks the stage holds.
func (s *stage) len() int { return len(s.ends[lower]) }

// prepare makes room for the margins that are needed.
func (s *stage) prepare() {
	s.ends[lower] = offline.Resize(s.ends[lower], int(s.needed))
	s.ends[upper] = offline.Resize(s.ends[upper], int(s.needed))
	s.exactTicks = 0
	if s.kind != eventuallyAtZeroStage {
		return
	}
	if s.bound == plan.Forever {
		s.set(0, unknown) // The ticks past the end of the trace could bring anything.
	} else {
		s.set(0, surelyFalse)
	}
}

// set writes both ends of the margin of a tick.
func (s *stage) set(tick int, m margin) {
	r := m.toRange()
	s.ends[lower][tick], s.ends[upper][tick] = floats.ToValue(r.Lo), floats.ToValue(r.Hi)
}

// receive takes some margins of the stage's source.
func (s *stage) receive(p part) {
	if s.kind != eventuallyAtZeroStage {
		s.store(p)
		return
	}
	soFar := fromRange(Range{Lo: s.ends[lower][0].Float(), Hi: s.ends[upper][0].Float()})
	s.set(0, soFar.or(p.margins.orAll(p.from, p.to)))
}

// store keeps some margins, apart from those before tick 0 and those that are not needed.
func (s *stage) store(p part) {
	from := max(p.firstTick+p.from, 0)
	to := min(p.firstTick+p.to, s.len())
	if from >= to {
		return
	}
	floats.Copy(s.ends[lower][from:to], p.margins.values(lower)[from-p.firstTick:], p.margins.sign())
	if p.margins.exact && from == s.exactTicks {
		s.exactTicks = to
		return
	}
	floats.Copy(s.ends[upper][from:to], p.margins.values(upper)[from-p.firstTick:], p.margins.sign())
}

// copyTo fills out with one end of the margins, from a tick on. Past the ticks that are held, they equal the last.
func (s *stage) copyTo(out []floats.Value, e end, from int) {
	from = min(from, s.len()-1)
	copied := copy(out, s.ends[lower][from:max(from, s.exactTicks)])
	copied += copy(out[copied:], s.ends[e][from+copied:])
	if copied < len(out) {
		floats.Fill(out[copied:], out[copied-1].Float())
	}
}

// A stageRef is a stage or its negation. With no stage, it is the constant True or its negation.
type stageRef struct {
	stage   *stage
	negated bool
}

var trueStage = stageRef{}

func (r stageRef) not() stageRef { return stageRef{stage: r.stage, negated: !r.negated} }

// len returns how many ticks the stage holds.
func (r stageRef) len() int {
	if r.stage == nil {
		return 1
	}
	return r.stage.len()
}

// A reader reads blocks of a stage. Each is valid until it reads the next.
type reader struct {
	view    column // It points into the stage, if that has the block in one piece.
	scratch column // It takes a copy otherwise.
}

// read returns so many margins, from a tick on. Before tick 0 they are False, even for a negation.
func (r *reader) read(ref stageRef, from int64, size int) operand {
	s := ref.stage
	to := from + int64(size)
	if s != nil && from >= 0 && to <= s.needed && (to <= int64(s.exactTicks) || from >= int64(s.exactTicks)) {
		r.view.ends[lower], r.view.ends[upper] = s.ends[lower][from:to], s.ends[upper][from:to]
		r.view.exact = to <= int64(s.exactTicks)
		return operand{column: &r.view, negated: ref.negated}
	}

	copied := operand{column: &r.scratch, negated: ref.negated}
	copied.exact = s == nil || min(to, s.needed) <= int64(s.exactTicks)
	beforeZero := int(min(max(-from, 0), int64(size)))
	for e := range copied.heldEnds() {
		values := copied.ends[e][:size]
		floats.Fill(values[:beforeZero], falseValue*float64(copied.sign()))
		if s == nil {
			floats.Fill(values[beforeZero:], math.Inf(1))
		} else {
			s.copyTo(values[beforeZero:], e, int(min(max(from, 0), s.needed)))
		}
	}
	return copied
}
