package cdr

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// Every message starts with a header, whose first two bytes say how the rest is encoded.
const (
	headerBytes       = 4
	plainBigEndian    = 0
	plainLittleEndian = 1
)

var errShort = errors.New("it is shorter than its definition says")

// A Reading is the value that a message has for a signal.
type Reading struct {
	Signal int
	Value  typed.Value
}

// A Decoder reads the selected values of messages, and steps over all others. It goes on to the end of
// each message, since a definition that does not fit the bytes may show nowhere else.
type Decoder struct {
	// Longest, unless it is nil, is kept up to date with the lengths of sequences.
	Longest Lengths

	data      []byte // what follows the header; each number is aligned to its size, from the start of this
	position  int
	bigEndian bool
	readings  []Reading
	err       error // the first one in the message
}

// Decode returns a reading for each selected signal, valid until the next call, and the count of the
// bytes that are left over. An item past the end of a sequence is null.
func (d *Decoder) Decode(t *Type, selected *Selection, data []byte) (readings []Reading, leftOver int, err error) {
	if len(data) < headerBytes {
		return nil, 0, errShort
	}
	encoding := binary.BigEndian.Uint16(data)
	if encoding != plainBigEndian && encoding != plainLittleEndian {
		return nil, 0, fmt.Errorf("its representation is %#04x, and only plain CDR is read", encoding)
	}
	d.data = data[headerBytes:]
	d.position = 0
	d.bigEndian = encoding == plainBigEndian
	d.readings = d.readings[:0]
	d.err = nil
	d.read(t, selected)
	return d.readings, len(d.data) - d.position, d.err
}

// fail keeps the first error in a message.
func (d *Decoder) fail(err error) { d.err = cmp.Or(d.err, err) }

// read moves past a value, and adds the readings of what is selected in it.
func (d *Decoder) read(t *Type, selected *Selection) {
	switch t.kind {
	case structKind:
		next := 0
		for _, part := range selected.parts {
			d.skipFields(t.fields[next:part.index])
			d.read(t.fields[part.index].typ, part)
			next = part.index + 1
		}
		d.skipFields(t.fields[next:])
	case arrayKind, sequenceKind:
		count := d.itemCount(t)
		next := 0
		for _, part := range selected.parts {
			if part.index >= count {
				d.addNulls(part)
				continue
			}
			d.skipItems(t.item, part.index-next)
			d.read(t.item, part)
			next = part.index + 1
		}
		d.skipItems(t.item, count-next)
	default:
		value := d.primitive(t)
		for _, signal := range selected.signals {
			d.readings = append(d.readings, Reading{Signal: signal, Value: value})
		}
	}
}

// addNulls adds a null for each signal in an item that the message lacks.
func (d *Decoder) addNulls(selected *Selection) {
	for _, signal := range selected.signals {
		d.readings = append(d.readings, Reading{Signal: signal})
	}
	for _, part := range selected.parts {
		d.addNulls(part)
	}
}

// skipFields moves past one value of each field.
func (d *Decoder) skipFields(fields []field) {
	for _, f := range fields {
		if f.typ.size > 0 {
			d.skipNumbers(f.typ.size, 1)
		} else {
			d.skipItems(f.typ, 1)
		}
	}
}

// skipItems moves past count values of a type.
func (d *Decoder) skipItems(t *Type, count int) {
	if t.size > 0 && count > 0 { // With no items there is no alignment either.
		d.skipNumbers(t.size, count)
		return
	}
	for ; count > 0 && d.err == nil; count-- {
		switch t.kind {
		case structKind:
			d.skipFields(t.fields)
		case arrayKind, sequenceKind:
			d.skipItems(t.item, d.itemCount(t))
		default:
			d.text(t)
		}
	}
}

// skipNumbers aligns to a size, which is a power of 2, and moves past count numbers of that size.
func (d *Decoder) skipNumbers(size, count int) {
	start := (d.position + size - 1) &^ (size - 1)
	end := int64(start) + int64(size)*int64(count)
	if end > int64(len(d.data)) {
		d.fail(errShort)
		return
	}
	d.position = int(end)
}

// itemCount returns the length of an array, or reads that of a sequence.
func (d *Decoder) itemCount(t *Type) int {
	if t.kind == arrayKind {
		return t.length
	}
	count := d.length()
	if t.length > 0 && count > t.length {
		d.fail(fmt.Errorf("it has %d items in an array of at most %d", count, t.length))
	}
	if d.Longest != nil && d.err == nil {
		d.Longest[t] = max(d.Longest[t], count)
	}
	return count
}

// length reads a count of things that follow, each of at least one byte.
func (d *Decoder) length() int {
	length := d.unsigned(4)
	if length > uint64(len(d.data)-d.position) {
		d.fail(errShort)
		return 0
	}
	return int(length)
}

// unsigned reads an integer of size bytes. After an error it returns 0.
func (d *Decoder) unsigned(size int) uint64 {
	d.skipNumbers(size, 1)
	if d.err != nil {
		return 0
	}
	var wide [8]byte
	stored := d.data[d.position-size : d.position]
	if d.bigEndian {
		copy(wide[len(wide)-size:], stored)
		return binary.BigEndian.Uint64(wide[:])
	}
	copy(wide[:], stored)
	return binary.LittleEndian.Uint64(wide[:])
}

// text reads a string, whose length counts the zero that ends it.
func (d *Decoder) text(t *Type) []byte {
	length := d.length()
	if t.kind == wideStringKind && length > 0 {
		// Its characters take 2 bytes or 4, by the middleware, and the log does not say which.
		d.fail(errors.New("it has a wstring, which is not read"))
	}
	d.position += length
	return bytes.TrimSuffix(d.data[d.position-length:d.position], []byte{0})
}

// primitive reads a bool, a number or a text.
func (d *Decoder) primitive(t *Type) typed.Value {
	if t.size == 0 { // Of the primitives, only a text has no fixed size.
		return typed.Value{Kind: typed.Text, Text: d.text(t)}
	}
	bits := d.unsigned(t.size)
	switch {
	case t.kind == boolKind:
		if bits > 1 {
			d.fail(fmt.Errorf("it has the value %d in a bool", bits))
		}
		return typed.Value{Kind: typed.Bool, Int: int64(bits)}
	case t.kind == uintKind:
		return typed.Value{Kind: typed.Uint, Int: int64(bits)}
	case t.kind == intKind:
		unused := 64 - 8*t.size // The two shifts extend the sign.
		return typed.Value{Kind: typed.Int, Int: int64(bits) << unused >> unused}
	case t.size == 4:
		return typed.Value{Kind: typed.Float, Float: binlog.Float32(math.Float32frombits(uint32(bits)))}
	}
	return typed.Value{Kind: typed.Float, Float: math.Float64frombits(bits)}
}
