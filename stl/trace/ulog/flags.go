package ulog

import (
	"encoding/binary"
	"errors"
)

// readFlags reads the message that says which features of the format the log uses.
// It has 8 bytes of flags that a reader may ignore, 8 that it may not, and three offsets of appended data.
func (d *decoder) readFlags(payload []byte, offset int64) error {
	const (
		flagsSize    = 40
		dataAppended = 1
	)
	if offset != fileHeaderSize || len(payload) < flagsSize {
		return damaged("the flags are out of place or too short")
	}
	required := binary.LittleEndian.Uint64(payload[8:])
	if required&^dataAppended != 0 {
		return errors.New("the log's flags ask for a feature of ULog that this reader does not know")
	}
	if required == 0 {
		return nil
	}
	previous := d.in.Offset()
	for offsets := payload[16:flagsSize]; len(offsets) > 0; offsets = offsets[8:] {
		at := int64(binary.LittleEndian.Uint64(offsets))
		if at == 0 {
			continue
		}
		if at < previous {
			return damaged("the offsets of appended data are out of order")
		}
		d.appendedAt = append(d.appendedAt, at)
		previous = at
	}
	return nil
}
