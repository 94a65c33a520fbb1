package ulog

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// A file starts with the magic, a byte for the version, and the time at which logging began.
// Each message after that starts with two bytes for the size of its payload, and a letter for its kind.
const (
	magic             = "ULog\x01\x12\x35"
	fileHeaderSize    = 16
	messageHeaderSize = 3
)

// The kinds of message that bear on the samples.
const (
	kindFlags        = 'B'
	kindFormat       = 'F'
	kindSubscription = 'A'
	kindData         = 'D'
	kindDropout      = 'O'
	kindSync         = 'S'
)

// kindsSkipped are the other kinds that the format has: information, parameters, lines of text, unsubscriptions.
const kindsSkipped = "IMPQLCR"

// syncMagic is the payload of every message of kindSync.
const syncMagic = "\x2F\x73\x13\x20\x25\x0C\xBB\x12"

// A decoder is the [flightlog.Decoder] for a ULog.
type decoder struct {
	in      *flightlog.Input
	catalog *flightlog.Catalog

	formats       formatSet
	subscriptions []*subscription // The index is the ID that data messages start with. An unused ID has nil.
	appendedAt    []int64         // It has the offsets still ahead at which data was appended after a crash, in order.

	dropouts      tally
	dropoutMillis int64
	unknownKinds  tally
}

// A tally counts messages that call for a warning.
type tally struct {
	count       int64
	firstOffset int64
}

func (t *tally) add(offset int64) {
	if t.count == 0 {
		t.firstOffset = offset
	}
	t.count++
}

func newDecoder(r io.Reader) *decoder {
	return &decoder{in: flightlog.NewInput(r)}
}

// ReadHeader implements [flightlog.Decoder]. It accepts any version, as the specification asks.
func (d *decoder) ReadHeader(catalog *flightlog.Catalog) (flightlog.Micros, error) {
	d.catalog = catalog
	header := d.in.Peek(fileHeaderSize)
	if len(header) < fileHeaderSize {
		if err := d.in.End(); !errors.Is(err, io.EOF) {
			return 0, err
		}
		return 0, binlog.Errorf(int64(len(header)), "the log ends inside the header of a ULog")
	}
	if string(header[:len(magic)]) != magic {
		return 0, binlog.Errorf(0, "the log does not start as a ULog does")
	}
	d.in.Skip(fileHeaderSize)
	return flightlog.Stamp(binary.LittleEndian.Uint64(header[len(magic)+1:])), nil
}

// Next implements [flightlog.Decoder].
func (d *decoder) Next(m *flightlog.Message) error {
	for {
		kind, payload, err := d.peekMessage()
		if err != nil {
			return err
		}
		offset := d.in.Offset()
		d.in.Skip(messageHeaderSize + len(payload))
		if kind == kindData {
			m.Offset = offset
			err = d.readData(payload, m)
		} else {
			err = d.readOther(kind, payload, offset)
		}
		if err != nil {
			return binlog.Errorf(offset, "%w", err)
		}
		if kind == kindData {
			return nil
		}
	}
}

// readOther takes in a message that is not data.
func (d *decoder) readOther(kind byte, payload []byte, offset int64) error {
	switch kind {
	case kindFlags:
		return d.readFlags(payload, offset)
	case kindFormat:
		return d.formats.add(string(payload), offset)
	case kindSubscription:
		return d.subscribe(payload)
	case kindDropout:
		if len(payload) < 2 {
			return damaged("a dropout has no duration")
		}
		d.dropouts.add(offset)
		d.dropoutMillis += int64(binary.LittleEndian.Uint16(payload))
	case kindSync:
		if string(payload) != syncMagic {
			return damaged("a synchronization message has the wrong bytes")
		}
	default:
		if strings.IndexByte(kindsSkipped, kind) >= 0 {
			return nil
		}
		// Read as a message, the magic gives a size in its first two bytes, a kind, and the start of a payload.
		if kind == magic[2] && bytes.HasPrefix(payload, []byte(magic[messageHeaderSize:])) {
			return errors.New("another ULog starts here: if several were joined, give each by itself")
		}
		// If its ID and size fit a topic, it is data whose kind was damaged. To skip it would lose samples.
		if _, err := d.subscriptionOf(payload, len(payload)); err == nil {
			return damaged("a data message is marked as the unknown kind %q", kind)
		}
		d.unknownKinds.add(offset) // The specification asks readers to skip the kinds of later versions.
	}
	return nil
}

// Warnings implements [flightlog.Decoder].
func (d *decoder) Warnings() []string {
	warnings := d.in.Warnings()
	if d.dropouts.count > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"the logger lost messages for %d ms, in %s, the first at offset %d: what happened then is not judged",
			d.dropoutMillis, message.Count(d.dropouts.count, "dropout"), d.dropouts.firstOffset))
	}
	if d.unknownKinds.count > 0 {
		warnings = append(warnings, fmt.Sprintf("skipped %s of an unknown kind, the first at offset %d",
			message.Count(d.unknownKinds.count, "message"), d.unknownKinds.firstOffset))
	}
	return warnings
}

// damaged returns the error for a message that no writer would have made.
func damaged(format string, args ...any) error {
	return fmt.Errorf("the log is damaged: "+format, args...)
}
