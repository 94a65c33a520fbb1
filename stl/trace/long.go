package trace

import (
	"io"

	"github.com/tristl/tristl/stl/trace/internal/name"
)

// A longTable is a log whose rows each have a name and a value.
// The usual kind of table, with a column for each signal, is called wide.
type longTable struct {
	names                   *name.LongTable
	nameColumn, valueColumn int    // indices into the columns of [Rows]
	nameHeading             string // what the query calls the column of names
	optionName              string // what the user calls the choice of a long table
}

func newLongTable(q Query, optionName string) *longTable {
	var wanted []string
	for _, signal := range q.Signals {
		wanted = append(wanted, signal.Name)
	}
	return &longTable{names: name.NewLongTable(wanted), nameHeading: q.NameColumn, optionName: optionName}
}

// endError returns what ends the log: io.EOF, unless no row has had a signal that is required.
func (l *longTable) endError(signals []Signal) error {
	for _, signal := range signals {
		if !signal.Optional && !l.names.Has(signal.Name) {
			return &UnknownNameError{Name: signal.Name, Known: l.names.List()}
		}
	}
	return io.EOF
}
