package dataflash

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Each message starts with the marker and a byte for the ID of its type, which fixes its size.
// A log has no header: it starts with a message of the type FMT, which defines a type.
const (
	marker     = "\xA3\x95"
	headerSize = len(marker) + 1
	fmtID      = 0x80
	magic      = marker + "\x80"
)

// A decoder is the [flightlog.Decoder] for a DataFlash log.
type decoder struct {
	in      *flightlog.Input
	catalog *flightlog.Catalog
	types   [256]*messageType // The index is the ID. An unused ID has nil.
}

func newDecoder(r io.Reader) *decoder {
	d := &decoder{in: flightlog.NewInput(r)}
	d.types[fmtID] = newMessageType(fmtDefinition)
	return d
}

// ReadHeader implements [flightlog.Decoder].
func (d *decoder) ReadHeader(catalog *flightlog.Catalog) (flightlog.Micros, error) {
	d.catalog = catalog
	start := d.in.Peek(len(magic))
	if len(start) < len(magic) {
		if err := d.in.End(); !errors.Is(err, io.EOF) {
			return 0, err
		}
	}
	if string(start) != magic {
		return 0, binlog.Errorf(0, "the log does not start as a DataFlash log does")
	}
	return flightlog.NoStamp, nil
}

// Next implements [flightlog.Decoder].
func (d *decoder) Next(m *flightlog.Message) error {
	header := d.in.Peek(headerSize)
	if len(header) < headerSize {
		return d.in.End()
	}
	if string(header[:len(marker)]) != marker {
		return d.in.Damaged("no message starts here")
	}
	id := header[len(marker)]
	t := d.types[id]
	if t == nil {
		return d.in.Damaged(fmt.Sprintf("no type of message has the ID %d", id))
	}
	whole := d.in.Peek(t.size)
	if len(whole) < t.size {
		return d.endInside(whole)
	}
	m.Offset = d.in.Offset()
	d.in.Skip(t.size)
	if err := d.read(t, whole[headerSize:], m); err != nil {
		return binlog.Errorf(m.Offset, "%w", err)
	}
	return nil
}

// endInside returns io.EOF for a log that ends after part of a message. But if that part ends in whole messages,
// the log is not cut: a damaged ID has made the message seem longer. That is an error, or they would go unjudged.
func (d *decoder) endInside(part []byte) error {
	for start := headerSize; start+headerSize <= len(part); start++ {
		if d.areWholeMessages(part[start:]) {
			return d.in.Damaged("a message runs over the messages after it")
		}
	}
	return d.in.End()
}

// areWholeMessages reports whether some bytes are messages of known types, with nothing left over.
func (d *decoder) areWholeMessages(rest []byte) bool {
	for len(rest) >= headerSize && bytes.HasPrefix(rest, []byte(marker)) {
		t := d.types[rest[len(marker)]]
		if t == nil || t.size > len(rest) {
			return false
		}
		rest = rest[t.size:]
	}
	return len(rest) == 0
}

// read fills in m from the body of a message, and takes in what it says of other types.
func (d *decoder) read(t *messageType, body []byte, m *flightlog.Message) (err error) {
	m.Body = body
	m.Stamp = t.stampOf(body)
	m.Topic, err = t.topicOf(body, d.catalog)
	switch {
	case err != nil:
		return err
	case t == d.types[fmtID]:
		return d.define(body)
	case t.name == "FMTU":
		return d.readUnits(t, body)
	default:
		return nil
	}
}

// define reads a FMT message. A log may repeat a definition, or give an ID to a new type.
func (d *decoder) define(body []byte) error {
	columns := d.types[fmtID].columns // They are the ID, the size, the name, the letters and the labels.
	text := func(column int) string { return string(flightlog.BeforeNUL(columns[column].Bytes(body))) }
	id := columns[0].Bits(body)
	given := definition{size: int(columns[1].Bits(body)), name: text(2), letters: text(3), labels: text(4)}

	switch {
	case given.size < headerSize || id == fmtID && given.size != fmtDefinition.size:
		return fmt.Errorf("the log is damaged: a message of %s cannot have %d bytes",
			message.Quote(given.name), given.size)
	case id == fmtID:
		return nil // Its layout is fixed.
	case d.types[id] == nil || d.types[id].definition != given:
		d.types[id] = newMessageType(given)
	}
	return nil
}

// readUnits reads a FMTU message, which has a letter for the unit of each column of a type.
// Only the letter # matters here: it marks the column that holds the instance.
func (d *decoder) readUnits(fmtu *messageType, body []byte) error {
	idColumn := fmtu.column("FmtType")
	unitsColumn := fmtu.column("UnitIds")
	if idColumn == nil || idColumn.Size != 1 || unitsColumn == nil {
		return fmt.Errorf("the log is damaged: FMTU is defined as %s", message.Quote(fmtu.labels))
	}
	t := d.types[idColumn.Bits(body)]
	if t == nil {
		return nil
	}
	units := flightlog.BeforeNUL(unitsColumn.Bytes(body))
	return t.setInstanceColumn(bytes.IndexByte(units, '#'), d.catalog)
}

// Warnings implements [flightlog.Decoder].
func (d *decoder) Warnings() []string { return d.in.Warnings() }
