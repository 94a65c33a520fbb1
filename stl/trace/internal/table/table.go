// Package table turns lines into rows, for CSV and its kin. A [Search] finds the header, and a
// [Table] reads what is below it.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"io"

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
	header     header
	separators string // that a later header may have
	cells      cells
	columnOf   []int     // for each slot that has one
	clocked    bool      // an unused column counts or dates the rows
	empties    []stretch // rows of empty cells that may yet be ticks

	firstRow int64 // its line, or 0 before it
	width    int   // the first row's
	numbered bool  // the first row starts with a number or a date
	names    rowNames
	plain    []step // how to read the usual row, or nil
}

func newTable(log *row.Log, h header, separators string) (*Table, error) {
	t := &Table{Log: log, separators: separators, columnOf: make([]int, len(log.Slots))}
	if err := t.setHeader(h); err != nil {
		return nil, err
	}
	return t, nil
}

// setHeader starts the table anew.
func (t *Table) setHeader(h header) error {
	if err := h.check(t.Log); err != nil {
		return err
	}
	t.header, t.cells.separator, t.Numbers.Semicolons = h, h.separator, h.separator == ';'
	t.clocked, t.empties, t.firstRow, t.width, t.plain = false, nil, 0, 0, nil
	t.Columns = name.Set{}
	t.Clear()
	for column, slot := range h.slots {
		if h.columns[column] != "" {
			t.Columns.Add(h.columns[column])
		}
		if slot == unused {
			t.clocked = t.clocked || clockName.MatchString(h.columns[column])
		} else {
			t.columnOf[slot], t.Slots[slot].Found = column, true
		}
	}
	return nil
}

// Place implements [row.Source].
func (t *Table) Place(slot int) message.Place { return t.header.place(t.Line, t.columnOf[slot]) }

// Next implements [row.Source].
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
		if ok, err := t.read(line); ok || err != nil {
			return err
		}
	}
}

// read reads any line, and reports whether it gave a row.
func (t *Table) read(line []byte) (bool, error) {
	line = bytes.TrimPrefix(line, []byte(text.ByteOrderMark))
	t.cells.split(line)
	if skip, err := t.skips(line); skip || err != nil {
		return false, err
	}
	if len(t.empties) > 0 {
		t.Lines.PutBack()
		t.giveEmptyRow()
		return true, nil
	}
	if err := t.closeQuotes(len(line)); err != nil {
		return false, err
	}
	if err := t.checkWidth(); err != nil {
		return false, err
	}
	return true, cmp.Or(t.storeCells(), t.checkTimesAgree())
}

// closeQuotes adds the next lines to the row for as long as a quoted cell goes on.
func (t *Table) closeQuotes(size int) error {
	if !t.cells.open {
		return nil
	}
	for t.cells.open {
		at := t.header.place(t.Line, t.cells.len())
		line, err := t.Lines.Next()
		if errors.Is(err, io.EOF) {
			return at.Errorf("a quote opens and is never closed")
		}
		if err != nil {
			return err
		}
		if size += len(line) + 1; size > text.MaxRow {
			return at.Errorf("a quote opens, and the row grows past the limit of 1 MiB")
		}
		if t.cells.resume(line); t.cells.strayed {
			return at.Errorf("a quote opens, and closes in the middle of a cell on line %d", t.Lines.Number())
		}
	}
	if bytes.Count(t.cells.joined, []byte{cmp.Or(t.cells.separator, ' ')}) >= len(t.header.slots)-1 {
		t.Warnings.Add(swallowedRow, t.Here())
	}
	return nil
}

func (t *Table) storeCells() error {
	for column, slot := range t.header.slots {
		if slot == unused {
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
	return t.Numbers.Check()
}

func (t *Table) checkTimesAgree() error {
	for _, column := range t.header.twins {
		if first := t.columnOf[t.Time]; column >= t.cells.len() || !bytes.Equal(t.cells.at(column), t.cells.at(first)) {
			return t.header.place(t.Line, column).Errorf("duplicate column: the time here is not that of column %d; rename one", first+1)
		}
	}
	return nil
}
