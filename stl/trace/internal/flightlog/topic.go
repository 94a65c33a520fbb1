package flightlog

import (
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// maxCachedTexts bounds the memory for a field whose text is seldom the same twice.
const maxCachedTexts = 256

// A Topic is one series of messages, such as those of the second battery.
type Topic struct {
	name     string // It ends with the instance, as in IMU[1], unless that is 0.
	layout   Layout
	fields   map[string]*Field // It is made when a field is first looked up.
	bindings []binding
	timeline *timeline
}

// A binding ties a signal of the query to the field that it names.
type binding struct {
	signal int
	field  *Field
	texts  map[string]string // It maps stored bytes to their text. It is nil if the field is read as a number.
}

// IsRead reports whether the query reads a field of the topic.
func (t *Topic) IsRead() bool { return len(t.bindings) > 0 }

// field returns the field of that name, or nil if there is none.
func (t *Topic) field(name string) (*Field, error) {
	if t.fields == nil {
		fields, err := t.layout.Fields()
		if err != nil {
			return nil, err
		}
		t.fields = make(map[string]*Field, len(fields))
		for i := range fields {
			t.fields[fields[i].Name] = &fields[i]
		}
	}
	return t.fields[name], nil
}

// bind makes the topic give samples of a signal, if it has the field that the signal names.
func (t *Topic) bind(index int, signal trace.Signal) error {
	_, name := splitName(signal.Name)
	field, err := t.field(name)
	if field == nil {
		return err
	}
	b := binding{signal: index, field: field}
	if field.Type == Text || field.Type == Char && signal.As == trace.AsText {
		b.texts = map[string]string{}
	}
	t.bindings = append(t.bindings, b)
	return nil
}

// appendSamples decodes the fields that the query reads from the body of a message.
func (t *Topic) appendSamples(samples []trace.Sample, body []byte) []trace.Sample {
	for i := range t.bindings {
		b := &t.bindings[i]
		if b.texts == nil {
			samples = append(samples, binlog.Number(b.signal, b.field.Number(body)))
		} else {
			samples = append(samples, trace.Sample{Signal: b.signal, Kind: trace.Text, Text: b.text(body)})
		}
	}
	return samples
}

// text returns the text of the field in UTF-8. A text that came before costs no allocation.
func (b *binding) text(body []byte) string {
	stored := BeforeNUL(b.field.Bytes(body))
	if known, ok := b.texts[string(stored)]; ok {
		return known
	}
	if len(b.texts) == maxCachedTexts {
		clear(b.texts)
	}
	key := string(stored)
	b.texts[key] = text.ToUTF8(key)
	return b.texts[key]
}
