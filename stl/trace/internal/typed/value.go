// Package typed has what the readers of MCAP and Parquet share, whose values are nested and of many types.
// It spells the names of those values, and turns each into the sample that it would give in an export to CSV.
package typed

import "strconv"

// A Kind says which field of a [Value] holds it.
type Kind uint8

// The kinds of value.
const (
	Null  Kind = iota // there is no value
	Bool              // Value.Int is 0 or 1
	Int               // Value.Int holds it
	Uint              // Value.Int holds the bits of a uint64
	Float             // Value.Float holds it
	Text              // Value.Text holds it
	Large             // a number with more whole digits than Value.Float holds; Value.Text has them all
)

// A Value is what a log has in one field.
type Value struct {
	Kind  Kind
	Int   int64
	Float float64
	Text  []byte // it points into the reader's buffer
}

// Append appends the value as a table would have it.
func (v Value) Append(to []byte) []byte {
	switch v.Kind {
	case Bool:
		return strconv.AppendBool(to, v.Int != 0)
	case Int:
		return strconv.AppendInt(to, v.Int, 10)
	case Uint:
		return strconv.AppendUint(to, uint64(v.Int), 10)
	case Float:
		return strconv.AppendFloat(to, v.Float, 'f', -1, 64)
	}
	return append(to, v.Text...)
}
