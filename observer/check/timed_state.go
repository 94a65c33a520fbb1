package check

import (
	"math"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// This file copies, saves and restores a Timed.

// Clone returns a Timed that goes on from here by itself. It shares all that never changes.
func (t *Timed) Clone() *Timed {
	if !t.isMade() {
		return &Timed{}
	}
	clone := t.blank()
	clone.fields.CopyFrom(t.fields)
	clone.refused = t.refused
	return clone
}

// blank returns another Timed of the same program and start, before tick 0.
func (t *Timed) blank() *Timed {
	return newTimed(t.run.Program, t.run.Resampler.Start())
}

// CopyFrom gives t the state of another Timed of the same spec and options. It
// allocates nothing, unless more samples wait for their ticks than t has ever had.
func (t *Timed) CopyFrom(other *Timed) error {
	if !t.isMade() || !other.isMade() {
		return errNotMade
	}
	if err := t.run.Program.Shape.Match(&other.run.Program.Shape); err != nil {
		return err
	}
	if t != other {
		t.run.Resampler.DropWaiting()
		t.fields.CopyFrom(other.fields)
		t.refused = other.refused
	}
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (t *Timed) MarshalBinary() ([]byte, error) {
	if !t.isMade() {
		return nil, errNotMade
	}
	to := saved.NewWriter(t.run.Program.Fingerprint)
	state.Save(t.run.CaughtUp(), to)
	codeRefused(state.Codec{Writer: to}, &t.refused)
	return to.Finish(), nil
}

// UnmarshalBinary restores a state that a Timed of the same spec saved, with any options.
// The start is part of it, so the next Put or Advance judges the time since the saving as silence.
func (t *Timed) UnmarshalBinary(data []byte) error {
	if !t.isMade() {
		return errNotMade
	}
	from, err := saved.Open(data, t.run.Program.Fingerprint)
	if err != nil {
		return err
	}
	loaded := t.blank() // A damaged state must leave t as it is.
	loaded.run.Load(from)
	codeRefused(state.Codec{Reader: from}, &loaded.refused)
	if err := from.Close(); err != nil {
		return err
	}
	return t.CopyFrom(loaded)
}

// codeRefused saves or loads how many samples came after Finish. Without it, a restored run could pass.
func codeRefused(c state.Codec, refused *int64) {
	if c.Version() >= 2 {
		c.Int(refused, 0, math.MaxInt64/2) // Counting on from there cannot overflow.
	}
}
