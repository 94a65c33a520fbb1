// Package column reads the columns of a Parquet file, row by row.
//
// A file is a list of row groups. A row group has one chunk for each column, and a chunk is a list of pages.
// The footer, at the end, has the schema and the place of every chunk.
//
// The structures and the encodings of values are parquet-go's. Its reader of whole files is not used, because
// it allocates whatever size a file states: this package checks each size first.
package column

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// Magic starts and ends every Parquet file.
const Magic = "PAR1"

// The limits are far above what writers produce by default, which is pages of about 1 MiB.
const (
	maxFooterBytes = 64 << 20
	maxPageBytes   = 256 << 20
	maxPageValues  = 1 << 24
	maxRowValues   = 1 << 20 // of one column
)

// A File is an open Parquet file.
type File struct {
	Columns  []*Column
	RowCount int64

	bytes        *io.SectionReader
	footerOffset int64
	groups       []format.RowGroup
	decompressor decompressor
}

// Open reads the footer of a file.
func Open(bytes *io.SectionReader) (*File, error) {
	var end [8]byte // the footer's length, and the magic
	endOffset := bytes.Size() - int64(len(end))
	if endOffset >= int64(len(Magic)) {
		if _, err := bytes.ReadAt(end[:], endOffset); err != nil {
			return nil, binlog.Errorf(endOffset, "%v", err)
		}
	}
	if string(end[4:]) != Magic {
		return nil, binlog.Errorf(bytes.Size(), "the file is cut short, or was not closed: "+
			"Parquet cannot be read without the footer at its end")
	}
	length := int64(binary.LittleEndian.Uint32(end[:]))
	if length > maxFooterBytes {
		return nil, binlog.Errorf(endOffset, "a footer of %d bytes is past the limit of %d MiB",
			length, maxFooterBytes>>20)
	}
	f := &File{bytes: bytes, footerOffset: endOffset - length}
	if f.footerOffset < int64(len(Magic)) {
		return nil, binlog.Errorf(endOffset, "the file is damaged: its footer is longer than the file")
	}
	if err := f.readFooter(length); err != nil {
		return nil, binlog.Errorf(f.footerOffset, "the footer cannot be read: %v", err)
	}
	if err := f.checkNotJoined(); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *File) readFooter(length int64) (err error) {
	defer recoverInto(&err)
	var footer format.FileMetaData
	if err := decodeThrift(f.section(f.footerOffset, length), &footer); err != nil {
		return err
	}
	f.Columns, err = columnsOf(footer.Schema)
	if err != nil {
		return err
	}
	f.groups = footer.RowGroups
	for _, group := range f.groups {
		if len(group.Columns) != len(f.Columns) || group.NumRows < 0 || f.RowCount+group.NumRows < 0 {
			return errors.New("a row group does not fit the schema")
		}
		f.RowCount += group.NumRows
	}
	if footer.NumRows != f.RowCount && footer.NumRows != 0 { // Some writers leave the total at 0.
		return fmt.Errorf("it counts %d rows, but its row groups have %d", footer.NumRows, f.RowCount)
	}
	return nil
}

// section returns a reader of some bytes of the file, which knows how many of them are left.
func (f *File) section(offset, length int64) *io.LimitedReader {
	return &io.LimitedReader{R: bufio.NewReader(io.NewSectionReader(f.bytes, offset, length)), N: length}
}

// recoverInto turns a panic into an error. It is deferred wherever parquet-go is given a file's bytes.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("it is damaged (%v)", cause)
	}
}
