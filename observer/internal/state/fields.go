package state

// Fields points to each field of one state that a copy must take.
type Fields []field

// FieldsOf returns the Fields of a state that is allocated, such as one part of a larger state.
func FieldsOf(d Declarer) Fields {
	counter := Visitor{job: measure}
	d.Declare(&counter)
	collector := Visitor{job: collect, fields: make(Fields, 0, counter.listed)}
	d.Declare(&collector)
	return collector.fields
}

// CopyFrom makes the state equal to another of the same shape.
func (f Fields) CopyFrom(other Fields) {
	other = other[:len(f)]
	for i, field := range f {
		field.copyFrom(other[i])
	}
}

// A field can take the contents of another of its own type.
// Each kind is a single pointer, which an interface holds without an allocation.
type field interface {
	copyFrom(other field)
}

type valueField[T any] struct{ value *T }

func (f valueField[T]) copyFrom(other field) { *f.value = *other.(valueField[T]).value }

type sliceField[T any] struct{ slice *[]T }

func (f sliceField[T]) copyFrom(other field) { copy(*f.slice, *other.(sliceField[T]).slice) }

type queueField[T any] struct{ slice *[]T }

func (f queueField[T]) copyFrom(other field) {
	*f.slice = append((*f.slice)[:0], *other.(queueField[T]).slice...)
}
