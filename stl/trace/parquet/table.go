package parquet

import (
	"errors"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// A table finds the columns that names stand for, and moves through their rows together.
type table struct {
	file    *column.File
	sampler *typed.Sampler
	row     int64 // the number of the current row, which is 0 before the first

	names     name.Set
	plain     map[string][]*column.Column // those outside lists and maps, by name
	repeating []*column.Column            // all others

	readers  []*column.Reader
	readerOf map[*column.Column]*column.Reader
	listed   []*column.Column // those whose items are added to names, row by row
	scratch  []byte
}

func newTable(file *column.File, sampler *typed.Sampler) *table {
	t := &table{
		file:     file,
		sampler:  sampler,
		plain:    map[string][]*column.Column{},
		readerOf: map[*column.Column]*column.Reader{},
	}
	for _, c := range file.Columns {
		if c.IsKeys {
			continue
		}
		if c.Repeats() {
			t.repeating = append(t.repeating, c)
		}
		if inMap(c) { // Only the rows can tell the keys of a map.
			continue
		}
		spelled := string(t.spell(c, column.Indices{})) // Of a list, this is the first item.
		t.names.Add(spelled)
		if !c.Repeats() {
			t.plain[spelled] = append(t.plain[spelled], c)
		}
	}
	return t
}

func inMap(c *column.Column) bool {
	return slices.ContainsFunc(c.Path, func(step column.Step) bool { return step.Keys != nil })
}

// open makes sure that a column is read, with the keys of the maps around it.
func (t *table) open(c *column.Column) *column.Reader {
	for _, step := range c.Path {
		if step.Keys != nil {
			t.open(step.Keys)
		}
	}
	if t.readerOf[c] == nil {
		t.readerOf[c] = t.file.NewReader(c)
		t.readers = append(t.readers, t.readerOf[c])
	}
	return t.readerOf[c]
}

func (t *table) ended() bool { return t.row == t.file.RowCount }

// next moves every open column to the next row.
func (t *table) next() error {
	if t.row == 0 && len(t.readers) == 0 && len(t.file.Columns) > 0 {
		t.open(t.file.Columns[0]) // Otherwise nothing would check the footer's count of rows.
	}
	if len(t.readers) == 0 {
		return errors.New("the log has no columns")
	}
	t.row++
	for _, reader := range t.readers {
		if err := reader.Next(); err != nil {
			return err
		}
	}
	for _, c := range t.listed {
		t.learnNames(c)
	}
	return nil
}
