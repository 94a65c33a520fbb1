// Package tally sums up the verdicts of a requirement in fixed memory: as counts
// in a [Tally], and over time in [Ribbons].
package tally

import (
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Tally sums up the settled ticks of one requirement's window. Each tick is added
// once, but not always in order. A tick or a step is 0 while there is no such thing.
type Tally struct {
	Trues, Falses, Gaps   int64
	FirstGap, LastGap     int64
	FirstFalse, LastFalse int64

	// FirstKnownAt is the step that showed FirstFalse.
	FirstKnownAt int64
	// DecidedAt is the first step that showed any False tick. Until there is
	// one, in a bounded window, it is the last step that showed a True tick.
	DecidedAt int64
}

// AddTrue adds the True ticks from one to another of a window. The step showed the last of them.
func (t *Tally) AddTrue(from, to, step int64, window ticks.Range) {
	t.Trues += to - from + 1
	if t.Falses == 0 && window.To < ticks.Forever {
		t.DecidedAt = max(t.DecidedAt, step)
	}
}

// AddFalse adds the False ticks from one to another. The step showed the first
// of them. It reports whether that is the earliest False tick so far.
func (t *Tally) AddFalse(from, to, step int64) (earliest bool) {
	if t.Falses == 0 || step < t.DecidedAt {
		t.DecidedAt = step
	}
	earliest = t.Falses == 0 || from < t.FirstFalse
	if earliest {
		t.FirstFalse = from
		t.FirstKnownAt = step
	}
	t.Falses += to - from + 1
	t.LastFalse = max(t.LastFalse, to)
	return earliest
}

// AddGap adds the ticks from one to another, which missing samples have left Unknown.
func (t *Tally) AddGap(from, to int64) {
	if t.Gaps == 0 || from < t.FirstGap {
		t.FirstGap = from
	}
	t.Gaps += to - from + 1
	t.LastGap = max(t.LastGap, to)
}

// Covers reports whether every tick of the window is settled.
func (t *Tally) Covers(window ticks.Range) bool { return t.settled() > window.To-window.From }

// AllTrue reports whether every tick of the window is True.
func (t *Tally) AllTrue(window ticks.Range) bool { return t.Trues > window.To-window.From }

func (t *Tally) settled() int64 { return t.Trues + t.Falses + t.Gaps }

// Code saves or loads the tally of a run of so many ticks.
func (t *Tally) Code(c state.Codec, runTicks int64) {
	fields := []*int64{
		&t.Trues, &t.Falses, &t.Gaps,
		&t.FirstGap, &t.LastGap,
		&t.FirstFalse, &t.LastFalse,
		&t.FirstKnownAt, &t.DecidedAt,
	}
	for _, field := range fields {
		c.Int(field, 0, runTicks)
	}
	c.Require(t.settled() <= runTicks)
}
