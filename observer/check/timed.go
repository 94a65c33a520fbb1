package check

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// The causes for which Put refuses a sample, beside observer.ErrUnknownSignal and observer.ErrMemoryLimit.
var (
	// ErrLate means that the sample's tick is already judged, or is before tick 0.
	// What reads its signal can no longer be Held.
	ErrLate = errors.New("late sample")
	// ErrWildTime means that the sample is over a year, and over ten million ticks,
	// after the newest time. If that is right, Advance to it first.
	ErrWildTime = errors.New("wild time")
)

// A Timed checks the requirements of a spec on samples that come with their
// times: at any rate, from any signal, or not at all. It has no clock and no
// goroutine, so a replay gives the same result.
//
// A time belongs to the nearest tick. The spec's signal statements say what a
// signal is at a tick that has no sample of it.
type Timed struct {
	_       memory.NoCopy
	table   *timetable
	run     run
	start   time.Time
	newest  time.Duration // the latest time that was given, since the start
	queue   queue
	signals []signal
	held    holding
	startup startup
	sharing sharing
}

// NewTimed returns a Timed of a spec, which must have a period. Tick 0 is at the start.
func NewTimed(spec *stl.Spec, start time.Time, opts ...Option) (*Timed, error) {
	p, err := compile(spec, opts)
	if err != nil {
		return nil, err
	}
	if spec.Period <= 0 {
		return nil, errors.New("the spec has no period, so a time has no tick: state one, as in period 20ms, or use " + p.names.Period)
	}
	table, subject := newTimetable(spec, p), p.subject("timed")
	table.describe(subject, p.period)
	own := memory.Of[Timed](1) + memory.Of[signal](len(table.holds)) + memory.Of[sample](table.room) + startupBytes(p) + sharingBytes(p)
	if err := p.finish(subject, memory.Need{Shared: memory.Of[[8]int64](len(table.slots)), Own: own}); err != nil {
		return nil, err
	}
	t := newTimed(table, p, p.need.Total())
	t.Restart(start)
	return t, nil
}

func newTimed(table *timetable, p *program, bytes int64) *Timed {
	t := &Timed{
		table: table, queue: queue{samples: make([]sample, 0, table.room)}, signals: make([]signal, len(table.holds)),
		startup: newStartup(p), sharing: newSharing(p),
	}
	t.run.start(p, bytes)
	return t
}

// Put takes a sample. NaN says that the signal is missing from here on. Put
// then judges every tick before that of its time, less the lateness.
//
// It returns at most one Violation for each requirement, in the order of the
// spec. The slice is valid until the next Put, PutText or Advance.
func (t *Timed) Put(at time.Time, signal string, value float64) ([]Violation, error) {
	return t.put(at, signal, sample{value: value}, false)
}

// PutText is Put for a signal that is compared with text. Empty text says that it is missing.
func (t *Timed) PutText(at time.Time, signal, text string) ([]Violation, error) {
	s := sample{text: text} // with a value for a signal that only missing reads
	if text == "" {
		s.value = math.NaN()
	}
	return t.put(at, signal, s, true)
}

func (t *Timed) put(at time.Time, name string, s sample, isText bool) ([]Violation, error) {
	p := t.run.program
	slot, known := t.table.slots[name]
	switch s.slot, s.at = int32(slot), t.since(at); {
	case !known:
		return nil, terms.Unknown(name, t.table.names)
	case s.at > t.newest && resample.IsWild(s.at-t.newest, p.period) || s.at >= t.table.end:
		return nil, fmt.Errorf("%w: the sample of %.60q is at %v, and the newest time is %v", ErrWildTime, name, at, t.start.Add(t.newest))
	case slot == unread:
		return t.Advance(at), nil
	case isText && p.inputs.Signals[slot].IsNumber:
		return nil, fmt.Errorf("the signal %.60q is a number, and cannot be the text %.60q", name, s.text)
	case !isText && p.inputs.Signals[slot].IsText() && !math.IsNaN(s.value):
		return nil, fmt.Errorf("the signal %.60q is compared with text, and cannot be the number %v: use PutText", name, s.value)
	}
	if s.tick = stl.TickAt(s.at, p.period); s.tick < t.Ticks() {
		if t.signals[slot].noteLate(s.tick); s.tick < 0 {
			return nil, fmt.Errorf("%w: that of %.60q at %v is before the start, %v", ErrLate, name, at, t.start)
		}
		return nil, fmt.Errorf("%w: that of %.60q at %v is for tick %d, and the next to be judged is %d", ErrLate, name, at, s.tick, t.Ticks())
	}
	t.pass(s.at)
	var err error
	if waiting := int64(len(t.queue.waiting())); waiting < max(int64(t.table.room)/2, mostSamples(p.memoryLimit-p.need.Total())) {
		t.queue.add(s)
	} else {
		t.signals[slot].noteLate(s.tick)
		err = memory.Over(p.memoryLimit, fmt.Sprintf("%d samples wait for their ticks, and that of %.60q at %v is lost: "+
			"check the period and the unit of time, lower the lateness, or raise the limit with WithMemoryLimit", waiting, name, at))
	}
	return t.run.violations(), err
}

// Advance lets time pass with no sample, and judges the ticks that Put would.
// Call it from a ticker, so that silence is noticed. It costs only what changes.
func (t *Timed) Advance(now time.Time) []Violation {
	t.pass(min(t.since(now), t.table.end))
	return t.run.violations()
}

// since goes by the wall clock, as a replay would, and not by the monotonic one.
func (t *Timed) since(at time.Time) time.Duration {
	const safe = 9e9 // seconds that fit in a Duration
	seconds := max(min(at.Unix()-t.start.Unix(), safe), -safe)
	return time.Duration(seconds)*time.Second + time.Duration(at.Nanosecond()-t.start.Nanosecond())
}

// Time returns the time of a tick.
func (t *Timed) Time(tick int64) time.Time {
	return t.start.Add(time.Duration(tick) * t.run.program.period)
}

// Ticks returns how many ticks have been judged.
func (t *Timed) Ticks() int64 { return t.run.inputs.Ticks }

// Explain says why the first tick of a violation is False. Ask soon: only the
// First of each [Result] stays sharp however long the run goes on.
func (t *Timed) Explain(v Violation) Explanation { return t.run.explain(v) }

// Results tells how each requirement has fared at the ticks that are judged, in
// the order of the spec. The run goes on. At its end, first Advance past the last sample.
func (t *Timed) Results() []Result { return t.run.results(t.amender()) }

// Err is nil only if every requirement is satisfied or held. Else it says which are not, when and why.
// Nor is it nil if the samples that still wait for their ticks would violate one.
func (t *Timed) Err() error {
	err := t.run.err(t.Results())
	if waiting := t.queue.waiting(); err == nil && len(waiting) > 0 {
		ahead := t.Clone()
		ahead.judgeBefore(waiting[len(waiting)-1].tick + 1)
		for _, v := range ahead.run.violations() {
			err = errors.Join(err, fmt.Errorf("by samples that are not judged yet, %v", ahead.Explain(v)))
		}
	}
	return err
}

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (t *Timed) Warnings() []string { return append(t.run.warnings(), t.signalWarnings()...) }

// Reset makes the run as new, with the same start.
func (t *Timed) Reset() { t.Restart(t.start) }

// Restart makes the run as new, with tick 0 at another start. To go on with a saved run, use UnmarshalBinary.
func (t *Timed) Restart(start time.Time) {
	t.run.reset()
	t.start, t.newest, t.held = start.Round(0), 0, holding{}
	t.queue.reset()
	t.startup.reset()
	t.sharing.reset()
	for slot := range t.signals {
		t.signals[slot] = newSignal()
		t.lapse(slot)
	}
}

// Memory returns about how many bytes the run holds. That grows only if more
// samples wait for their ticks than ever before. A clone does not count what it shares.
func (t *Timed) Memory() int64 {
	return t.run.bytes + memory.Of[sample](cap(t.queue.samples)-t.table.room)
}
