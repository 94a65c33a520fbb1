// Package table turns lines into rows, for CSV and the formats like it. A [Search] finds the header,
// and a [Table] reads what is below it.
//
// A row takes one of two paths. Most take the fast one, in plain.go. Every other line is split into
// cells, told apart from comments and the like (skip.go, footer.go), and checked against
// the table's width (width.go).
//
// A line is judged by its cells, in the words of package cell. A sample is a cell that reads as a number,
// missing or not. A value is a sample that is not missing, or a timestamp. A label is any other text.
// A rule is a line of dashes under the header. A slot is a wanted column, as package row describes.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	unendedRow = message.NewWarning("row", "had no line end",
		"if the log was cut short there, its last number may lack digits")
	swallowedRow = message.NewWarning("row", "ran over several lines with a row's worth of separators in quotes",
		"if a quote there is a stray one, rows were lost")
)

// A Table reads the rows below a header.
type Table struct {
	*row.Log
	separators string // those that a later header may have

	header        header
	columnOf      []int // for each slot that has a column
	hasUnusedTime bool  // a column that is not wanted numbers or dates the rows

	// These come from the first row below the header.
	firstRowLine    int64 // 0 until there is one
	width           int   // how many cells it has
	startsWithValue bool  // it starts with a number or a date
	plain           plainPlan

	cells         cells // of the current line, unless that took the fast path
	cellsLine     int64 // the line that cells starts on
	lastEmptyLine int64
	emptyRows     []lineRange // rows of empty cells that may yet be ticks
	rowNameDoubt  rowNameDoubt
}

func newTable(log *row.Log, h header, separators string) (*Table, error) {
	t := &Table{Log: log, separators: separators, columnOf: make([]int, len(log.Slots))}
	if err := t.setHeader(h); err != nil {
		return nil, err
	}
	return t, nil
}

// setHeader starts the table anew, below a header.
func (t *Table) setHeader(h header) error {
	if err := h.check(t.Log); err != nil {
		return err
	}
	t.header = h
	t.cells.separator = h.separator
	t.Numbers.Semicolons = h.separator == ';'

	t.hasUnusedTime = false
	t.firstRowLine = 0
	t.width = 0
	t.plain = plainPlan{}
	t.emptyRows = nil
	t.Columns = name.Set{}
	t.Clear()

	for column, slot := range h.slots {
		if h.columns[column] != "" {
			t.Columns.Add(h.columns[column])
		}
		if slot != row.NoSlot {
			t.columnOf[slot] = column
			t.Slots[slot].Found = true
		} else if timeOrIndexName.MatchString(h.columns[column]) {
			t.hasUnusedTime = true
		}
	}
	return nil
}

// hasRows reports whether a row has been read below the current header.
func (t *Table) hasRows() bool { return t.firstRowLine != 0 }

// want returns how a column is read. For one that is not wanted, every field is false.
func (t *Table) want(column int) row.Want {
	slot := t.header.slots[column]
	if slot == row.NoSlot {
		return row.Want{}
	}
	return t.Slots[slot].Want
}

// Place implements [row.Parser].
func (t *Table) Place(slot int) message.Place { return t.header.place(t.Line, t.columnOf[slot]) }

// Cell implements [row.Parser].
func (t *Table) Cell(column string) []byte {
	if t.cellsLine != t.Line { // The row took the fast path.
		t.cells.split(t.Lines.Last())
		t.cellsLine = t.Line
	}
	index := slices.Index(t.header.columns, column)
	if index < 0 || index >= t.cells.len() {
		return nil
	}
	return t.cells.at(index)
}

// Next implements [row.Parser].
func (t *Table) Next() error {
	for {
		line, err := t.Lines.Next()
		if err != nil {
			t.dropEmptyRows()
			return err
		}
		t.Line = t.Lines.Number()
		if t.readPlain(line) {
			return nil
		}
		isRow, err := t.readAnyLine(line)
		if isRow || err != nil {
			return err
		}
	}
}

// readAnyLine is the slow path. It reports whether the line gave a row.
func (t *Table) readAnyLine(line []byte) (bool, error) {
	line = bytes.TrimPrefix(line, []byte(text.ByteOrderMark))
	t.cells.split(line)
	t.cellsLine = t.Line
	skipped, err := t.skipUnlessRow(line)
	if skipped || err != nil {
		return false, err
	}
	if len(t.emptyRows) > 0 {
		// This row shows that the empty ones before it are ticks. They go first, and it is read again.
		t.Lines.UnreadLast()
		t.giveEmptyRow()
		return true, nil
	}
	if t.cells.inQuotes {
		if err := t.readQuotedLines(len(line)); err != nil {
			return false, err
		}
	}
	if err := t.checkWidth(); err != nil {
		return false, err
	}
	if err := t.storeCells(); err != nil {
		return false, err
	}
	return true, t.checkTimesAgree()
}

// readQuotedLines adds the next lines to a row for as long as a quoted cell goes on. It has size bytes so far.
func (t *Table) readQuotedLines(size int) error {
	for t.cells.inQuotes {
		at := t.header.place(t.Line, t.cells.len())
		line, err := t.Lines.Next()
		if errors.Is(err, io.EOF) {
			return at.Errorf("a quote opens and is never closed")
		}
		if err != nil {
			return err
		}
		size += len(line) + 1
		if size > text.MaxRow {
			return at.Errorf("a quote opens, and the row grows past the limit of 1 MiB")
		}
		t.cells.addLine(line)
		if t.cells.strayQuote {
			return at.Errorf("a quote opens, and closes in the middle of a cell on line %d", t.Lines.Number())
		}
	}
	// Two stray quotes make one cell of all the rows between them, separators included.
	separator := cmp.Or(t.cells.separator, ' ') // The constant spaces is 0.
	if bytes.Count(t.cells.joined, []byte{separator}) >= t.header.width()-1 {
		t.Warnings.Add(swallowedRow, t.Here())
	}
	return nil
}

// storeCells fills the slots from the cells. A column that the row ends before is empty.
func (t *Table) storeCells() error {
	for column, slot := range t.header.slots {
		if slot == row.NoSlot {
			continue
		}
		var written []byte
		if column < t.cells.len() {
			written = t.cells.written(column)
		}
		if err := t.Store(slot, written, t.header.place(t.Line, column)); err != nil {
			return err
		}
		if column == t.cells.len()-1 && t.Lines.Unended() {
			t.Warnings.Add(unendedRow, t.Here())
		}
	}
	return t.Numbers.CheckMark()
}

// checkTimesAgree refuses a row in which several columns with the name of the time differ.
func (t *Table) checkTimesAgree() error {
	for _, column := range t.header.moreTimeColumns {
		first := t.columnOf[t.TimeSlot]
		if column >= t.cells.len() || !bytes.Equal(t.cells.at(column), t.cells.at(first)) {
			at := t.header.place(t.Line, column)
			return at.Errorf("duplicate column: the time here is not that of column %d; rename one", first+1)
		}
	}
	return nil
}
