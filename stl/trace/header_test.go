package trace

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHeaderAgainWithOtherSeparatorsAtItsEnd(t *testing.T) {
	run(t, map[string]example{
		"more":  {log: "x\ty\n1\t2\nx\ty\t\n3\t4\n", ticks: "1 2|3 4", warning: "repeated the header"},
		"fewer": {log: "x,y,\n1,2,\nx,y\n3,4,\n", ticks: "1 2|3 4", warning: "repeated the header"},
		"wider": {log: "x,y\n1,2\nx,y,z\n3,4,5\n", ticks: "1 2", err: "line 3"},
	})
}

func TestFirstRowOfDashes(t *testing.T) {
	const log = "x,y\n-,-\n1,2\n-,-\n"
	assert.Equal(t, "NaN NaN|1 2|NaN NaN", readAll(strings.NewReader(log), "x y").ticks)

	source := NewTextLog(strings.NewReader(log))
	_, err := source.Start(Query{Signals: []Signal{{Name: "x"}}})
	require.NoError(t, err)
	for _, line := range []int64{3, 4} {
		record, err := source.Next()
		require.NoError(t, err)
		assert.Equal(t, line, record.Position.Line)
	}
	assert.Contains(t, source.Warnings()[0], "looked like a rule")
}

func TestLongPreambleOfComments(t *testing.T) {
	examples := map[string]example{}
	for _, comment := range []string{"# gain = 5\n", "// x is in m\n", "% note\n\n"} {
		preamble := strings.Repeat(comment, 1100)
		examples[comment] = example{log: preamble + "x,y\n1,2\n", ticks: "1 2"}
	}
	preamble := strings.Repeat("# "+strings.Repeat("a", 1000)+"\n", 1100)
	examples["JSON"] = example{log: preamble + `{"x":1,"y":2}`, ticks: "1 2"}
	examples["no header"] = example{log: preamble + "1;2\n", opts: []Option{WithNames("x", "y")}, ticks: "1 2"}
	for name, e := range examples {
		got := readAll(strings.NewReader(e.log), "x y", e.opts...)
		assert.Equal(t, e.ticks, got.ticks, "%s: %s", name, got.err)
	}
}

func TestACommentIsNotListedAsTheColumns(t *testing.T) {
	const want = `the columns are "t", "x"`
	run(t, map[string]example{
		"above the header": {log: "# one, two, three\nt,x\n0,1\n1,2\n", signals: "speed", err: want},
		"units below it":   {log: "# t, x\n# s, m\n0,1\n1,2\n", signals: "speed", err: want},
	})
}

func TestColumnsThatShareAName(t *testing.T) {
	const log = "x,y,x\n1,2,3\n"
	run(t, map[string]example{
		"both":          {log: log, signals: "x#2 X#1", ticks: "3 1"},
		"advice":        {log: log, err: `ask for "x#1" or "x#2"`},
		"no third":      {log: log, signals: "x#3", err: `no column "x#3"`},
		"really called": {log: "x,x,x#2\n1,2,3\n", signals: "x#2", ticks: "3"},
	})
	source := NewTextLog(strings.NewReader("t,x,t,x\n0,1,0,2\n"))
	_, err := source.Start(Query{Time: "t"})
	require.NoError(t, err)
	assert.Equal(t, []string{"t", "x#1", "x#2"}, source.Names())
	assert.True(t, source.Has("x#2"))
}

func TestWarningOfCommentNamesNoLineAboveTheHeader(t *testing.T) {
	reader, err := NewReader(strings.NewReader("x,y\n# 1,2\nx,y,z\n1,2,3\n# 4,5,6\n7,8,9\n"), []string{"x", "y"})
	require.NoError(t, err)
	for range 2 {
		_, err := reader.Read()
		require.NoError(t, err)
	}
	require.Len(t, reader.Warnings(), 1)
	require.Contains(t, reader.Warnings()[0], "1 line began with # and could be a row, at line 5")
}
