package dataflash

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/flightlog"
)

// A column with arrayLetter is an array of arrayLength numbers of type int16.
const (
	arrayLetter = 'a'
	arrayLength = 32
)

// columnTypes has the type, the size and the scale that each letter of a definition stands for.
var columnTypes = map[byte]flightlog.Field{
	'b': {Type: flightlog.Signed, Size: 1},
	'h': {Type: flightlog.Signed, Size: 2},
	'i': {Type: flightlog.Signed, Size: 4},
	'q': {Type: flightlog.Signed, Size: 8},
	'B': {Type: flightlog.Unsigned, Size: 1},
	'H': {Type: flightlog.Unsigned, Size: 2},
	'I': {Type: flightlog.Unsigned, Size: 4},
	'Q': {Type: flightlog.Unsigned, Size: 8},
	'M': {Type: flightlog.Unsigned, Size: 1}, // a flight mode
	'g': {Type: flightlog.Float, Size: 2},
	'f': {Type: flightlog.Float, Size: 4},
	'd': {Type: flightlog.Float, Size: 8},
	'c': {Type: flightlog.Signed, Size: 2, Divisor: 100},
	'e': {Type: flightlog.Signed, Size: 4, Divisor: 100},
	'C': {Type: flightlog.Unsigned, Size: 2, Divisor: 100},
	'E': {Type: flightlog.Unsigned, Size: 4, Divisor: 100},
	'L': {Type: flightlog.Signed, Size: 4, Divisor: 1e7}, // degrees of latitude or longitude
	'n': {Type: flightlog.Text, Size: 4},
	'N': {Type: flightlog.Text, Size: 16},
	'Z': {Type: flightlog.Text, Size: 64},

	arrayLetter: {Type: flightlog.Signed, Size: 2 * arrayLength},
}

// A definition is what a FMT message says of a type of message.
type definition struct {
	name    string
	size    int    // It includes the header.
	letters string // It has a letter of columnTypes for each column.
	labels  string // It has the names of the columns, between commas.
}

// fmtDefinition is that of FMT itself, which must be known before any can be read.
var fmtDefinition = definition{name: "FMT", size: 89, letters: "BBnNZ", labels: "Type,Length,Name,Format,Columns"}

// A messageType is a definition with its columns parsed. It is the [flightlog.Layout] of the topics of its name.
type messageType struct {
	definition
	columns []flightlog.Field // An array is one column. A column past the last label has no name.
	err     error             // It says why there are no columns. The messages can still be skipped.

	stamp         *flightlog.Field // It is nil if no column has the time since boot.
	microsPerUnit uint64           // It is the unit of the stamp.

	instance *flightlog.Field            // It is nil if the type has only one instance.
	topics   map[string]*flightlog.Topic // The key is the bytes of the instance column.
}

func newMessageType(d definition) *messageType {
	t := &messageType{definition: d, topics: map[string]*flightlog.Topic{}}
	t.columns, t.err = d.parse()
	if len(t.columns) > 0 {
		t.findStamp()
		t.guessInstanceColumn()
	}
	return t
}

// parse returns the columns, with their offsets in the body of a message.
func (d definition) parse() ([]flightlog.Field, error) {
	labels := strings.Split(d.labels, ",")
	var columns []flightlog.Field
	offset := 0
	for i, letter := range []byte(d.letters) {
		column, ok := columnTypes[letter]
		if !ok {
			return nil, fmt.Errorf("it has a column of the unknown type %q", letter)
		}
		if i < len(labels) {
			column.Name = strings.TrimSpace(labels[i])
		}
		column.Offset = offset
		offset += column.Size
		columns = append(columns, column)
	}
	if headerSize+offset != d.size {
		return nil, fmt.Errorf("its columns take %d bytes, and its messages have %d", offset, d.size-headerSize)
	}
	return columns, nil
}

// column returns the column of that name, or nil if there is none.
func (t *messageType) column(name string) *flightlog.Field {
	for i := range t.columns {
		if t.columns[i].Name == name {
			return &t.columns[i]
		}
	}
	return nil
}

// findStamp finds the column that has the time since boot. It counts milliseconds in old logs.
func (t *messageType) findStamp() {
	first := &t.columns[0]
	var stamp *flightlog.Field
	t.microsPerUnit = 1000
	switch {
	case first.Name == "TimeUS" || t.name == "TIME" && first.Name == "StartTime":
		stamp = first
		t.microsPerUnit = 1
	case strings.HasPrefix(t.name, "GPS"):
		stamp = t.column("T") // In old logs, the TimeMS of a GPS is the time of the week.
	case strings.HasPrefix(t.name, "ACC") || strings.HasPrefix(t.name, "GYR"):
		// In old logs, their TimeMS is not by the clock of the other messages.
	default:
		stamp = t.column("TimeMS")
	}
	isWhole := stamp != nil && (stamp.Type == flightlog.Unsigned || stamp.Type == flightlog.Signed)
	if isWhole && (stamp.Size == 4 || stamp.Size == 8) {
		t.stamp = stamp
	}
}

// stampOf returns the time since boot that the body of a message has, or NoStamp.
func (t *messageType) stampOf(body []byte) flightlog.Micros {
	if t.stamp == nil {
		return flightlog.NoStamp
	}
	units := min(t.stamp.Bits(body), math.MaxUint64/1000) // The product must not overflow.
	return flightlog.Stamp(units * t.microsPerUnit)
}

// FieldCount implements [flightlog.Layout].
func (t *messageType) FieldCount() int {
	fields, _ := t.Fields()
	return len(fields)
}

// Fields implements [flightlog.Layout]. Each element of an array is a field.
func (t *messageType) Fields() ([]flightlog.Field, error) {
	fields := make([]flightlog.Field, 0, len(t.columns))
	for i, column := range t.columns {
		switch {
		case column.Name == "": // No signal could name it.
		case t.letters[i] == arrayLetter:
			for j := range arrayLength {
				name := column.Name + "[" + strconv.Itoa(j) + "]"
				item := flightlog.Field{Name: name, Type: column.Type, Offset: column.Offset + 2*j, Size: 2}
				fields = append(fields, item)
			}
		default:
			fields = append(fields, column)
		}
	}
	return fields, t.err
}
