package check

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

// Clone returns a Timed that goes on from here by itself. It shares all that never changes.
func (t *Timed) Clone() *Timed {
	clone := newTimed(t.table, t.run.program, t.run.program.need.Own)
	clone.copyFrom(t)
	return clone
}

// CopyFrom gives t the state of another Timed of the same spec and options. It
// allocates nothing, unless more samples wait for their ticks than t has ever had.
func (t *Timed) CopyFrom(other *Timed) error {
	if err := t.run.program.shape.Match(&other.run.program.shape); err != nil {
		return err
	}
	t.copyFrom(other)
	return nil
}

func (t *Timed) copyFrom(other *Timed) {
	t.run.copyFrom(&other.run)
	t.start, t.newest, t.held = other.start, other.newest, other.held
	t.queue.copyFrom(&other.queue)
	copy(t.signals, other.signals)
	t.startup.copyFrom(&other.startup)
	t.sharing.copyFrom(&other.sharing)
}

// MarshalBinary returns the state, in a format that every later release reads.
func (t *Timed) MarshalBinary() ([]byte, error) {
	w := saved.NewWriter(t.run.program.fingerprint)
	t.save(w)
	return w.Finish(), nil
}

// UnmarshalBinary restores a state that a Timed of the same spec saved, with any options.
// The start is part of it, so the next Put or Advance judges the time since the saving as silence.
func (t *Timed) UnmarshalBinary(data []byte) error {
	from, err := saved.Open(data, t.run.program.fingerprint)
	if err != nil {
		return err
	}
	loaded := newTimed(t.table, t.run.program, 0)
	loaded.Restart(t.start)
	loaded.load(from)
	if err := from.Close(); err != nil {
		return err
	}
	t.copyFrom(loaded)
	return nil
}

// save writes a Timed, as package saved defines it.
func (t *Timed) save(to *saved.Writer) {
	p := t.run.program
	t.run.save(to)
	to.Int(t.start.Unix())
	to.Int(int64(t.start.Nanosecond()))
	to.Int(int64(t.newest))
	for slot, s := range t.signals {
		for _, field := range []int64{s.first, s.last, s.late, s.firstLate} {
			to.Int(field)
		}
		held := sample{slot: int32(slot), value: t.run.inputs.Values[slot]}
		if slot >= p.inputs.Numbers {
			held.text = t.run.texts.newest[slot-p.inputs.Numbers]
		}
		t.saveValue(to, held)
	}
	for _, a := range p.atoms {
		to.Int(t.startup.doubts[a.slot].since)
		to.Int(t.startup.doubts[a.slot].first)
	}
	d := t.sharing.disagreements
	for _, field := range []int64{d.ticks, d.firstTick, int64(d.slot), int64(d.closest), int64(len(t.queue.waiting()))} {
		to.Int(field)
	}
	for _, s := range t.queue.waiting() {
		to.Int(int64(s.at))
		to.Int(int64(s.slot))
		t.saveValue(to, s)
	}
}

// load reads what save wrote, into a new Timed.
func (t *Timed) load(from *saved.Reader) {
	p := t.run.program
	t.run.load(from)
	ticks, lastSlot := t.Ticks(), int64(len(t.signals)-1)
	t.start = time.Unix(from.Int(-1<<55, 1<<55), from.Int(0, int64(time.Second-1))).In(t.start.Location())
	t.newest, t.held = time.Duration(from.Int(0, int64(t.table.end))), holding{since: ticks}
	from.Require(ticks <= stl.TickAt(t.newest, p.period))
	for slot := range t.signals {
		t.signals[slot] = signal{from.Int(-1, ticks-1), from.Int(-1, ticks-1), from.Int(0, never-1), from.Int(math.MinInt64, never)}
		held := t.loadValue(from, int32(slot))
		t.set(&held)
	}
	for _, a := range p.atoms {
		t.startup.doubts[a.slot] = doubt{since: from.Int(0, never), first: from.Int(0, never)}
	}
	d := &t.sharing.disagreements
	d.ticks, d.firstTick = from.Int(0, ticks*min(lastSlot+1, 1)), from.Int(0, ticks)
	d.slot, d.closest = int32(from.Int(0, max(lastSlot, 0))), time.Duration(from.Int(0, never))
	at := -p.period
	for range from.Count() {
		at = time.Duration(from.Int(int64(at), int64(t.newest)))
		slot, tick := from.Int(0, lastSlot), stl.TickAt(at, p.period)
		if !from.Require(tick >= ticks) {
			return
		}
		s := t.loadValue(from, int32(slot))
		s.at, s.tick = at, tick
		t.queue.add(s)
	}
}

func (t *Timed) saveValue(to *saved.Writer, s sample) {
	if int(s.slot) < t.run.program.inputs.Numbers {
		to.Float(s.value)
	} else if to.Text(s.text); s.text == "" {
		to.Bool(math.IsNaN(s.value)) // an event with no sample has no text, and is not missing
	}
}

func (t *Timed) loadValue(from *saved.Reader, slot int32) sample {
	s := sample{slot: slot}
	if int(slot) < t.run.program.inputs.Numbers {
		s.value = from.Float()
	} else if s.text = from.Text(); s.text == "" && from.Bool() {
		s.value = math.NaN()
	}
	return s
}
