package container

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// A Reader reads a file from its start to its end. It uses no index, so it needs none.
type Reader struct {
	in      input
	handler Handler
	chunks  decompressor
	buffer  []byte

	recordOffset int64 // where the current record starts
	dataEnded    bool  // the reader is past the data section, and in the summary
	cutShort     bool

	schemas         map[uint16]Schema
	channels        map[uint16]Channel
	isChannel       [1 << 16]bool // by ID; it spares each message a look in the map
	definitionBytes int
	messageCount    uint64
}

// NewReader checks the first bytes of a file, and returns a reader of its records.
func NewReader(r io.Reader, handler Handler) (*Reader, error) {
	in := input{reader: bufio.NewReaderSize(r, inputBufferBytes)}
	magic, err := in.readInto(nil, uint64(len(Magic)))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, binlog.Errorf(0, "%w", err)
	}
	if string(magic) != Magic {
		return nil, binlog.Errorf(0, "this is not an MCAP file of version 0")
	}
	return &Reader{in: in, handler: handler, schemas: map[uint16]Schema{}, channels: map[uint16]Channel{}}, nil
}

// Offset returns how many bytes have been read.
func (r *Reader) Offset() int64 { return r.in.offset }

// CutShort reports whether the file ended early, and the offset of the record in which it did.
func (r *Reader) CutShort() (offset int64, cut bool) { return r.recordOffset, r.cutShort }

// Advance reads one record, and gives the handler what it holds. At the end of the file, whole or
// cut short, it returns io.EOF. Any other error names its offset.
func (r *Reader) Advance() error {
	r.recordOffset = r.in.offset
	err := r.readRecord()
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errFileEnded):
		return io.EOF
	case !errors.Is(err, io.EOF):
		return binlog.Errorf(r.recordOffset, "%w", err)
	case r.hasReadClosingMagic():
		return binlog.Errorf(r.recordOffset,
			"the log is damaged: this record runs past the end of a file that was closed")
	}
	r.cutShort = true
	return io.EOF
}

// errFileEnded tells the proper end of a file from io.EOF, which inside this package means that it is cut short.
var errFileEnded = errors.New("the file has ended as it should")

// hasReadClosingMagic reports whether the last bytes read are the closing magic. If a record runs
// past them, its length is wrong: the file was not cut.
func (r *Reader) hasReadClosingMagic() bool {
	return r.in.offset > int64(len(Magic)) && string(r.in.tail[:]) == Magic
}

// readRecord reads the next record. It returns errFileEnded after the footer, and io.EOF if the file ends before that.
func (r *Reader) readRecord() error {
	crcBefore := r.in.crc // A section's checksum does not cover the whole of the record that states it.
	var err error
	r.buffer, err = r.in.readInto(r.buffer[:0], prefixBytes)
	if err != nil {
		return err
	}
	opcode := r.buffer[0]
	length := binary.LittleEndian.Uint64(r.buffer[1:])
	if opcode == 0 && length == 0 {
		isUnwritten, err := r.in.restIsZero()
		if err != nil {
			return err
		}
		if isUnwritten {
			return io.EOF
		}
	}
	if r.recordOffset == int64(len(Magic)) && opcode != opHeader {
		return errors.New("the log is damaged: its first record is not a header")
	}
	if err := checkOpcode(opcode); err != nil {
		return err
	}
	switch opcode {
	case opFooter, opSchema, opChannel, opMessage, opChunk, opStatistics, opDataEnd:
		// These are read below.
	default:
		return r.in.skip(length) // The header, indexes, attachments and metadata hold no samples.
	}

	if length > MaxRecordBytes && (opcode != opChunk || length != unfinishedLength) {
		return pastLimit("a record", length)
	}
	r.buffer, err = r.in.readInto(r.buffer, min(length, MaxRecordBytes))
	body := r.buffer[prefixBytes:]
	switch {
	case errors.Is(err, io.EOF) && opcode == opChunk && !r.hasReadClosingMagic():
		return r.readCutChunk(body)
	case err != nil:
		return err
	case length == unfinishedLength:
		return pastLimit("an unfinished chunk", length)
	}

	switch opcode {
	case opChunk:
		return r.readChunk(body)
	case opStatistics:
		return r.checkStatistics(body)
	case opDataEnd:
		return r.endData(body, crcBefore)
	case opFooter:
		return r.endFile(crcBefore)
	}
	return r.readContent(opcode, body)
}

// checkOpcode refuses what the format does not define. To skip it could lose a damaged chunk unseen.
func checkOpcode(opcode byte) error {
	if opcode == 0 || opDataEnd < opcode && opcode < opFirstPrivate {
		return fmt.Errorf("the log is damaged: no record has the opcode %#02x", opcode)
	}
	return nil
}

func pastLimit(what string, size uint64) error {
	return fmt.Errorf("%s of %d bytes is past the limit of %d MiB", what, size, MaxRecordBytes>>20)
}

func tooShort(record string) error {
	return fmt.Errorf("the log is damaged: a %s record is too short for its fields", record)
}

// checkCRC compares two checksums. A writer that computes none states 0.
func checkCRC(of string, stated, computed uint32) error {
	if stated != 0 && stated != computed {
		return fmt.Errorf("the log is damaged: the checksum of %s is %08x, and should be %08x", of, computed, stated)
	}
	return nil
}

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

// readContent reads one of the records that may stand in a chunk as well as outside.
func (r *Reader) readContent(opcode byte, body []byte) error {
	switch {
	case opcode == opMessage:
		return r.readMessage(body)
	case opcode == opSchema:
		return r.readSchema(body)
	case opcode == opChannel:
		return r.readChannel(body)
	case opcode >= opFirstPrivate:
		return nil
	}
	return fmt.Errorf("the log is damaged: a chunk holds a record with the opcode %#02x", opcode)
}

func (r *Reader) readMessage(body []byte) error {
	if len(body) < messageHeaderBytes {
		return tooShort("message")
	}
	channel := binary.LittleEndian.Uint16(body)
	logTime := binary.LittleEndian.Uint64(body[logTimeOffset:])
	if !r.isChannel[channel] {
		return fmt.Errorf("the log is damaged: a message is on channel %d, which was not declared", channel)
	}
	if logTime > math.MaxInt64 {
		return errors.New("the log is damaged: a message was logged after the year 2262")
	}
	r.messageCount++
	return r.handler.Message(r.recordOffset, Message{
		Channel: channel,
		LogTime: int64(logTime),
		Data:    body[messageHeaderBytes:],
	})
}
