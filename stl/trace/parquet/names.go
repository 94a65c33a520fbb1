package parquet

// This file lists the names that a file has. Only its rows can show those inside lists and maps.

import (
	"slices"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// maxNameBytes is the longest name that is remembered from a file's rows. Any name can be asked for.
const maxNameBytes = 256

// listItems makes the table learn the names in all lists and maps as it goes.
func (t *table) listItems() {
	t.listed = slices.DeleteFunc(slices.Clone(t.repeating), (*column.Column).IsTooDeep)
	for _, c := range t.listed {
		t.open(c)
	}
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
