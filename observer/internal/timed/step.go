package timed

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/resample"
)

// Put takes a sample that was given as a number or as a text, and judges the ticks that are over at its time.
func (r *Run) Put(at time.Time, signal string, sample *resample.Sample, given resample.Kind) error {
	if err := r.Resampler.Admit(sample, at, signal, given); err != nil {
		return err
	}
	if r.Resampler.IsNewest(sample.At) { // Most samples have the time of the one before.
		r.judgeBefore(r.Resampler.Advance(sample.At))
	}
	if !sample.IsRead() {
		return nil
	}
	queued := r.Resampler.Enqueue(sample, r.Program.mostWaiting)
	if !queued {
		return r.fullQueueError(at, signal)
	}
	return nil
}

func (r *Run) fullQueueError(at time.Time, signal string) error {
	options := &r.Program.Options
	cause := fmt.Sprintf("%d samples wait for their ticks, and that of %.60q at %v is lost: "+
		"check the period and the unit of time, lower the lateness", r.Resampler.WaitingCount(), signal, at)
	return &memory.LimitError{Limit: options.MemoryLimit, Cause: cause, CanRaise: true, Option: options.Names.MemoryLimit}
}

// Advance judges the ticks that are over at a time.
func (r *Run) Advance(now time.Time) {
	r.judgeBefore(r.Resampler.Advance(r.Resampler.Elapsed(now)))
}

// JudgeWaiting judges the samples that wait, and the ticks that the lateness has held back, as if no more could come.
func (r *Run) JudgeWaiting() { r.judgeBefore(r.Resampler.EndOfRun()) }

// judgeBefore judges the ticks before end. It passes at once over those in which nothing happens.
func (r *Run) judgeBefore(end int64) {
	for r.Judge.Terms.Ticks < end {
		now := r.Judge.Terms.Ticks
		quietUntil := min(end, r.Resampler.QuietUntil(), r.Judge.NextDueTick())
		if quiet := r.Judge.Terms.Steady(quietUntil-now, r.Program.ExactSlots); quiet > 0 {
			r.Judge.Repeat(quiet)
		} else {
			r.judgeTick(now)
		}
	}
}

// judgeTick judges the next tick, with the samples that wait for it.
func (r *Run) judgeTick(now int64) {
	tick := r.Resampler.BeginTick()
	if tick.FirstOfSignal {
		r.Startup.SetFirstSamples(r.Resampler.Records())
		r.Judge.NoteFirstSample()
	}
	var changed []int32
	if tick.Shared || r.Resampler.HasDoubts(now) {
		changed = r.judgeRows(now, tick)
	} else {
		changed = r.Judge.Step(judge.KeepChangedRows)
	}
	for _, slot := range changed {
		r.Startup.NoteChange(int(slot), now, r.Judge.IsUnknown(int(slot)))
	}
}

// judgeRows judges a tick in which some signal has several samples, or is in doubt.
// It returns the comparisons that changed.
func (r *Run) judgeRows(now int64, tick resample.Tick) []int32 {
	rows := r.Resampler.SplitIntoRows(tick.Samples)
	r.sharedTick.Begin()
	if r.Resampler.HasDoubts(now) {
		// A row in which the signals in doubt have no value stands for the samples that the run has not seen.
		r.Resampler.ClearSignalsInDoubt(now)
		r.sharedTick.AddRow(r.Judge)
	}
	for rows.Next() {
		r.sharedTick.AddRow(r.Judge)
	}
	changed, disagreed := r.sharedTick.Step(r.Judge)
	if tick.Shared && (disagreed || rows.HidesValues) {
		rows.NoteDisagreement(now)
	}
	return changed
}
