package container

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/eof"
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
	in := input{reader: bufio.NewReaderSize(eof.Exact(r), inputBufferBytes)}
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
	opcode, length, err := r.readPrefix()
	if err != nil {
		return err
	}
	if !isRead(opcode) {
		return r.in.skip(length)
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

// readPrefix reads the start of a record into the buffer, and checks that such a record can stand there.
func (r *Reader) readPrefix() (opcode byte, length uint64, err error) {
	r.buffer, err = r.in.readInto(r.buffer[:0], prefixBytes)
	if err != nil {
		return 0, 0, err
	}
	opcode = r.buffer[0]
	length = binary.LittleEndian.Uint64(r.buffer[1:])
	if opcode == 0 && length == 0 {
		isUnwritten, err := r.in.restIsZero()
		if err != nil {
			return 0, 0, err
		}
		if isUnwritten {
			return 0, 0, io.EOF
		}
	}
	if r.recordOffset == int64(len(Magic)) && opcode != opHeader {
		return 0, 0, errors.New("the log is damaged: its first record is not a header")
	}
	return opcode, length, checkOpcode(opcode)
}

// isRead reports whether a record bears on the samples. The header, indexes, attachments and metadata do not.
func isRead(opcode byte) bool {
	switch opcode {
	case opFooter, opSchema, opChannel, opMessage, opChunk, opStatistics, opDataEnd:
		return true
	default:
		return false
	}
}
