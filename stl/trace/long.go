package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// A long table may make up new names for ever, so only some of the unwanted ones are remembered.
const (
	maxUnwantedNames  = 4096
	maxUnwantedLength = 256
)

// A longTable keeps track of the names in a long table: a log whose rows each have a name and a value.
// The usual kind of table, with a column for each signal, is called wide.
type longTable struct {
	nameColumn, valueColumn int    // indices into the columns of [Rows]
	nameHeading             string // what the query calls the column of names
	optionName              string // what the user calls the choice of a long table

	byName   map[string]*longName
	unwanted int // how many names in byName are not those of a signal
}

// A longName is a name that is wanted, or that a row has had, or both.
type longName struct {
	signals []int // those of the query that have this name
	seen    bool
}

func newLongTable(q Query, optionName string) *longTable {
	l := &longTable{nameHeading: q.NameColumn, optionName: optionName, byName: map[string]*longName{}}
	for i, signal := range q.Signals {
		if l.byName[signal.Name] == nil {
			l.byName[signal.Name] = &longName{}
		}
		entry := l.byName[signal.Name]
		entry.signals = append(entry.signals, i)
	}
	return l
}

// noteName records that a row has a name, and returns the signals of that name.
func (l *longTable) noteName(name string) []int {
	if entry, ok := l.byName[name]; ok {
		entry.seen = true
		return entry.signals
	}
	if l.unwanted < maxUnwantedNames && len(name) <= maxUnwantedLength {
		l.byName[name] = &longName{seen: true}
		l.unwanted++
	}
	return nil
}

// has reports whether a row has had a name.
func (l *longTable) has(name string) bool {
	entry, ok := l.byName[name]
	return ok && entry.seen
}

// names returns the names that rows have had, sorted.
func (l *longTable) names() []string {
	var names []string
	for name, entry := range l.byName {
		if entry.seen {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// endError returns what ends the log: io.EOF, unless no row has had a signal that is required.
func (l *longTable) endError(signals []Signal) error {
	for _, signal := range signals {
		if !signal.Optional && !l.has(signal.Name) {
			return &UnknownNameError{Name: signal.Name, Known: l.names()}
		}
	}
	return io.EOF
}

// caseWarnings warns of each unwanted name that differs from that of a signal only in letter case.
func (l *longTable) caseWarnings(signals []Signal) []string {
	wanted := map[string]string{}
	for _, signal := range signals {
		wanted[strings.ToLower(signal.Name)] = signal.Name
	}
	var warnings []string
	for _, name := range l.names() {
		signal, resembles := wanted[strings.ToLower(name)]
		if resembles && len(l.byName[name].signals) == 0 {
			warning := fmt.Sprintf("the rows named %q are not read as %q: under %s, letter case counts",
				name, signal, l.optionName)
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
