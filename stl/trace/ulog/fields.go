package ulog

import (
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/flightlog"
)

// FieldCount implements [flightlog.Layout].
func (f *format) FieldCount() int { return f.fieldCount }

// Fields implements [flightlog.Layout]. Each element of an array or of a nested format is a field.
func (f *format) Fields() ([]flightlog.Field, error) {
	return f.appendFields(make([]flightlog.Field, 0, f.fieldCount), "", 0), nil
}

// appendFields appends the fields of a format that lies at an offset in the message, with a prefix to their names.
func (f *format) appendFields(fields []flightlog.Field, prefix string, offset int) []flightlog.Field {
	for _, m := range f.members {
		if m.nested != nil && m.nested.fieldCount == 0 {
			continue // It is all padding, however long it is.
		}
		for i := range max(m.arrayLength, 1) {
			name := prefix + m.name
			if m.arrayLength > 0 {
				name += "[" + strconv.Itoa(i) + "]"
			}
			at := offset + m.offset + i*m.elementSize
			if m.nested != nil {
				fields = m.nested.appendFields(fields, name+".", at)
			} else {
				fields = append(fields, flightlog.Field{Name: name, Type: m.basic, Offset: at, Size: m.elementSize})
			}
		}
	}
	return fields
}
