package column

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"

	"github.com/parquet-go/parquet-go/encoding"
	"github.com/parquet-go/parquet-go/encoding/bytestreamsplit"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/plain"
	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

const int96Bytes = 12

// encodings has parquet-go's decoder for each encoding of values. Booleans and dictionaries are read without it.
var encodings = map[format.Encoding]encoding.Encoding{
	format.Plain:                new(plain.Encoding),
	format.DeltaBinaryPacked:    new(delta.BinaryPackedEncoding),
	format.DeltaLengthByteArray: new(delta.LengthByteArrayEncoding),
	format.DeltaByteArray:       new(delta.ByteArrayEncoding),
	format.ByteStreamSplit:      new(bytestreamsplit.Encoding),
}

// A valueList holds the values of a page that are not null, as they are stored.
// Which of its lists is used depends on the column's type.
type valueList struct {
	Type
	count int

	int32s  []int32 // booleans too
	int64s  []int64
	floats  []float32
	doubles []float64
	bytes   []byte
	offsets []uint32 // where each byte array starts in bytes, and then where the last one ends
	scratch []byte
}

// decode replaces the list with count values.
func (l *valueList) decode(code format.Encoding, data []byte, count int) error {
	l.count = count
	if count == 0 {
		return nil
	}
	if l.stored == format.Boolean {
		return l.decodeBooleans(code, data)
	}
	decoder, ok := encodings[code]
	if !ok {
		return fmt.Errorf("its encoding is %v, which is not read", code)
	}
	if err := checkDeltas(code, data, count, l.stored); err != nil {
		return err
	}
	decodedCount, err := l.decodeWith(decoder, data)
	if err == nil && decodedCount < count {
		return errFewValues
	}
	return err
}

// decodeWith fills the list for the column's type, and returns how many values the data has.
func (l *valueList) decodeWith(decoder encoding.Encoding, data []byte) (count int, err error) {
	switch l.stored {
	case format.Int32:
		l.int32s, err = decoder.DecodeInt32(l.int32s, data)
		return len(l.int32s), err
	case format.Int64:
		l.int64s, err = decoder.DecodeInt64(l.int64s, data)
		return len(l.int64s), err
	case format.Float:
		l.floats, err = decoder.DecodeFloat(l.floats, data)
		return len(l.floats), err
	case format.Double:
		l.doubles, err = decoder.DecodeDouble(l.doubles, data)
		return len(l.doubles), err
	case format.ByteArray:
		l.bytes, l.offsets, err = decoder.DecodeByteArray(l.bytes, data, l.offsets)
		return len(l.offsets) - 1, err
	case format.Int96:
		l.bytes, err = decoder.DecodeFixedLenByteArray(l.bytes, data, int96Bytes)
		return len(l.bytes) / int96Bytes, err
	case format.FixedLenByteArray:
		if l.length > 0 {
			l.bytes, err = decoder.DecodeFixedLenByteArray(l.bytes, data, l.length)
			return len(l.bytes) / l.length, err
		}
	}
	return 0, errors.New("its column has no type that Parquet defines")
}

func (l *valueList) decodeBooleans(code format.Encoding, data []byte) error {
	switch code {
	case format.Plain:
		if 8*int64(len(data)) < int64(l.count) {
			return errFewValues
		}
		l.int32s = appendPacked(l.int32s[:0], data, 1, l.count)
		return nil
	case format.RLE:
		runs, _, err := cutPrefixed(data)
		if err == nil {
			l.int32s, err = decodeRuns(l.int32s, runs, 1, l.count)
		}
		return err
	}
	return fmt.Errorf("its encoding is %v, which is not read", code)
}

// at returns what a value means. A text is valid until the next call.
func (l *valueList) at(i int) (typed.Value, error) {
	if i < 0 || i >= l.count {
		return typed.Value{}, errors.New("it refers to a value that its dictionary lacks")
	}
	switch l.stored {
	case format.Boolean:
		return typed.Value{Kind: typed.Bool, Int: int64(l.int32s[i] & 1)}, nil
	case format.Int32:
		if l.isUnsigned {
			return l.integer(int64(uint32(l.int32s[i]))), nil
		}
		return l.integer(int64(l.int32s[i])), nil
	case format.Int64:
		return l.integer(l.int64s[i]), nil
	case format.Float:
		return typed.Value{Kind: typed.Float, Float: binlog.Float32(l.floats[i])}, nil
	case format.Double:
		return typed.Value{Kind: typed.Float, Float: l.doubles[i]}, nil
	case format.Int96:
		nanoseconds, inRange := int96Nanoseconds(l.bytes[i*int96Bytes:])
		if !inRange {
			return typed.Value{}, errors.New("it has a timestamp outside the years 1678 to 2262")
		}
		return l.integer(nanoseconds), nil
	case format.ByteArray:
		return l.byteArray(l.bytes[l.offsets[i]:l.offsets[i+1]])
	}
	return l.byteArray(l.bytes[i*l.length : (i+1)*l.length])
}

// integer returns what a stored integer means.
func (l *valueList) integer(stored int64) typed.Value {
	switch {
	case l.isDecimal && l.scale != 0:
		return l.decimalOfDigits(strconv.AppendInt(l.scratch[:0], stored, 10))
	case l.isUnsigned:
		return typed.Value{Kind: typed.Uint, Int: stored}
	}
	return typed.Value{Kind: typed.Int, Int: stored}
}

// byteArray returns what stored bytes mean, which is a text unless the column says otherwise.
func (l *valueList) byteArray(stored []byte) (typed.Value, error) {
	switch {
	case l.isDecimal:
		return l.decimalOfBytes(stored)
	case l.isFloat16 && len(stored) == l.length:
		// A float32 holds it exactly, and it is read as that float32 would be.
		widened := float32(binlog.Float16(binary.LittleEndian.Uint16(stored)))
		return typed.Value{Kind: typed.Float, Float: binlog.Float32(widened)}, nil
	case l.isUUID && len(stored) == l.length:
		l.scratch = fmt.Appendf(l.scratch[:0], "%x-%x-%x-%x-%x",
			stored[:4], stored[4:6], stored[6:8], stored[8:10], stored[10:])
		stored = l.scratch
	}
	return typed.Value{Kind: typed.Text, Text: stored}, nil
}
