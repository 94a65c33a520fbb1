package trace

import (
	"io"
	"math"
	"slices"
	"strconv"
)

// An input is what the formats share: the text, what is wanted from it, and the row being read.
type input struct {
	lines    lines
	names    []string // the wanted columns, each once
	wants    []want   // one for each of the names
	numeric  bool     // some are wanted as numbers
	time     int      // the time column's index in names, or unused
	given    []string // the names of a table with no header
	missing  []string
	row      row
	decimals decimals
	warnings warnings
}

// A want says how a column is read.
type want struct{ number, text, sample, optional, sparse bool }

// A source reads rows in order into its input, and then gives io.EOF.
type source interface {
	next() (*row, error)
	columns() []string
	place(slot int) place
}

// unused stands for an index that there is none of.
const unused = -1

// A row is what one record of the log says for each of the names.
type row struct {
	line   int64
	values []float64
	cells  [][]byte
	empty  []bool
}

// newInput also returns where each column is in a row.
func newInput(text io.Reader, columns []Column, s settings) (*input, []int) {
	in := &input{lines: newLines(text), time: unused, given: s.names, missing: s.missing}
	var slots []int
	for _, c := range columns {
		slots = append(slots, in.want(c.Name, want{!c.Text, c.Text, true, c.Optional, c.Optional || c.Sparse}))
	}
	if s.column != "" {
		in.time = in.want(s.column, want{text: true})
	}
	n := len(in.names)
	in.row = row{values: make([]float64, n), cells: make([][]byte, n), empty: make([]bool, n)}
	return in, slots
}

// want returns the index of a name, which it adds if it is new.
func (in *input) want(name string, w want) int {
	in.numeric = in.numeric || w.number
	if i := slices.Index(in.names, name); i >= 0 {
		old := in.wants[i]
		in.wants[i] = want{old.number || w.number, old.text || w.text, old.sample || w.sample, old.optional && w.optional, old.sparse && w.sparse}
		return i
	}
	in.names, in.wants = append(in.names, name), append(in.wants, w)
	return len(in.names) - 1
}

func (in *input) timed() bool { return in.time != unused }

// store puts the cell for one of the names into the row.
func (in *input) store(slot int, cell []byte, at place) (err error) {
	in.row.cells[slot], in.row.empty[slot] = cell, len(cell) == 0
	if in.wants[slot].number {
		in.row.values[slot], err = in.number(cell, at)
	}
	return err
}

func (in *input) number(cell []byte, at place) (float64, error) {
	if slices.Contains(in.missing, string(cell)) {
		return math.NaN(), nil
	}
	value, err := in.decimals.sample(cell, at)
	for _, text := range in.missing {
		if marker, err := strconv.ParseFloat(text, 64); err == nil && marker == value {
			value = math.NaN()
		}
	}
	return value, err
}

// setMissing makes every cell of the row empty.
func (r *row) setMissing() {
	clear(r.cells)
	for i := range r.values {
		r.values[i] = math.NaN()
	}
	for i := range r.empty {
		r.empty[i] = true
	}
}

func (in *input) hasSamples() bool {
	for slot, w := range in.wants {
		if !math.IsNaN(in.row.values[slot]) || w.sample && slot != in.time && w.text && !in.row.empty[slot] {
			return true
		}
	}
	return false
}
