package check

import (
	"math"
	"time"

	"github.com/tristl/tristl/stl"
)

// A signal is what a Timed knows of one, beside its value.
type signal struct {
	first, last int64 // the ticks of its first and last samples, or -1
	late        int64 // how many of its samples were not judged
	firstLate   int64 // the earliest tick of those
}

func newSignal() signal { return signal{first: -1, last: -1} }

func (s *signal) noteLate(tick int64) {
	if s.late++; s.late == 1 || tick < s.firstLate {
		s.firstLate = tick
	}
}

// holding tells when the values last changed, and when they next may with no sample.
type holding struct {
	since int64 // the signals have been the same from this tick on
	until int64 // no sample lapses before this tick
}

// pass judges the ticks that are over at a time.
func (t *Timed) pass(at time.Duration) {
	if p := t.run.program; at > t.newest {
		t.newest = at
		t.judgeBefore(stl.TickAt(at-p.lateness, p.period))
	}
}

func (t *Timed) judgeBefore(end int64) {
	for p, r := t.run.program, &t.run; t.Ticks() < end; {
		now := t.Ticks()
		quiet := min(end, t.queue.next(), t.held.until, r.agenda.next(now-1)) - now
		if quiet > 0 && now-t.held.since > p.inputs.Lag {
			r.inputs.Repeat(quiet)
			r.margins.repeat(r.inputs.Values, quiet)
		} else {
			t.judge(now)
		}
	}
}

// judge takes one tick, with the samples that wait for it.
func (t *Timed) judge(now int64) {
	samples, shared := t.queue.take(now), false
	for i := range samples {
		s, slot := &t.signals[samples[i].slot], int(samples[i].slot)
		if s.last == now {
			shared = true
			continue
		}
		if s.first < 0 {
			s.first, t.startup.stale = now, true
		}
		s.last, t.held.since = now, now
		t.held.until = min(t.held.until, t.lapsesAt(slot))
		t.set(&samples[i])
	}
	if now >= t.held.until {
		t.expire(now)
	}
	if shared {
		t.held.since = now + 1 // the next tick has only the last sample
		t.noteDoubts(now, t.takeShared(now, samples))
	} else {
		t.noteDoubts(now, t.run.take(true))
	}
}

func (t *Timed) set(s *sample) {
	if i := int(s.slot) - t.run.program.inputs.Numbers; i >= 0 {
		t.run.setText(i, s.text)
	}
	if int(s.slot) < t.run.program.inputs.Numbers || s.text == "" {
		t.run.inputs.Values[s.slot] = s.value
	}
}

// lapsesAt returns the first tick for which the last sample of a signal does not stand.
func (t *Timed) lapsesAt(slot int) int64 {
	return t.signals[slot].last + max(t.table.holds[slot], 0) + 1
}

func (t *Timed) expire(now int64) {
	t.held.until = never
	for slot := range t.signals {
		switch at := t.lapsesAt(slot); {
		case t.signals[slot].last < 0:
		case at == now:
			t.held.since = now
			t.lapse(slot)
		case at > now:
			t.held.until = min(t.held.until, at)
		}
	}
}

// lapse makes a signal what it is with no sample: 0 if it is an event, which no text equals, and else missing.
func (t *Timed) lapse(slot int) {
	none := sample{slot: int32(slot), value: math.NaN()}
	if t.table.holds[slot] == event {
		none.value = 0
	}
	t.set(&none)
}
