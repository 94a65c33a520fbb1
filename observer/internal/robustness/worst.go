package robustness

import "github.com/tristl/tristl/observer/internal/terms"

// longestWait bounds the ticks to come that Worsts steps through, and so its time.
const longestWait = 1 << 26

// A Worst is the answer to a Sweep, with the first tick at which Hi was that low, or -1.
type Worst struct {
	Range
	Tick int64
}

func (w *worst) note(tick int64, b bound) {
	if b.no > w.no {
		w.tick = tick
	} else if w.soFar {
		return
	}
	w.bound = w.and(b)
}

// ticksOf returns the ticks of a sweep's window whose margins come at the steps from first to last.
func (v *WorstMargins) ticksOf(s *sweep, first, last int64) (from, to int64) {
	return max(first-s.root.horizon, s.From), min(last-s.root.horizon, s.To, v.end-1)
}

// noteAll notes a margin that came at each step from first to last.
func (v *WorstMargins) noteAll(s *sweep, first, last int64, b bound) {
	if from, to := v.ticksOf(s, first, last); from <= to {
		v.worsts[s.index].note(from, b)
	}
}

func (v *WorstMargins) noteStep(plain bool) {
	for i := range v.sweeps.sweeps {
		if s := &v.sweeps.sweeps[i]; s.Plain == plain {
			v.noteAll(s, v.ticks, v.ticks, v.run.port(s.root.wire).read())
		}
	}
}

func (v *WorstMargins) noteBlock(s *sweep, margins column) {
	from, to := v.ticksOf(s, v.ticks, v.ticks+int64(margins.len())-1)
	if from > to {
		return
	}
	w, skipped := &v.worsts[s.index], int(from+s.root.horizon-v.ticks)
	margins = margins.slice(skipped, skipped+int(to-from)+1)
	if w.and(least(margins)) != w.bound {
		for i := range margins.len() {
			w.note(from+int64(i), margins.at(i))
		}
	}
}

// settled returns a copy of v in which no tick waits.
func (v *WorstMargins) settled() *WorstMargins {
	c := v.sweeps.NewWorstMargins()
	c.CopyFrom(v)
	c.flush()
	return c
}

// Worsts returns the answers for each group, or nil for one that was given up. It
// takes in the ticks that are still open, with nothing known of the samples to come.
// It leaves the survey as it was, and the inputs that go with it.
func (v *WorstMargins) Worsts(termState *terms.State) [][]Worst {
	c, program := v.settled(), v.sweeps
	c.end = c.ticks
	wait := int64(0)
	for _, s := range program.sweeps {
		c.worsts[s.index].soFar = s.SoFar && c.end-s.root.horizon > s.From
		wait = max(wait, min(s.root.horizon, longestWait))
	}
	if c.end > 0 && wait > 0 {
		c.wait(termState, wait)
	}
	for _, s := range program.sweeps {
		if w, unseen := &c.worsts[s.index], min(c.end, max(c.ticks-s.root.horizon, 0)); !w.soFar && unseen <= s.To {
			w.yes = anything.yes
		}
	}
	answers := make([][]Worst, len(program.groups))
	for i, g := range program.groups {
		for k := 0; k < len(g.roots) && !v.lost[i]; k++ {
			answers[i] = append(answers[i], Worst{c.worsts[g.first+k].floats(), c.worsts[g.first+k].tick})
		}
	}
	return answers
}

// wait takes so many ticks that have no samples.
func (v *WorstMargins) wait(termState *terms.State, ticks int64) {
	in := v.sweeps.inputs
	ahead := in.NewState()
	ahead.CopyFrom(termState)
	changing := min(ticks, in.Lag+1)
	for range changing {
		v.Take(takeNothing(in, &ahead))
	}
	v.Repeat(ahead.Values, ticks-changing)
	v.flush()
}
