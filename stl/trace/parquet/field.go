package parquet

import (
	"slices"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// A field is what a name stands for: a column and, if that repeats, one of its cells in each row.
type field struct {
	name     string
	column   *column.Column
	reader   *column.Reader
	choices  []choice // one for each list or map around the column
	wasFound bool     // the schema has it or, in a map, some row has had it
	scratch  []byte
}

// A choice picks an item of a list by its index, or an entry of a map by its key.
type choice struct {
	index     int32
	key       string
	keyColumn *column.Column // nil for a list
	keys      *column.Reader // that of keyColumn
}

// value returns the field's value in the current row, which is null if the row lacks the cell.
func (f *field) value() typed.Value {
	if len(f.choices) == 0 {
		return f.reader.Cells[0].Value
	}
	var indices column.Indices
	for level, c := range f.choices {
		indices[level] = c.index
		if c.keys == nil {
			continue
		}
		var found bool
		indices[level], found = f.findKey(c, indices[:level])
		if !found {
			return typed.Value{}
		}
	}
	value, found := cellAt(f.reader, indices)
	f.wasFound = f.wasFound || found
	return value
}

// findKey returns the index of an entry, in the map that has the outer indices.
// Of two with the same key the last counts, as Parquet defines.
func (f *field) findKey(c choice, outer []int32) (index int32, found bool) {
	for i := len(c.keys.Cells) - 1; i >= 0; i-- {
		cell := &c.keys.Cells[i]
		f.scratch = cell.Value.Append(f.scratch[:0])
		if string(f.scratch) == c.key && slices.Equal(cell.Indices[:len(outer)], outer) {
			return cell.Indices[len(outer)], true
		}
	}
	return 0, false
}

// sampleValue is like value, but gives a timestamp in seconds, which is how a spec counts time.
func (f *field) sampleValue() typed.Value {
	value := f.value()
	unit := f.column.Unit
	switch {
	case unit == 0 || value.Kind == typed.Null:
		return value
	case unit >= time.Second:
		return typed.Value{Kind: typed.Float, Float: float64(value.Int) * unit.Seconds()}
	}
	return typed.Value{Kind: typed.Float, Float: float64(value.Int) / float64(time.Second/unit)}
}

// cellAt returns the value that has some indices in the current row of a column.
func cellAt(reader *column.Reader, indices column.Indices) (value typed.Value, found bool) {
	at, found := slices.BinarySearchFunc(reader.Cells, indices, func(cell column.Cell, wanted column.Indices) int {
		return slices.Compare(cell.Indices[:], wanted[:])
	})
	if !found {
		return typed.Value{}, false
	}
	return reader.Cells[at].Value, true
}
