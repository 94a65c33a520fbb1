package column

import (
	"errors"
	"fmt"

	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// Indices say which item a value is in, for each step of its path that repeats. The unused ones are 0.
type Indices [MaxRepeats]int32

// A Cell is one value of a row.
type Cell struct {
	Indices Indices
	Value   typed.Value
}

// A Reader reads one column. It holds one page at a time.
type Reader struct {
	// Cells are those of the current row, in the order of their indices. A column that does not repeat has one.
	Cells []Cell

	file  *File
	pages pageReader
	texts []byte // a copy of the cells' texts, since a row may go on in the next page

	nextGroup   int
	rowsLeft    int64 // in the current chunk
	entriesLeft int64 // in the pages of the chunk that have not been read
	chunkEnd    int64
	pageOffset  int64

	nextEntry, nextValue int // in the current page
}

// NewReader returns a reader that stands before the first row of a column.
func (f *File) NewReader(c *Column) *Reader {
	r := &Reader{file: f, pageOffset: f.footerOffset}
	r.pages = pageReader{column: c, decompressor: &f.decompressor}
	r.pages.values.Type = c.Type
	r.pages.dictionary.Type = c.Type
	return r
}

// Next moves to the next row. It may be called [File.RowCount] times.
func (r *Reader) Next() error {
	if err := r.readRow(); err != nil {
		// The cause is not wrapped, since an io.EOF would pass for the end of the log.
		return binlog.Errorf(r.pageOffset, "a page of the column %s cannot be read: %v",
			message.Quote(r.pages.column.name()), err)
	}
	return nil
}

var errWrongRowCount = errors.New("its chunk does not have as many rows as the footer states")

// readRow fills Cells. A row starts at an entry whose repetition level is 0,
// and goes on to the next such entry or to the end of the chunk.
func (r *Reader) readRow() error {
	for r.rowsLeft == 0 {
		if err := r.openChunk(); err != nil {
			return err
		}
	}
	r.rowsLeft--
	r.Cells = r.Cells[:0]
	r.texts = r.texts[:0]

	var indices Indices
	for count := 0; ; count++ {
		more, err := r.findEntry()
		switch {
		case err != nil:
			return err
		case !more && count > 0 && r.rowsLeft == 0:
			return nil // The last row ends with the chunk.
		case !more:
			return errWrongRowCount
		case count > maxRowValues || len(r.texts) > maxPageBytes:
			return fmt.Errorf("a row is past the limit of %d values or %d MiB", maxRowValues, maxPageBytes>>20)
		}
		repetition := r.pages.repetitions[r.nextEntry]
		switch {
		case repetition == 0 && count > 0 && r.rowsLeft > 0:
			return nil // This entry starts the next row.
		case repetition == 0 && count > 0:
			return errWrongRowCount // A row follows the last of the chunk.
		case repetition != 0 && count == 0:
			return errWrongRowCount // The chunk starts in the middle of a row.
		case repetition > 0:
			indices[repetition-1]++
			clear(indices[repetition:])
		}
		if err := r.takeEntry(indices); err != nil {
			return err
		}
	}
}

// takeEntry moves past an entry. It adds a cell, unless the entry only says that a list is empty or null.
func (r *Reader) takeEntry(indices Indices) error {
	c := r.pages.column
	definition := r.pages.definitions[r.nextEntry]
	r.nextEntry++
	if c.Repeats() && definition < c.itemLevels[len(c.itemLevels)-1] {
		return nil
	}
	cell := Cell{Indices: indices}
	if definition == c.maxDefinition {
		var err error
		cell.Value, err = r.pages.value(r.nextValue)
		if err != nil {
			return err
		}
		r.nextValue++
		start := len(r.texts)
		r.texts = append(r.texts, cell.Value.Text...)
		cell.Value.Text = r.texts[start:]
	}
	r.Cells = append(r.Cells, cell)
	return nil
}

// findEntry reads pages until one has an entry left, and reports whether the chunk had one.
func (r *Reader) findEntry() (bool, error) {
	for r.nextEntry == r.pages.entryCount {
		if r.entriesLeft <= 0 {
			return false, nil
		}
		r.pageOffset = r.chunkEnd - r.pages.input.N
		if err := r.pages.readPage(); err != nil {
			return false, err
		}
		r.entriesLeft -= int64(r.pages.entryCount)
		r.nextEntry = 0
		r.nextValue = 0
	}
	return true, nil
}

// openChunk moves to the column's chunk in the next row group.
func (r *Reader) openChunk() error {
	if r.pages.column.IsTooDeep() {
		return fmt.Errorf("its lists nest deeper than the limit of %d", MaxRepeats)
	}
	group := &r.file.groups[r.nextGroup]
	r.nextGroup++
	r.rowsLeft = group.NumRows
	if r.rowsLeft == 0 {
		return nil
	}
	chunk := &group.Columns[r.pages.column.index]
	meta := &chunk.MetaData
	start := startOf(meta)
	room := r.file.footerOffset - start
	switch {
	case chunk.FilePath != "":
		return errors.New("it is in another file")
	case meta.Type != r.pages.column.stored:
		return errors.New("its type is not that of the schema")
	case start < int64(len(Magic)) || meta.TotalCompressedSize < 0 || meta.TotalCompressedSize > room:
		return errors.New("its chunk lies outside the file")
	}
	r.chunkEnd = start + meta.TotalCompressedSize
	r.entriesLeft = meta.NumValues
	r.pages.input = r.file.section(start, meta.TotalCompressedSize)
	r.pages.codec = meta.Codec
	r.pages.dictionary.count = 0
	return nil
}

// startOf returns the offset of a chunk's first page, which is its dictionary if it has one.
func startOf(chunk *format.ColumnMetaData) int64 {
	if chunk.DictionaryPageOffset > 0 {
		return min(chunk.DictionaryPageOffset, chunk.DataPageOffset)
	}
	return chunk.DataPageOffset
}
