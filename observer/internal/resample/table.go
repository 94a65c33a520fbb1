package resample

import (
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Table has the rules for the signals of one spec. It never changes, so runs share it.
type Table struct {
	// Signals has each signal that the requirements read, at its slot among the terms.
	Signals []Signal

	period         time.Duration
	lateness       time.Duration // Samples may come out of order by this much.
	maxAhead       time.Duration // A sample may be dated so far after the newest time. If it is 0, IsWild decides.
	end            time.Duration // A run ends this long after its start.
	slots          map[string]int
	names          []string         // These are the names of Signals.
	numbers        int              // The text signals have the slots from this one on.
	sampled, rates []terms.Supplied // These are the terms sampled(x) and rate(x).
	settleAll      int64            // If all signals change at once, every term repeats after so many more ticks.
	presences      int              // So many signals are of the kind Presence.
	queueSize      int              // A new queue has room for so many samples.
}

// A Signal is the rules for one signal.
type Signal struct {
	Name string
	Kind Kind
	Hold Hold

	sampled       int   // This is the slot of its sampled(x), or noSlot.
	presence      int   // If its kind is Presence, this is its index among such signals.
	rate          int   // This is its index among the rates, or noRate.
	holdIsDefault bool  // The user has not chosen the hold.
	remembered    bool  // A term such as ago looks back to its values.
	settlesAfter  int64 // So many ticks after it changes, every term that reads it repeats.
}

// unread stands for the slot of a signal that is declared, but that no requirement reads.
const unread = -1

// Options are what the user has chosen of the rules for samples.
type Options struct {
	// Lateness is how far samples may come out of order.
	Lateness time.Duration
	// MaxAhead is how far after the newest time a sample may be dated. If it is 0, [IsWild] decides.
	MaxAhead time.Duration
}

// NewTable returns the Table of a spec that has a period, given the evaluator of its terms.
func NewTable(spec *stl.Spec, evaluator *terms.Evaluator, options Options) *Table {
	t := &Table{
		period:    spec.Period,
		lateness:  options.Lateness,
		maxAhead:  options.MaxAhead,
		end:       longestRun(spec.Period),
		slots:     map[string]int{},
		numbers:   evaluator.Numbers,
		settleAll: evaluator.SettlesAfterAll(),
		queueSize: firstQueueSize(len(evaluator.Signals), int64(options.Lateness/spec.Period)),
	}
	for name := range spec.Declarations {
		t.slots[name] = unread
	}
	for slot, signal := range evaluator.Signals {
		_, declared := spec.Declarations[signal.Name]
		t.slots[signal.Name] = slot
		t.names = append(t.names, signal.Name)
		t.Signals = append(t.Signals, Signal{
			Name:          signal.Name,
			Kind:          kindOf(signal),
			Hold:          HoldIn(spec, signal.Name),
			sampled:       noSlot,
			presence:      t.presences,
			rate:          noRate,
			holdIsDefault: !declared,
			remembered:    evaluator.IsRemembered(slot),
			settlesAfter:  evaluator.SettlesAfter(slot),
		})
		if kindOf(signal) == Presence {
			t.presences++
		}
	}
	t.addSupplied(evaluator.Supplied)
	return t
}

// longestRun returns a length at which neither a Duration nor a sum of ticks can overflow.
func longestRun(period time.Duration) time.Duration {
	const longest = 280 * 365 * 24 * time.Hour
	if period <= longest/saved.MostTicks {
		return period * (saved.MostTicks - 1)
	}
	return longest
}

// firstQueueSize leaves room for a sample of each signal, and for some of those that the lateness keeps waiting.
func firstQueueSize(signals int, lateTicks int64) int {
	const mostLate = 64 // More would make every clone large, and the queue can still grow.
	late := int64(signals) * min(lateTicks, mostLate) * 5 / 4
	return signals + int(min(late, mostLate))
}

// MostWaiting returns how many samples may wait in a queue that can grow by so many bytes.
// A queue may have room for twice the samples that wait in it.
func (t *Table) MostWaiting(spareBytes int64) int64 {
	return max(int64(t.queueSize)/2, spareBytes/memory.Of[Sample](2))
}

// Slot returns the slot of a signal that the requirements read.
func (t *Table) Slot(name string) int { return t.slots[name] }

// slotOrUnread returns the slot of any name, which is unread if no requirement reads it.
func (t *Table) slotOrUnread(name string) int {
	if slot, known := t.slots[name]; known {
		return slot
	}
	return unread
}

// Bytes estimates the memory of the table.
func (t *Table) Bytes() int64 { return 2 * memory.Of[Signal](len(t.slots)) }

// Describe adds to a fingerprint what gives a time and a silence their meaning.
func (t *Table) Describe(subject *saved.Subject) {
	subject.Int(int64(t.period))
	for _, signal := range t.Signals {
		subject.Int(int64(signal.Hold))
	}
}
