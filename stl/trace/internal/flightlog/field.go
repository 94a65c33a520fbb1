package flightlog

import (
	"bytes"
	"encoding/binary"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// A Type says how the bytes of a field are read. All numbers are little-endian.
type Type uint8

// The types of field.
const (
	Unsigned Type = iota // a whole number of 1, 2, 4 or 8 bytes
	Signed               // the same, in two's complement
	Float                // an IEEE 754 number of 2, 4 or 8 bytes
	Text                 // letters, up to the first NUL if there is one
	Char                 // one byte, which is a text if the query asks for one, and else a signed number
)

// A Field is one value in each message of a topic.
type Field struct {
	Name         string // within the topic, as in esc[1].esc_rpm
	Type         Type
	Offset, Size int     // in bytes
	Divisor      float64 // If it is not 0, the stored number is this many times the value.
}

// Bytes returns the part of a message's body that holds the field.
func (f *Field) Bytes(body []byte) []byte { return body[f.Offset : f.Offset+f.Size] }

// Bits returns the bytes of a field that is no text, as an unsigned number.
func (f *Field) Bits(body []byte) uint64 {
	stored := body[f.Offset:]
	switch f.Size {
	case 8:
		return binary.LittleEndian.Uint64(stored)
	case 4:
		return uint64(binary.LittleEndian.Uint32(stored))
	case 2:
		return uint64(binary.LittleEndian.Uint16(stored))
	default:
		return uint64(stored[0])
	}
}

// Number returns the value of a field that is no text.
func (f *Field) Number(body []byte) float64 {
	bits := f.Bits(body)
	var value float64
	switch {
	case f.Type == Unsigned:
		value = float64(bits)
	case f.Type != Float:
		unusedBits := 64 - 8*f.Size
		value = float64(int64(bits<<unusedBits) >> unusedBits) // The shifts extend the sign.
	case f.Size == 8:
		value = math.Float64frombits(bits)
	case f.Size == 4:
		value = binlog.Float32(math.Float32frombits(uint32(bits)))
	default:
		value = binlog.Float16(uint16(bits))
	}
	if f.Divisor != 0 {
		// To divide by 100 gives the number nearest to the decimal, and to multiply by 0.01 does not.
		value /= f.Divisor
	}
	return value
}

// BeforeNUL returns a stored text without the NUL that ends it, or anything after that.
func BeforeNUL(stored []byte) []byte {
	if end := bytes.IndexByte(stored, 0); end >= 0 {
		return stored[:end]
	}
	return stored
}
