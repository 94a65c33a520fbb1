// Package example holds made-up runs. It replays them through a Suite, makes them plainer, and writes them as CSV.
package example

import (
	"encoding/csv"
	"io"
	"maps"
	"math"
	"slices"
	"sort"
	"strconv"
)

// A Value is a sample: a text if it has one, and else a number.
type Value struct {
	Number  float64
	Text    string
	Missing bool
}

// A Change gives a signal a value from a tick on.
type Change struct {
	Tick  int
	Value Value
}

// A Run has the changes of each signal, in order and from tick 0. A signal that it lacks is 0.
// Runs share their lists of changes, so those are never written to.
type Run struct {
	Ticks   int
	Signals map[string][]Change
}

// Over lays the run over another: a signal that it lacks comes from that one.
func (r Run) Over(other Run) Run {
	signals := map[string][]Change{}
	maps.Copy(signals, other.Signals)
	maps.Copy(signals, r.Signals)
	return Run{Ticks: r.Ticks, Signals: signals}
}

// with returns the run with other changes for one signal.
func (r Run) with(name string, changes []Change) Run {
	return Run{Ticks: r.Ticks, Signals: map[string][]Change{name: changes}}.Over(r)
}

// valueAt returns the value that a signal has at a tick.
func valueAt(changes []Change, tick int) Value {
	later := sort.Search(len(changes), func(i int) bool { return changes[i].Tick > tick })
	if later == 0 {
		return Value{}
	}
	return changes[later-1].Value
}

func (v Value) number() float64 {
	if v.Missing {
		return math.NaN()
	}
	return v.Number
}

// cell returns the value as a log has it.
func (v Value) cell() string {
	const longestPlain = 1e15
	switch {
	case v.Missing:
		return ""
	case v.Text != "":
		return v.Text
	case v.Number == math.Trunc(v.Number) && math.Abs(v.Number) < longestPlain:
		return strconv.FormatInt(int64(v.Number), 10)
	default:
		return strconv.FormatFloat(v.Number, 'g', -1, 64)
	}
}

// WriteCSV writes a header and a row for each tick. The first column counts the ticks.
func (r Run) WriteCSV(w io.Writer) error {
	names := slices.Sorted(maps.Keys(r.Signals))
	counter := "tick"
	for slices.Contains(names, counter) {
		counter += "_"
	}
	table := csv.NewWriter(w)
	if err := table.Write(append([]string{counter}, names...)); err != nil {
		return err
	}
	for tick := range r.Ticks {
		row := []string{strconv.Itoa(tick)}
		for _, name := range names {
			row = append(row, valueAt(r.Signals[name], tick).cell())
		}
		if err := table.Write(row); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}
