package robustness

import "math"

// A WorstMargins is one run of some Sweeps. It gathers ticks, and takes them through
// each operator a block at a time, which is several times as fast as one by one.
type WorstMargins struct {
	sweeps *Sweeps
	run    PipelineState
	worsts []worst
	lost   []bool // the groups that a loaded state had given up
	ticks  int64  // that the run has taken

	terms    []float64 // a column for each of the slots
	gathered int       // how many ticks wait in them

	hulls  []bound // of each atom, over the variants of the next tick
	varied bool

	end int64 // the first tick that is still to come, while a copy looks ahead
}

// A worst is the least margin so far, and the first tick at which its upper end was that low.
type worst struct {
	bound
	tick  int64
	soFar bool // only a tick that lowers the upper end counts
}

// NewWorstMargins returns a WorstMargins before tick 0.
func (s *Sweeps) NewWorstMargins() *WorstMargins {
	v := &WorstMargins{
		sweeps: s, run: s.program.NewState(), worsts: make([]worst, s.count), lost: make([]bool, len(s.groups)),
		terms: make([]float64, len(s.slots)*surveyBlock), hulls: make([]bound, len(s.operands)), end: math.MaxInt64,
	}
	for i, number := range s.numbers {
		fill(v.term(i, surveyBlock), number)
	}
	fill(v.worsts, worst{bound: surely, tick: -1})
	return v
}

// Reset prepares for tick 0.
func (v *WorstMargins) Reset() {
	v.run.Reset()
	fill(v.worsts, worst{bound: surely, tick: -1})
	clear(v.lost)
	v.ticks, v.gathered, v.varied = 0, 0, false
}

// CopyFrom makes v as another WorstMargins of equal Sweeps, between two ticks.
func (v *WorstMargins) CopyFrom(other *WorstMargins) {
	v.run.CopyFrom(&other.run)
	copy(v.worsts, other.worsts)
	copy(v.lost, other.lost)
	copy(v.terms, other.terms[:v.sweeps.varying*surveyBlock])
	v.ticks, v.gathered = other.ticks, other.gathered
}

// Take takes the values of the terms at the next tick.
func (v *WorstMargins) Take(values []float64) {
	if v.varied {
		v.takeHulls()
		return
	}
	for i, slot := range v.sweeps.slots[:v.sweeps.varying] {
		v.terms[i*surveyBlock+v.gathered] = values[slot]
	}
	if v.gathered++; v.gathered == surveyBlock {
		v.flush()
	}
}

// Repeat takes so many ticks with the same values. Its time is bounded by the windows.
func (v *WorstMargins) Repeat(values []float64, ticks int64) {
	for ; ticks > 0 && (v.gathered > 0 || ticks < surveyBlock); ticks-- {
		v.Take(values)
	}
	if ticks == 0 {
		return
	}
	for i, slot := range v.sweeps.slots[:v.sweeps.varying] {
		fill(v.term(i, surveyBlock), values[slot])
	}
	v.compare(surveyBlock)
	start, end := v.ticks, v.ticks+ticks
	for moving := v.sweeps.sweeps; len(moving) > 0 && v.ticks < end; {
		block := int(min(end-v.ticks, surveyBlock))
		v.advance(moving, block)
		for ; len(moving) > 0 && moving[len(moving)-1].depth < v.ticks-start; moving = moving[:len(moving)-1] {
			s := &moving[len(moving)-1]
			v.noteAll(s, v.ticks, end-1, v.run.column(s.root.wire, block).at(block-1))
		}
	}
	v.ticks = end
}

// Vary takes one of several sets of values that the next tick has. The Take that follows ends that tick.
func (v *WorstMargins) Vary(values []float64) {
	v.flush()
	v.run.compare(values, false)
	for i, a := range v.run.probes {
		if b := a.out.read(); v.varied {
			v.hulls[i] = v.hulls[i].hull(b)
		} else {
			v.hulls[i] = b
		}
	}
	v.varied = true
	for i := range v.run.gates {
		if g := &v.run.gates[i]; g.kind == andOp { // a plain sweep has no others
			g.out.write(g.left.read().and(g.right.read()))
		}
	}
	v.noteStep(true)
}

func (v *WorstMargins) takeHulls() {
	for i, b := range v.hulls {
		v.run.probes[i].out.write(b)
	}
	v.run.Step(nil, v.ticks)
	v.noteStep(false)
	v.ticks, v.varied = v.ticks+1, false
}

func (v *WorstMargins) term(index, ticks int) []float64 { return v.terms[index*surveyBlock:][:ticks] }

// flush takes the ticks that were gathered.
func (v *WorstMargins) flush() {
	if v.gathered > 0 {
		v.compare(v.gathered)
		v.advance(v.sweeps.sweeps, v.gathered)
		v.gathered = 0
	}
}

func (v *WorstMargins) compare(ticks int) {
	for i, a := range v.sweeps.program.atoms {
		x, y := v.sweeps.operands[i][0], v.sweeps.operands[i][1]
		compareBlock(a.comparison, v.term(x, ticks), v.term(y, ticks), v.ticks >= v.end, v.run.column(a.out, ticks))
	}
}

// advance takes so many ticks of the atoms through the first few sweeps.
func (v *WorstMargins) advance(sweeps []sweep, ticks int) {
	op := 0
	for i := range sweeps {
		s := &sweeps[i]
		for ; op < s.ops; op++ {
			v.run.stepBlock(op, v.ticks, ticks)
		}
		v.noteBlock(s, v.run.column(s.root.wire, ticks))
	}
	v.ticks += int64(ticks)
}
