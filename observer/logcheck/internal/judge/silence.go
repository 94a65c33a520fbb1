package judge

import (
	"math/bits"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
)

// A silence sums up the steps, in ticks, from each sample of a signal to the next, under all keys.
type silence struct {
	adjacent int64   // how many steps were of one tick
	classes  []class // the others, by their number of bits
	longest  int64   // of all steps, also those from the start and to the end of a run
	after    int64   // the line before that one, or 0
	emptied  bool    // a whole row left the signal out
	repeats  bool    // a sample equalled the one before, so the signal is not logged on change
	sampled  bool
	varies   bool // a sample was other than 1, so the signal is not logged only when something happens
}

type class struct{ count, longest int64 }

// note takes a sample at the newest tick.
func (r *run) note(s *feed.Sample) {
	l, quiet := &r.latest[s.Signal], &r.silences[s.Signal]
	switch step := r.tick - l.tick; {
	case l.tick < 0:
		quiet.sampled = true
		quiet.stretch(step, 0)
	case step == 1:
		quiet.adjacent++
	case step > 1:
		quiet.count(step)
		quiet.stretch(step, l.line)
	}
	if !quiet.repeats && l.tick >= 0 {
		quiet.repeats = l.Value == s.Value && l.Text == s.Text
	}
	if !quiet.varies {
		quiet.varies = s.Value != 1
	}
	if r.Plots != nil {
		r.drawUpTo(s.Signal, r.tick-1)
		r.draw(*s, r.tick, r.tick)
	}
	l.Signal, l.Value, l.Text = s.Signal, s.Value, s.Text // three times as fast as copying the struct, which was just written
	l.tick, l.line, l.until = r.tick, r.line, r.tick+r.holding.ticks[s.Signal]
}

// noteEmpty takes a tick whose whole rows leave a signal out.
func (r *run) noteEmpty(signal int, tick int64) {
	l := &r.latest[signal]
	l.until, r.silences[signal].emptied = min(l.until, tick-1), true
}

// notedOfStreak is how many full rows on end are noted sample by sample. The rest are only counted.
const notedOfStreak = 8

// endStreak notes those, if the last row was among them.
func (r *run) endStreak() {
	for signal := 0; r.streak > notedOfStreak && signal < len(r.latest); signal++ {
		r.silences[signal].adjacent += r.streak - notedOfStreak
		r.latest[signal].tick, r.latest[signal].line = r.tick, r.line
	}
	r.streak = 0
}

func (r *run) noteEnd() {
	r.endStreak()
	for signal, l := range r.latest {
		r.silences[signal].stretch(r.tick+1-l.tick, l.line)
		if r.Plots != nil {
			r.drawUpTo(signal, r.tick)
		}
	}
}

func (s *silence) count(step int64) {
	n := bits.Len64(uint64(step))
	s.classes = append(s.classes, make([]class, max(0, n+1-len(s.classes)))...)
	s.classes[n] = class{s.classes[n].count + 1, max(s.classes[n].longest, step)}
}

func (s *silence) stretch(step, after int64) {
	if step > s.longest {
		s.longest, s.after = step, after
	}
}

// usual returns the longest step that is no outage, being within two to four
// times the median, and whether nearly all steps are about that long.
func (s *silence) usual() (step int64, steady bool) {
	classes := append([]class{{}, {s.adjacent, min(s.adjacent, 1)}}, s.classes[min(2, len(s.classes)):]...)
	var all, below, near int64
	for _, c := range classes {
		all += c.count
	}
	median := 1
	for ; 2*(below+classes[median].count) < all; median++ {
		below += classes[median].count
	}
	for _, c := range classes[median-1 : min(median+2, len(classes))] {
		step, near = max(step, c.longest), near+c.count
	}
	return step, near >= 3 && 4*near >= 3*all
}

// drawUpTo plots the ticks after a signal's newest sample.
func (r *run) drawUpTo(signal int, tick int64) {
	l, between := r.latest[signal], missing(signal)
	if r.holding.events[signal] {
		between.Value = 0
	}
	r.draw(l.Sample, l.tick+1, min(l.until, tick))
	r.draw(between, l.until+1, tick)
}

func (r *run) draw(s feed.Sample, from, to int64) {
	switch {
	case from > to:
	case r.Layout.Signals[s.Signal].Kind == feed.Number:
		r.Plots.Set(s.Signal, from, to, s.Value)
	default:
		r.Plots.SetText(s.Signal, from, to, s.Text)
	}
}
