package jsonl

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWalkerVisitsEveryValueWithItsPath(t *testing.T) {
	var visited []string
	w := walker{visit: func(path, value []byte) { visited = append(visited, string(path)+"="+string(value)) }}
	require.NoError(t, w.walk([]byte(`{"a": {"b":[1.50,NaN]}, "\u0063":"x\"}", "a":null}`)))
	assert.Equal(t, []string{
		`a.b.0=1.50`, `a.b.1=NaN`, `a.b=[1.50,NaN]`, `a={"b":[1.50,NaN]}`, `c="x\"}"`, `a=null`,
	}, visited)
}

func TestWalkerStopsAtTheFault(t *testing.T) {
	// The ^ is not part of the line. It shows where the walker must stand.
	for marked, want := range map[string]expectedError{
		`^[1]`:        "{",
		`{^a:1}`:      "a key in quotes",
		`{"a" ^1}`:    "a colon",
		`{"a":^}`:     "a value",
		`{"a":[1^}`:   "a comma or ]",
		`{"a":"b\"^`:  "a closing quote",
		`{"a":1} ^{}`: "the end of the line",
	} {
		before, after, _ := strings.Cut(marked, "^")
		w := walker{visit: func(_, _ []byte) {}}
		assert.Equal(t, want, w.walk([]byte(before+after)), marked)
		assert.Equal(t, len(before), w.pos, marked)
	}
}
