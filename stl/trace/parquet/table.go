package parquet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// maxNameBytes is the longest name that is remembered from a file's rows. Any name can be asked for.
const maxNameBytes = 256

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
		switch {
		case c.IsKeys:
			continue
		case c.Repeats():
			t.repeating = append(t.repeating, c)
		}
		if inMap(c) { // Only the rows can tell the keys of a map.
			continue
		}
		first := string(t.spell(c, column.Indices{}))
		t.names.Add(first)
		if !c.Repeats() {
			t.plain[first] = append(t.plain[first], c)
		}
	}
	return t
}

func inMap(c *column.Column) bool {
	return slices.ContainsFunc(c.Path, func(step column.Step) bool { return step.Keys != nil })
}

// spell returns the name of a cell in the current row, valid until the next call.
func (t *table) spell(c *column.Column, indices column.Indices) []byte {
	spelled := t.scratch[:0]
	var outer column.Indices // These are the indices so far, which find the key of a map.
	level := 0
	for _, step := range c.Path {
		if !step.Repeats {
			spelled = append(spelled, '.')
			spelled = append(spelled, step.Field...)
			continue
		}
		var index int32
		if level < len(indices) {
			index = indices[level]
			outer[level] = index
		}
		level++
		if step.Keys == nil {
			spelled = append(spelled, '[')
			spelled = strconv.AppendInt(spelled, int64(index), 10)
			spelled = append(spelled, ']')
		} else {
			key, _ := cellAt(t.readerOf[step.Keys], outer)
			spelled = append(spelled, '.')
			spelled = append(spelled, t.sampler.String(key)...)
		}
	}
	t.scratch = spelled
	return spelled[len("."):]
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

// listItems makes the table learn the names in all lists and maps as it goes.
func (t *table) listItems() {
	t.listed = slices.DeleteFunc(slices.Clone(t.repeating), (*column.Column).IsTooDeep)
	for _, c := range t.listed {
		t.open(c)
	}
}

// matches returns the fields that a name could mean. They are not open yet.
func (t *table) matches(wanted string) []*field {
	var fields []*field
	if index, _ := t.names.Find([]byte(wanted)); index != name.None {
		wanted = t.names.List()[index]
	}
	for _, c := range t.plain[wanted] {
		fields = append(fields, &field{name: wanted, column: c, wasFound: true})
	}
	dotted := "." + typed.Dotted(wanted)
	for _, c := range t.repeating {
		if choices, ok := matchPath(c.Path, dotted); ok {
			fields = append(fields, &field{name: wanted, column: c, choices: choices, wasFound: !inMap(c)})
		}
	}
	return fields
}

// matchPath returns the items and entries that a dotted name chooses, if it fits a path.
// The name must be given with a dot before it, so that every step starts with one.
func matchPath(path []column.Step, rest string) (choices []choice, ok bool) {
	for i, step := range path {
		rest, ok = strings.CutPrefix(rest, ".")
		if ok && !step.Repeats {
			rest, ok = strings.CutPrefix(rest, typed.Dotted(step.Field))
		}
		if !ok {
			return nil, false
		}
		if !step.Repeats {
			continue
		}
		part, _, _ := strings.Cut(rest, ".")
		if step.Keys != nil && i == len(path)-1 { // The last key may have dots of its own.
			part = rest
		}
		rest = rest[len(part):]
		index, isIndex := typed.Index(part)
		if step.Keys == nil && !isIndex {
			return nil, false
		}
		choices = append(choices, choice{index: int32(index), keyColumn: step.Keys, key: part})
	}
	return choices, rest == ""
}

func (t *table) has(wanted string) bool { return len(t.matches(wanted)) > 0 }

// require returns the one field that a name means, and makes sure that its column is read.
func (t *table) require(wanted string) (*field, error) {
	fields := t.matches(wanted)
	switch {
	case len(fields) == 0:
		return nil, &trace.UnknownNameError{Name: wanted, Known: slices.Clone(t.names.List())}
	case len(fields) > 1:
		return nil, fmt.Errorf("%d columns are called %s: rename one", len(fields), message.Quote(wanted))
	}
	f := fields[0]
	f.reader = t.open(f.column)
	for i := range f.choices {
		f.choices[i].keys = t.readerOf[f.choices[i].keyColumn]
	}
	return f, nil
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

// learnNames adds the names of a column's cells in the current row, within the limits on what is listed.
func (t *table) learnNames(c *column.Column) {
	for _, cell := range t.readerOf[c].Cells {
		if slices.Max(cell.Indices[:]) >= typed.MaxListedItems || len(t.names.List()) >= binlog.MaxNames {
			continue
		}
		spelled := t.spell(c, cell.Indices)
		if _, known := t.names.Find(spelled); !known && len(spelled) <= maxNameBytes {
			t.names.Add(string(spelled))
		}
	}
}
