package cdr

import (
	"testing"

	"github.com/stretchr/testify/require"
)

const littleEndian = "\x00\x01\x00\x00"

// decode returns the value at a path of a message, as text.
func decode(t *testing.T, typ *Type, path, data string) (value string, leftOver int, err error) {
	indices, found := typ.Find(path)
	require.True(t, found, path)
	var selected Selection
	selected.Add(indices, 0)
	var decoder Decoder
	readings, leftOver, err := decoder.Decode(typ, &selected, []byte(littleEndian+data))
	require.Len(t, readings, 1)
	return string(readings[0].Value.Append(nil)), leftOver, err
}

func mustParse(t *testing.T, definition string) *Type {
	typ, err := ParseMsg("p/msg/T", definition)
	require.NoError(t, err)
	return typ
}

// In the data, a dot is padding.
func TestAlignment(t *testing.T) {
	for _, test := range []struct{ definition, data string }{
		{"uint8 a\nint64 x", "a.......\xfe\xff\xff\xff\xff\xff\xff\xff"},
		{"string a\nint16 x", "\x03\x00\x00\x00ab\x00.\xfe\xff"},
		{"float64[] a\nint8 x", "\x00\x00\x00\x00\xfe"},
		{"float64[] a\nint8 x", "\x01\x00\x00\x00....aaaaaaaa\xfe"},
		{"P[2] a\nint8 x\n===\nMSG: p/P\nint16 b\nint8 c", "bbc.bbc\xfe"},
		{"Empty a\nint8 x\n===\nMSG: p/Empty", "a\xfe"},
	} {
		value, leftOver, err := decode(t, mustParse(t, test.definition), "x", test.data)
		require.NoError(t, err, test.definition)
		require.Equal(t, "-2", value, test.definition)
		require.Zero(t, leftOver, test.definition)
	}
}

func TestAMessageThatDoesNotFitItsDefinitionIsAnError(t *testing.T) {
	for want, test := range map[string]struct{ definition, data string }{
		"shorter than":      {"int8 x\nint32 y", "x...yyy"},
		"at most 1":         {"int8 x\nint8[<=1] y", "x...\x02\x00\x00\x00yy"},
		"value 2 in a bool": {"bool x", "\x02"},
		"wstring":           {"int8 x\nwstring y", "x...\x01\x00\x00\x00yyyy"},
	} {
		_, _, err := decode(t, mustParse(t, test.definition), "x", test.data)
		require.ErrorContains(t, err, want)
	}
}

func TestAnArrayOfArraysInIDL(t *testing.T) {
	typ, err := ParseIDL("p/msg/T", "module p { module msg { typedef octet row[3]; struct T { row m[2]; }; }; };")
	require.NoError(t, err)
	value, _, err := decode(t, typ, "m.1.0", "\x01\x02\x03\x04\x05\x06")
	require.NoError(t, err)
	require.Equal(t, "4", value)
	require.Equal(t, []string{"t.m[0][0]", "t.m[0][1]", "t.m[0][2]", "t.m[1][0]"}, typ.AppendNames(nil, "t", nil, 4))
	for _, path := range []string{"m", "m.1", "m.2.0", "m.0.3", "m.0.0.0", "n"} {
		_, found := typ.Find(path)
		require.False(t, found, path)
	}
}

func TestAnAnnotationThatChangesTheBytesIsRefused(t *testing.T) {
	_, err := ParseIDL("p/msg/T", "module p { struct T { @optional long x; }; };")
	require.ErrorContains(t, err, "@optional")
}
