package parquet

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// maxSeenNames bounds the unwanted names that are remembered, since a table may make up new ones for ever.
const maxSeenNames = 4096

// A longTable reads a table whose rows each name one signal and give its value.
type longTable struct {
	name, value *field
	signals     map[string][]int // those of the query, by name
	seen        map[string]bool
}

func newLongTable(t *table, q trace.Query) (*longTable, error) {
	name, err := t.require(q.NameColumn)
	if err != nil {
		return nil, err
	}
	value, err := t.require(q.ValueColumn)
	if err != nil {
		return nil, err
	}
	l := &longTable{name: name, value: value, signals: map[string][]int{}, seen: map[string]bool{}}
	for i, signal := range q.Signals {
		l.signals[signal.Name] = append(l.signals[signal.Name], i)
	}
	return l, nil
}

// readRow returns the signals that the current row names, and its value.
func (l *longTable) readRow(sampler *typed.Sampler) (signals []int, value typed.Value, err error) {
	name := sampler.String(l.name.value())
	value = l.value.sampleValue()
	if name == "" {
		if value.Kind != typed.Null {
			err = fmt.Errorf("the row has a value but no name in %s", message.Quote(l.name.name))
		}
		return nil, value, err
	}
	signals = l.signals[name]
	if len(signals) > 0 || len(l.seen) < maxSeenNames && len(name) <= maxNameBytes {
		l.seen[name] = true
	}
	return signals, value, nil
}

// caseWarnings warns of each unwanted name that differs from that of a signal only in letter case.
func (l *longTable) caseWarnings(signals []trace.Signal) []string {
	var warnings []string
	for _, name := range slices.Sorted(maps.Keys(l.seen)) {
		index := slices.IndexFunc(signals, func(s trace.Signal) bool { return strings.EqualFold(s.Name, name) })
		if index >= 0 && len(l.signals[name]) == 0 {
			warnings = append(warnings, fmt.Sprintf(
				"the rows named %s are not read as %s: in a long table, letter case counts",
				message.Quote(name), message.Quote(signals[index].Name)))
		}
	}
	return warnings
}
