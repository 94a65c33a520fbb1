// Package saved writes and reads the envelope and the fields of a saved state.
// The README of this folder defines the format.
package saved

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"

	"github.com/tristl/tristl/kleene"
)

const (
	magic = "tristl"

	// Version is that of the format that is written. Every earlier one is read.
	Version = 2

	// MostTicks bounds the length of a run, so that sums of ticks cannot overflow.
	MostTicks = 1 << 58
)

// The causes for which a state is refused. Package observer exports them.
var (
	ErrDamaged = errors.New("damaged state")
	ErrForeign = errors.New("state of another formula")
	ErrNewer   = errors.New("state of a newer version")
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// A Writer makes a state.
type Writer struct{ data []byte }

// NewWriter starts the state of the observer that has a fingerprint.
func NewWriter(owner Fingerprint) *Writer {
	data := append(make([]byte, 0, 256), magic...)
	data = append(data, Version)
	data = append(data, owner[:]...)
	return &Writer{data: data}
}

// Int writes a whole number.
func (w *Writer) Int(n int64) { w.data = binary.AppendVarint(w.data, n) }

// Bool writes 0 or 1.
func (w *Writer) Bool(b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}

// Verdict writes 0, 1 or 2 for Unknown, True or False.
func (w *Writer) Verdict(v kleene.Value) { w.Int(int64(v)) }

// Float writes a number exactly, and every NaN alike.
func (w *Writer) Float(x float64) {
	if math.IsNaN(x) {
		x = math.NaN()
	}
	w.data = binary.LittleEndian.AppendUint64(w.data, math.Float64bits(x))
}

// Text writes a length and so many bytes.
func (w *Writer) Text(text string) {
	w.Int(int64(len(text)))
	w.data = append(w.data, text...)
}

// Part writes fields that a reader may skip, or that there are none.
func (w *Writer) Part(present bool, write func(*Writer)) {
	var part Writer
	if present {
		write(&part)
	}
	w.Int(int64(len(part.data)))
	w.data = append(w.data, part.data...)
}

// Fields returns what has been written. The zero Writer has no envelope, so for it those are fields alone.
func (w *Writer) Fields() []byte { return w.data }

// Finish adds the checksum, and returns the state.
func (w *Writer) Finish() []byte {
	return binary.LittleEndian.AppendUint32(w.data, crc32.Checksum(w.data, castagnoli))
}
