package ulog

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// peekMessage returns the next whole message, without moving past it.
//
// After a crash, PX4 appends a report to the log, and notes its offset in the flags.
// The message before that offset may be cut short, and is then skipped.
func (d *decoder) peekMessage() (kind byte, payload []byte, err error) {
	for {
		room := d.roomBeforeAppended()
		header := d.in.Peek(min(messageHeaderSize, room))
		size := messageHeaderSize
		if len(header) == messageHeaderSize {
			kind = header[2]
			if !isLetter(kind) {
				return 0, nil, d.in.Damaged(fmt.Sprintf("%#02x is no kind of message", kind))
			}
			size += int(binary.LittleEndian.Uint16(header))
		}
		found := d.in.Peek(min(size, room))
		if len(found) == size {
			return kind, found[messageHeaderSize:], nil
		}
		if err := d.skipCutMessage(found, room); err != nil {
			return 0, nil, err
		}
	}
}

// roomBeforeAppended returns how many bytes a message can have before it meets data that was appended.
func (d *decoder) roomBeforeAppended() int {
	for len(d.appendedAt) > 0 {
		if room := d.appendedAt[0] - d.in.Offset(); room > 0 {
			return int(min(room, math.MaxInt32))
		}
		d.appendedAt = d.appendedAt[1:]
	}
	return math.MaxInt32
}

// skipCutMessage moves past the part of a message that was written. It returns io.EOF unless appended data follows.
func (d *decoder) skipCutMessage(part []byte, room int) error {
	offset := d.in.Offset()
	if err := d.checkCut(part); err != nil {
		return binlog.Errorf(offset, "%w", err)
	}
	if len(part) == room { // The message was cut by appended data, and not by the end of the log.
		d.in.NoteCut(offset)
		d.in.Skip(room)
		return nil
	}
	err := d.in.End()
	if errors.Is(err, io.EOF) && len(d.appendedAt) > 0 {
		d.in.NoteCut(offset) // The appended data that the flags promise is not there.
	}
	return err
}

// checkCut returns an error if a message only seems to be cut short, because its size is damaged.
// To take that for the end of the log would leave the messages after it unjudged.
func (d *decoder) checkCut(part []byte) error {
	if len(part) < messageHeaderSize+idSize {
		return nil
	}
	if part[2] == kindData {
		return d.checkDataHeader(part)
	}
	// Any other kind may have any size. So look for the header of a data message inside it.
	for rest := part[1:]; len(rest) >= messageHeaderSize+idSize; rest = rest[1:] {
		if rest[2] == kindData && d.checkDataHeader(rest) == nil {
			return damaged("the size of a message runs over the messages after it")
		}
	}
	return nil
}

// checkDataHeader returns an error unless the size and the ID at the start of a data message agree.
func (d *decoder) checkDataHeader(start []byte) error {
	size := int(binary.LittleEndian.Uint16(start))
	_, err := d.subscriptionOf(start[messageHeaderSize:], size)
	return err
}

func isLetter(kind byte) bool { return 'A' <= kind && kind <= 'Z' || 'a' <= kind && kind <= 'z' }
