package column

import (
	"bufio"
	"errors"
	"io"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// checkNotJoined refuses files that were joined end to end. The last footer would be
// taken for that of the first file, and so the rows of the others would be left out unseen.
//
// Only indexes lie between the last chunk and the footer, so the search is short.
func (f *File) checkNotJoined() error {
	const seam = Magic + Magic
	offset := f.endOfChunks()
	rest := bufio.NewReader(io.NewSectionReader(f.bytes, offset, f.footerOffset-offset))
	for ; ; offset++ {
		next, err := rest.Peek(len(seam))
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return binlog.Errorf(offset, "%w", err)
		case string(next) == seam:
			return binlog.Errorf(offset+int64(len(Magic)),
				"another Parquet file starts here: if several were joined, give each by itself")
		}
		_, _ = rest.Discard(1) // This cannot fail, since the byte is in the buffer.
	}
}

// endOfChunks returns the offset after the last chunk, or that of the footer if that comes first.
func (f *File) endOfChunks() int64 {
	var end int64
	for _, group := range f.groups {
		for i := range group.Columns {
			chunk := &group.Columns[i].MetaData
			end = max(end, startOf(chunk)+chunk.TotalCompressedSize)
		}
	}
	return min(end, f.footerOffset)
}
