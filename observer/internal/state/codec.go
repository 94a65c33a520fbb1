package state

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A Codec either saves values or loads them, so that one function defines both
// directions of a format. Exactly one of its fields is set. A piece whose
// directions differ too much for that uses the field that is set.
type Codec struct {
	Writer *saved.Writer
	Reader *saved.Reader
}

// Loading reports whether values are read, not written.
func (c Codec) Loading() bool { return c.Reader != nil }

// Version returns the version of the format: that of the state being loaded, or else the newest.
// A field that a later version added is coded only from that version on.
func (c Codec) Version() int {
	if c.Loading() {
		return c.Reader.Version()
	}
	return saved.Version
}

// Int codes a whole number. A loaded one must be from least to most.
func (c Codec) Int(n *int64, least, most int64) {
	if c.Loading() {
		*n = c.Reader.Int(least, most)
	} else {
		c.Writer.Int(*n)
	}
}

// Bool codes true or false.
func (c Codec) Bool(b *bool) {
	if c.Loading() {
		*b = c.Reader.Bool()
	} else {
		c.Writer.Bool(*b)
	}
}

// Verdict codes Unknown, True or False.
func (c Codec) Verdict(v *kleene.Value) {
	if c.Loading() {
		*v = c.Reader.Verdict()
	} else {
		c.Writer.Verdict(*v)
	}
}

// Float codes a number.
func (c Codec) Float(x *float64) {
	if c.Loading() {
		*x = c.Reader.Float()
	} else {
		c.Writer.Float(*x)
	}
}

// Text codes a text.
func (c Codec) Text(text *string) {
	if c.Loading() {
		*text = c.Reader.Text()
	} else {
		c.Writer.Text(*text)
	}
}

// Part codes values that depend on an option, and that a reader may skip. It calls
// code only if the run has the part and, when loading, the saved state has it too.
// It reports whether it did.
func (c Codec) Part(has bool, code func(Codec)) bool {
	if c.Loading() {
		return c.Reader.Part(has, func(from *saved.Reader) { code(Codec{Reader: from}) })
	}
	c.Writer.Part(has, func(to *saved.Writer) { code(Codec{Writer: to}) })
	return has
}

// Require marks a loaded state as damaged unless something holds of it.
// It reports whether the state is still sound, which one being saved always is.
func (c Codec) Require(holds bool) bool {
	return !c.Loading() || c.Reader.Require(holds)
}
