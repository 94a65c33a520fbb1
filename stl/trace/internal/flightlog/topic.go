package flightlog

import "github.com/tristl/tristl/stl/trace"

// A Topic is one series of messages, such as those of the second battery.
type Topic struct {
	name     string // It ends with the instance, as in IMU[1], unless that is 0.
	layout   Layout
	fields   map[string][]*Field // It is made when a field is first looked up. Several fields may have one name.
	bindings []binding
	timeline *timeline
}

// A binding ties a signal of the query to the field that it names.
type binding struct {
	signal int // It is an index into the signals of the query.
	field  *Field
	isText bool
}

// IsRead reports whether the query reads a field of the topic.
func (t *Topic) IsRead() bool { return len(t.bindings) > 0 }

// fieldsCalled returns the fields that have a name, in the order of their offsets.
func (t *Topic) fieldsCalled(name string) ([]*Field, error) {
	if t.fields == nil {
		fields, err := t.layout.Fields()
		if err != nil {
			return nil, err
		}
		t.fields = make(map[string][]*Field, len(fields))
		for i, field := range fields {
			t.fields[field.Name] = append(t.fields[field.Name], &fields[i])
		}
	}
	return t.fields[name], nil
}

// bind makes the topic give samples of a field, for the signal that has an index in the query.
func (t *Topic) bind(index int, use trace.Use, field *Field) {
	isText := field.Type == Text || field.Type == Char && use == trace.AsText
	t.bindings = append(t.bindings, binding{signal: index, field: field, isText: isText})
}
