package parquet

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// A longTable reads a table whose rows each name one signal and give its value.
type longTable struct {
	nameField, valueField *field
	names                 *name.LongTable
}

func newLongTable(t *table, q trace.Query) (*longTable, error) {
	nameField, err := t.require(q.NameColumn)
	if err != nil {
		return nil, err
	}
	valueField, err := t.require(q.ValueColumn)
	if err != nil {
		return nil, err
	}
	var wanted []string
	for _, signal := range q.Signals {
		wanted = append(wanted, signal.Name)
	}
	return &longTable{nameField: nameField, valueField: valueField, names: name.NewLongTable(wanted)}, nil
}

// readRow returns the signals that the current row names, and its value.
func (l *longTable) readRow(sampler *typed.Sampler) (signals []int, value typed.Value, err error) {
	rowName := sampler.String(l.nameField.value())
	value = l.valueField.sampleValue()
	if rowName == "" {
		if value.Kind != typed.Null {
			err = fmt.Errorf("the row has a value but no name in %s", message.Quote(l.nameField.name))
		}
		return nil, value, err
	}
	return l.names.Note(rowName), value, nil
}
