package trace

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

var (
	unendedRow = warning{"row", "had no line end",
		"if the log was cut short there, its last number may lack digits"}
	swallowedRow = warning{"row", "ran over several lines with a row's worth of separators in quotes",
		"if a quote there is a stray one, rows were lost"}
)

// A table reads the rows of CSV and its kin.
type table struct {
	*input
	header     header
	separators string // that a later header may have
	slots      []int  // for each column, its index in names, or unused
	cells      cells
	clocked    bool      // an unused column counts or dates the rows
	empties    []stretch // rows of empty cells that may yet be ticks

	firstRow int64 // its line, or 0 before it
	width    int   // the first row's, which every row must have
	numbered bool  // the first row starts with a number or a date
}

func newTable(in *input, h header, separators string) (source, error) {
	t := &table{input: in, separators: separators}
	if err := t.setHeader(h); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *table) setHeader(h header) error {
	if err := h.check(t.input); err != nil {
		return err
	}
	t.header, t.cells.separator, t.empties = h, h.separator, nil
	t.decimals.semicolons = h.separator == ';'
	t.row.setMissing()
	t.slots = slices.Repeat([]int{unused}, len(h.columns))
	for slot, fits := range h.fits {
		if t.row.empty[slot] = len(fits) == 0; len(fits) > 0 {
			t.slots[fits[0]] = slot
		}
	}
	t.clocked = false
	for column, name := range h.columns {
		t.clocked = t.clocked || t.slots[column] == unused && clockName.MatchString(name)
	}
	return nil
}

func (t *table) next() (*row, error) {
	for {
		line, err := t.lines.next()
		if err != nil {
			t.dropEmptyRows()
			return nil, err
		}
		t.row.line = t.lines.number
		if t.readPlain(line) {
			return &t.row, nil
		}
		if ok, err := t.read(line); ok || err != nil {
			return &t.row, err
		}
	}
}

// read reads any line, and reports whether it gave a row.
func (t *table) read(line []byte) (bool, error) {
	line = bytes.TrimPrefix(line, []byte(byteOrderMark))
	t.cells.split(line)
	if skip, err := t.skips(line); skip || err != nil {
		return false, err
	}
	if len(t.empties) > 0 {
		t.lines.putBack()
		t.giveEmptyRow()
		return true, nil
	}
	if err := t.closeQuotes(len(line)); err != nil {
		return false, err
	}
	if err := t.checkWidth(); err != nil {
		return false, err
	}
	return true, t.storeCells()
}

// closeQuotes adds the next lines to the row for as long as a quoted cell goes on.
func (t *table) closeQuotes(size int) error {
	if !t.cells.open {
		return nil
	}
	for t.cells.open {
		at := t.header.place(t.row.line, t.cells.len())
		line, err := t.lines.next()
		if errors.Is(err, io.EOF) {
			return at.errorf("a quote opens and is never closed")
		}
		if err != nil {
			return err
		}
		if size += len(line) + 1; size > maxRow {
			return at.errorf("a quote opens, and the row grows past the limit of 1 MiB")
		}
		if t.cells.resume(line); t.cells.strayed {
			return at.errorf("a quote opens, and closes in the middle of a cell on line %d", t.lines.number)
		}
	}
	if bytes.Count(t.cells.text, []byte{t.cells.separator}) >= len(t.slots)-1 {
		t.warnings.add(&swallowedRow, t.row.line)
	}
	return nil
}

// checkWidth lets the rows differ from the header by empty cells at the end, if they all do.
func (t *table) checkWidth() error {
	n, named := t.cells.len(), len(t.slots)
	for named > 0 && t.header.columns[named-1] == "" && t.slots[named-1] == unused {
		named--
	}
	want, model := len(t.slots), t.header.line
	switch {
	case n < named || t.cells.used() > len(t.slots):
	case t.firstRow == 0:
		t.firstRow, t.width, t.numbered = t.row.line, n, isValue(t.cells.at(0))
		return nil
	case n == t.width:
		return nil
	case t.width != want:
		want, model = t.width, t.firstRow
	}
	fault, advice := "short", ""
	if n > want {
		fault, advice = "long", ": put quotes around a cell that holds the separator"
		if t.cells.separator == ',' {
			advice += ", or for decimal commas use semicolons and a first line sep=;"
		}
	}
	return t.header.place(t.row.line, min(n, want)).errorf("the row is too %s, with %s where line %d has %d%s",
		fault, count(int64(n), "cell"), model, want, advice)
}

func (t *table) storeCells() error {
	for column, slot := range t.slots {
		if slot == unused {
			continue
		}
		if err := t.store(slot, t.cells.at(column), t.header.place(t.row.line, column)); err != nil {
			return err
		}
		if t.lines.unended && column == t.width-1 {
			t.warnings.add(&unendedRow, t.row.line)
		}
	}
	return t.decimals.check()
}

func (t *table) columns() []string { return t.header.columns }

func (t *table) place(slot int) place {
	return t.header.place(t.row.line, slices.Index(t.slots, slot))
}
