package trace

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestJSONArray(t *testing.T) {
	const row = `{"x":1,"y":2}`
	run(t, map[string]example{
		"one line": {log: "[" + row + "," + row + "]", ticks: "1 2|1 2", lines: []int64{1, 1}},
		"indented": {log: "\ufeff[\r\n {\r\n  \"x\": 1,\r\n  \"y\": 2, \"s\": \"}\\\"\\\\\"\r\n },\r\n " + row + "\r\n]\r\n",
			ticks: "1 2|1 2", lines: []int64{2, 6}},
		"joined":        {log: "```json\n[" + row + "]\n[]\n[" + row + "]\n```\n", ticks: "1 2|1 2"},
		"empty":         {log: "[]\n", err: "no rows"},
		"cut":           {log: "[" + row + ",\n" + `{"x":1,"y":2`, ticks: "1 2", warning: "no closing ], at line 2"},
		"cut at once":   {log: `[{"x":1`, err: "cut short before its first row"},
		"no brace":      {log: "[" + row + ",\n" + `{"x":1,` + "\n" + row + "]", ticks: "1 2", err: "line 3: expected a key"},
		"no quote":      {log: "[" + row + `,{"x":"1}]`, ticks: "1 2", err: "never closed"},
		"no comma":      {log: "[" + row + row + "]", ticks: "1 2", err: "expected a comma"},
		"not an object": {log: "[\n1]", err: "line 2: expected {"},
		"more rows":     {log: "[" + row + "]\n" + row, ticks: "1 2", err: "line 2: more text follows"},
		"unknown key":   {log: `[{"x":1}]`, ticks: "1 NaN", err: `has the key "y"`, warning: "had no key"},
	})

	const rows = 100_000 // They make a line of more than 1 MiB.
	long := "[" + strings.Repeat(row+",", rows-1) + row + "]"
	reader, err := NewReader(strings.NewReader(long), []string{"x"})
	require.NoError(t, err)
	read := 0
	for _, err = reader.Read(); err == nil; _, err = reader.Read() {
		read++
	}
	assert.Equal(t, io.EOF, err)
	assert.Equal(t, rows, read)
	assert.Contains(t, readAll(io.MultiReader(strings.NewReader(`[{"x":"`), endless('a')), "x").err, "limit of 1 MiB")
}
