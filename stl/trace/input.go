package trace

import (
	"io"
	"math"
	"slices"
)

// An input is what the formats share: the text, what is wanted from it, and the row being read.
type input struct {
	lines    lines
	names    []string // the signals, each once, then the time column unless it is one of them
	signals  int      // how many of the names are signals
	time     int      // the time column's index in names, or unused
	row      row
	decimals decimals
	warnings warnings
}

// unused stands for an index that there is none of.
const unused = -1

// A row is what one record of the log says.
type row struct {
	line    int64
	values  []float64 // one for each signal in names
	stamp   []byte    // the timestamp as written
	stampAt place
}

func newInput(text io.Reader, signals []string, timeColumn string) *input {
	in := &input{lines: newLines(text), time: unused}
	for _, name := range signals {
		in.want(name)
	}
	in.signals = len(in.names)
	in.row.values = make([]float64, in.signals)
	if timeColumn != "" {
		in.time = in.want(timeColumn)
	}
	return in
}

// want returns the index of a name, which it adds if it is new.
func (in *input) want(name string) int {
	if i := slices.Index(in.names, name); i >= 0 {
		return i
	}
	in.names = append(in.names, name)
	return len(in.names) - 1
}

func (in *input) timed() bool { return in.time != unused }

// store puts the cell for one of the names into the row.
func (in *input) store(slot int, cell []byte, at place) (err error) {
	if slot == in.time {
		in.row.stamp, in.row.stampAt = cell, at
	}
	if slot < in.signals {
		in.row.values[slot], err = in.decimals.sample(cell, at)
	}
	return err
}

// setMissing makes every sample of the row missing.
func (r *row) setMissing() {
	for i := range r.values {
		r.values[i] = math.NaN()
	}
}

func (r *row) allMissing() bool {
	return !slices.ContainsFunc(r.values, func(v float64) bool { return !math.IsNaN(v) })
}
