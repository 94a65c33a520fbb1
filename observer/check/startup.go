package check

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
)

// startup tells the ticks that are Unknown only for want of a first sample from those that are in real doubt.
type startup struct {
	doubts []doubt // by the slot of each comparison
	ready  []int64 // by the slot of each value: the tick before which it has an excuse
	stale  bool    // a first sample has come since ready was found
}

// A doubt tells when a comparison has been Unknown.
type doubt struct {
	since int64 // the tick from which it has been, or never if it is not now
	first int64 // the first tick before that at which it was with no excuse, or never
}

func newStartup(p *program) startup {
	return startup{doubts: make([]doubt, p.engine.Slots()), ready: make([]int64, p.inputs.Slots())}
}

func startupBytes(p *program) int64 {
	return memory.Of[doubt](p.engine.Slots()) + memory.Of[int64](p.inputs.Slots())
}

func (s *startup) reset() {
	for i := range s.doubts {
		s.doubts[i] = doubt{since: 0, first: never}
	}
	s.stale = true
}

func (s *startup) copyFrom(other *startup) {
	copy(s.doubts, other.doubts)
	s.stale = true
}

// findReady excuses each signal until its first sample, if that came within its hold.
func (t *Timed) findReady(ready []int64) {
	for slot, s := range t.signals {
		if ready[slot] = 0; s.first > 0 && s.first <= t.table.holds[slot] {
			ready[slot] = s.first
		}
	}
	t.run.program.inputs.Spread(ready)
}

// noteDoubts follows the comparisons that changed at a tick.
func (t *Timed) noteDoubts(now int64, changed []int32) {
	s, p := &t.startup, t.run.program
	for _, slot := range changed {
		switch d := &s.doubts[slot]; {
		case t.run.engine.Atom(int(slot)).IsUnknown():
			d.since = now
		case d.since != never:
			if s.stale {
				t.findReady(s.ready)
				s.stale = false
			}
			d.since, d.first = never, d.firstBefore(now, p.atomAt[slot], s.ready)
		}
	}
}

// firstBefore returns the first tick, before the one given, at which the comparison was Unknown with no excuse.
func (d doubt) firstBefore(tick int64, a atom, ready []int64) int64 {
	if from := max(d.since, ready[a.x], ready[a.y]); from < tick {
		return min(d.first, from)
	}
	return d.first
}

// amender excuses start-up, and takes back a pass that a late sample might have spoilt.
func (t *Timed) amender() amender {
	p, ready := t.run.program, make([]int64, len(t.startup.ready))
	t.findReady(ready)
	anyLate := slices.ContainsFunc(t.signals, func(s signal) bool { return s.late > 0 })
	return func(i int, l *ledger, result *Result) {
		req, inDoubt, allReady := &p.requirements[i], int64(never), int64(0)
		for _, slot := range p.tasks[i].Atoms {
			a := p.atomAt[slot]
			inDoubt, allReady = min(inDoubt, t.startup.doubts[slot].firstBefore(t.Ticks(), a, ready)), max(allReady, ready[a.x], ready[a.y])
		}
		// Under a past operator with no bound, the excuse would never end, and nothing could violate the requirement.
		if l.gaps > 0 && l.lastGap-allReady < t.table.lookback[i] && (inDoubt == never || inDoubt-l.lastGap > req.horizon) {
			result.StartupTicks = l.gaps
			result.Warnings = append(result.Warnings, fmt.Sprintf("%s could not be judged for want of a signal's first sample", plural(l.gaps, "tick")))
			if req.endless && l.falses == 0 && l.trues > 0 {
				result.Outcome = Held
			}
		}
		if anyLate && result.Outcome != Violated {
			t.amendForLate(req, result)
		}
	}
}

func (t *Timed) amendForLate(req *requirement, result *Result) {
	for _, name := range req.Formula.Signals() {
		if s := t.signals[t.table.slots[name]]; s.late > 0 && (result.Outcome != Satisfied || s.firstLate <= result.DecidedAt) {
			result.Outcome, result.DecidedAt = Undecided, -1
			result.Warnings = append(result.Warnings, fmt.Sprintf("it cannot pass, since a sample of %s came too late to be judged", name))
		}
	}
}

func (t *Timed) signalWarnings() (warnings []string) {
	for slot, s := range t.signals {
		if s.late > 0 {
			warnings = append(warnings, fmt.Sprintf("%s of %s came too late to be judged, the earliest for tick %d: to wait for such samples, use WithLateness",
				plural(s.late, "sample"), t.table.names[slot], s.firstLate))
		}
	}
	if waiting := int64(len(t.queue.waiting())); waiting > 0 {
		warnings = append(warnings, plural(waiting, "sample")+" not judged yet: at the end of a run, Advance past the last")
	}
	if t.sharing.ticks > 0 {
		warnings = append(warnings, t.sharing.warning(t.run.program))
	}
	return warnings
}
