package container

import (
	"bufio"
	"errors"
	"hash/crc32"
	"io"
)

const inputBufferBytes = 64 << 10

// An input is the bytes of a file, with what the checks need to know of those read so far.
type input struct {
	reader *bufio.Reader
	offset int64
	crc    uint32           // of the current section
	tail   [len(Magic)]byte // the last bytes
}

// readInto appends the next n bytes to a buffer. The buffer grows only as they arrive, so a damaged
// length costs no memory. If the file ends first, the error is io.EOF.
func (in *input) readInto(buffer []byte, n uint64) ([]byte, error) {
	for n > 0 {
		piece, err := in.next(n)
		buffer = append(buffer, piece...)
		if err != nil {
			return buffer, err
		}
		n -= uint64(len(piece))
	}
	return buffer, nil
}

func (in *input) skip(n uint64) error {
	for n > 0 {
		piece, err := in.next(n)
		if err != nil {
			return err
		}
		n -= uint64(len(piece))
	}
	return nil
}

// restIsZero reads on, and reports whether only zeros are left. A file system may leave them after a crash.
func (in *input) restIsZero() (bool, error) {
	for {
		piece, err := in.next(inputBufferBytes)
		for _, b := range piece {
			if b != 0 {
				return false, nil
			}
		}
		if errors.Is(err, io.EOF) {
			return true, nil
		}
		if err != nil {
			return false, err
		}
	}
}

// next returns between 1 and limit bytes, which are valid until the next call, or else an error.
func (in *input) next(limit uint64) ([]byte, error) {
	if _, err := in.reader.Peek(1); err != nil {
		return nil, err
	}
	// Neither call can fail, since the bytes are in the buffer.
	piece, _ := in.reader.Peek(int(min(limit, uint64(in.reader.Buffered()))))
	_, _ = in.reader.Discard(len(piece))

	in.offset += int64(len(piece))
	in.crc = crc32.Update(in.crc, crc32.IEEETable, piece)
	newest := piece[max(0, len(piece)-len(in.tail)):]
	kept := copy(in.tail[:], in.tail[len(newest):])
	copy(in.tail[kept:], newest)
	return piece, nil
}
