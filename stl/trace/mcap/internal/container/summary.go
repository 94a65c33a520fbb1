package container

// A file has a data section, then a summary of that, and then a footer. This file checks what they say of the data.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

// checkStatistics finds messages that were lost in a file with no checksums.
func (r *Reader) checkStatistics(body []byte) error {
	fields := fieldReader{rest: body}
	if stated := fields.unsigned(8); stated > r.messageCount {
		return fmt.Errorf("the log is damaged: its summary counts %d messages, but it has %d", stated, r.messageCount)
	}
	return nil
}

// endData reads the record that ends the data section, and starts the checksum of the summary.
func (r *Reader) endData(body []byte, sectionCRC uint32) error {
	fields := fieldReader{rest: body}
	stated := uint32(fields.unsigned(4))
	if fields.short {
		return tooShort("data end")
	}
	r.dataEnded = true
	r.in.crc = 0
	return checkCRC("the data section", stated, sectionCRC)
}

// endFile checks the footer, which is in the buffer, and what follows it.
func (r *Reader) endFile(summaryCRC uint32) error {
	const checkedBytes = prefixBytes + 16 // The summary's checksum covers the footer up to itself.
	if len(r.buffer) != checkedBytes+4 {
		return errors.New("the log is damaged: its footer has the wrong length")
	}
	if r.dataEnded {
		computed := crc32.Update(summaryCRC, crc32.IEEETable, r.buffer[:checkedBytes])
		if err := checkCRC("the summary", binary.LittleEndian.Uint32(r.buffer[checkedBytes:]), computed); err != nil {
			return err
		}
	}
	if err := r.in.skip(uint64(len(Magic))); err != nil {
		return err
	}
	if string(r.in.tail[:]) != Magic {
		return errors.New("the log is damaged: the closing magic does not follow its footer")
	}
	isAtEnd, err := r.in.restIsZero()
	if err != nil {
		return err
	}
	if !isAtEnd {
		return errors.New("there is more after the footer: if several logs were joined, give each by itself")
	}
	return errFileEnded
}
