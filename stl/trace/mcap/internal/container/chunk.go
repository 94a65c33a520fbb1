package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// A chunkHeader is what a chunk says of its contents.
type chunkHeader struct {
	size        uint64 // once they are decompressed
	crc         uint32
	compression []byte
	storedSize  uint64
}

func readChunkHeader(fields *fieldReader) chunkHeader {
	var header chunkHeader
	fields.take(16) // These are the earliest and the latest log time.
	header.size = fields.unsigned(8)
	header.crc = uint32(fields.unsigned(4))
	header.compression = fields.prefixed()
	header.storedSize = fields.unsigned(8)
	return header
}

// readChunk checks a whole chunk before it hands on any of its records.
func (r *Reader) readChunk(body []byte) error {
	fields := fieldReader{rest: body}
	header := readChunkHeader(&fields)
	stored := fields.take(header.storedSize)
	if fields.short {
		return tooShort("chunk")
	}
	if header.size > MaxRecordBytes {
		return pastLimit("a decompressed chunk", header.size)
	}
	records, err := r.chunks.decompress(header.compression, stored, header.size)
	if err != nil {
		// The cause is not wrapped, since an io.EOF would pass for the end of the log.
		return fmt.Errorf("the chunk cannot be decompressed: %s", err.Error())
	}
	if uint64(len(records)) != header.size {
		return fmt.Errorf("the log is damaged: the chunk does not hold the %d bytes that it states", header.size)
	}
	if header.crc != 0 { // Otherwise the time to compute one is spared.
		if err := checkCRC("the chunk", header.crc, crc32.ChecksumIEEE(records)); err != nil {
			return err
		}
	}
	rest, err := r.readRecords(records)
	if err == nil && len(rest) > 0 {
		return errors.New("the log is damaged: a record runs past the end of its chunk")
	}
	return err
}

// readCutChunk reads the whole records of a chunk in which the file ends, and then returns io.EOF.
func (r *Reader) readCutChunk(body []byte) error {
	fields := fieldReader{rest: body}
	header := readChunkHeader(&fields)
	if fields.short {
		return io.EOF
	}
	if header.storedSize != 0 && header.storedSize < uint64(len(fields.rest)) {
		return errors.New("the log is damaged: the chunk's length is greater than that of its contents")
	}
	// The decompression is bound to fail, and gives what came before the cut.
	records, _ := r.chunks.decompress(header.compression, fields.rest, MaxRecordBytes)
	if _, err := r.readRecords(records); err != nil {
		return err
	}
	return io.EOF
}

// readRecords reads the whole records in the contents of a chunk, and returns what is left.
func (r *Reader) readRecords(records []byte) (rest []byte, err error) {
	for len(records) >= prefixBytes {
		length := binary.LittleEndian.Uint64(records[1:])
		body := records[prefixBytes:]
		if length > uint64(len(body)) {
			break
		}
		if err := r.readContent(records[0], body[:length]); err != nil {
			return nil, err
		}
		records = body[length:]
	}
	return records, nil
}

// A decompressor keeps its decoders and its buffer from one chunk to the next.
type decompressor struct {
	zstd   *zstd.Decoder
	lz4    *lz4.Reader
	stored bytes.Reader
	output bytes.Buffer
}

// decompress returns the contents of a chunk, valid until the next call. It stops one byte past the
// limit, so that the caller can tell that there is too much. With an error it returns what came before.
func (d *decompressor) decompress(compression, stored []byte, limit uint64) ([]byte, error) {
	if len(compression) == 0 {
		return stored, nil
	}
	d.stored.Reset(stored)
	decoder, err := d.decoder(compression)
	if err != nil {
		return nil, err
	}
	d.output.Reset()
	_, err = d.output.ReadFrom(io.LimitReader(decoder, int64(limit)+1))
	return d.output.Bytes(), err
}

// decoder returns a reader that decompresses d.stored.
func (d *decompressor) decoder(compression []byte) (io.Reader, error) {
	switch string(compression) {
	case "zstd":
		if d.zstd != nil {
			return d.zstd, d.zstd.Reset(&d.stored)
		}
		// With a concurrency of 1 it starts no goroutine, and so need not be closed.
		var err error
		d.zstd, err = zstd.NewReader(&d.stored,
			zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(MaxRecordBytes))
		return d.zstd, err
	case "lz4":
		if d.lz4 == nil {
			d.lz4 = lz4.NewReader(nil)
		}
		d.lz4.Reset(&d.stored)
		return d.lz4, nil
	}
	return nil, fmt.Errorf("its compression is %s, and only zstd and lz4 are read", message.Quote(compression))
}
