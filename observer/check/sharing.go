package check

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
)

// sharing judges the ticks at which a signal has several samples.
//
// Such a tick is a series of rows. The first has the first sample of each
// signal, and each later time brings a new row, as does each repeat at one time.
type sharing struct {
	disagreements
	findings []explain.Finding // of each comparison

	trial  online.Trial
	broken set
	last   []int32 // for each signal, the index of its last sample in the tick
}

// disagreements sums up the ticks whose samples did not agree.
type disagreements struct {
	ticks     int64
	firstTick int64
	slot      int32         // of a signal that had several samples then
	closest   time.Duration // the least time between two samples of a signal
}

func newSharing(p *program) sharing {
	return sharing{
		findings: make([]explain.Finding, p.engine.Slots()), trial: make(online.Trial, p.engine.Slots()),
		broken: make(set, wordsFor(len(p.tasks))), last: make([]int32, len(p.inputs.Signals)),
	}
}

func sharingBytes(p *program) int64 {
	return memory.Of[[2]byte](p.engine.Slots()) + memory.Of[uint64](wordsFor(len(p.tasks))) + memory.Of[int32](len(p.inputs.Signals))
}

func (s *sharing) reset() { s.disagreements = disagreements{} }

func (s *sharing) copyFrom(other *sharing) { s.disagreements = other.disagreements }

// takeShared is run.take for a tick that some signal has several samples of. The first of each has been set.
func (t *Timed) takeShared(now int64, samples []sample) []int32 {
	r, s := &t.run, &t.sharing
	slot, closest := s.rank(samples)
	clear(s.findings)
	clear(s.broken)
	firstRow, disagree := true, false
	for i := range samples {
		// A later tick looks back to the last sample alone, so the user must hear of any other value.
		if x := &samples[i]; t.table.lagged[x.slot] && cmp.Compare(x.value, r.inputs.Values[x.slot]) != 0 {
			disagree = true
		}
		t.set(&samples[i])
		if next := i + 1; next == len(samples) || samples[next].at != samples[i].at || samples[next].rank != samples[i].rank {
			t.tryRow(now, firstRow)
			firstRow = false
		}
	}
	r.inputs.Take()
	r.margins.take(r.inputs.Values)

	for _, a := range r.program.atoms {
		finding := s.findings[a.slot]
		if s.trial[a.slot] = kleene.Value(finding); finding >= explain.Mixed {
			s.trial[a.slot], disagree = kleene.Unknown, true
			r.history.Change(a.slot, now, finding)
			r.history.Change(a.slot, now+1, explain.Finding(kleene.Unknown))
		} else if s.trial[a.slot] != r.engine.Atom(a.slot) {
			r.history.Change(a.slot, now, finding)
		}
	}
	if disagree {
		s.note(now, slot, closest)
	}
	for i := range s.broken.all() {
		r.agenda.stirred.add(i)
	}
	changed := r.sieve.Impose(&r.engine, s.trial)
	r.judge(now, changed, s.broken)
	return changed
}

// tryRow judges the comparisons and the plain limits on the signals as they are.
func (t *Timed) tryRow(now int64, first bool) {
	r, s := &t.run, &t.sharing
	r.inputs.Try()
	r.history.Record(now, r.inputs.Values, r.texts.newest)
	r.margins.vary(r.inputs.Values)
	s.trial.Compare(r.program.engine, r.inputs.Values)
	for _, a := range r.program.atoms {
		finding := explain.Finding(s.trial[a.slot])
		if !first && s.findings[a.slot] != finding {
			finding |= s.findings[a.slot] | explain.Mixed
		}
		s.findings[a.slot] = finding
	}
	for _, i := range t.table.plain {
		if s.trial.Verdict(r.program.tasks[i].Watch).IsFalse() {
			s.broken.add(i)
		}
	}
}

// rank sorts samples into their rows. It returns the signal whose samples are closest, and by how much.
func (s *sharing) rank(samples []sample) (slot int32, closest time.Duration) {
	for _, x := range samples {
		s.last[x.slot] = -1
	}
	closest = never
	for i := range samples {
		x := &samples[i]
		if x.rank = 0; s.last[x.slot] >= 0 {
			before := &samples[s.last[x.slot]]
			if before.at == x.at {
				x.rank = before.rank + 1
			}
			if x.at-before.at < closest {
				slot, closest = x.slot, x.at-before.at
			}
		}
		s.last[x.slot] = int32(i)
	}
	slices.SortStableFunc(samples, func(x, y sample) int { return cmp.Or(cmp.Compare(x.at, y.at), cmp.Compare(x.rank, y.rank)) })
	return slot, closest
}

func (d *disagreements) note(now int64, slot int32, closest time.Duration) {
	if d.ticks++; d.ticks == 1 {
		d.firstTick, d.slot, d.closest = now, slot, closest
	}
	if closest > 0 && (closest < d.closest || d.closest == 0) {
		d.closest = closest
	}
}

func (d *disagreements) warning(p *program) string {
	cure := "they have the same time, so no period parts them: if they are of different devices, give each a run of its own"
	if d.closest > 0 {
		cure = fmt.Sprintf("a period of %v would part those whose times differ", finerPeriod(p.period, d.closest))
	}
	return fmt.Sprintf("at %s, samples of one signal shared the tick and disagreed, first those of %s at tick %d: "+
		"a comparison that they part is unknown there, and ago and delta look back only to the last; %s",
		plural(d.ticks, "tick"), p.inputs.Signals[d.slot].Name, d.firstTick, cure)
}

// finerPeriod returns the longest round period up to a limit that divides another, and so every bound.
func finerPeriod(period, limit time.Duration) time.Duration {
	best := time.Nanosecond
	for power := time.Nanosecond; power <= min(limit, never/10); power *= 10 {
		for _, candidate := range []time.Duration{power, 2 * power, 5 * power} {
			if candidate <= limit && period%candidate == 0 {
				best = candidate
			}
		}
	}
	return best
}
