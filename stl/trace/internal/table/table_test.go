package table

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

// findXY searches a log for a table with the numbers x and y.
func findXY(saved string, givenNames ...string) (*Table, error) {
	log := row.New(strings.NewReader(saved))
	log.Want("x", row.Want{Number: true})
	log.Want("y", row.Want{Number: true})
	search := NewSearch(log, givenNames)
	for {
		line, err := log.Lines.Next()
		if err != nil {
			return search.End()
		}
		table, err := search.Try(line)
		if table != nil || err != nil {
			return table, err
		}
	}
}

func TestSearchFindsTheHeader(t *testing.T) {
	type found struct {
		line      int64
		separator byte
	}
	for saved, want := range map[string]found{
		"title\n\n# y;x\n":       {line: 3, separator: ';'},
		"sep=:\nx:y\n":           {line: 2, separator: ':'},
		"x|\"a\nb\"|y\n":         {line: 1, separator: '|'},
		"# x y\nt x y\n0 1 2\n":  {line: 2, separator: spaces},
		"plot x y\nx\ty\n1\t2\n": {line: 2, separator: '\t'},
	} {
		table, err := findXY(saved)
		require.NoError(t, err, saved)
		assert.Equal(t, want, found{line: table.header.line, separator: table.header.separator}, saved)
	}
}

func TestSearchExplainsAFailure(t *testing.T) {
	for saved, want := range map[string]string{
		"":                  "the log is empty",
		"1,2\n3,4\n":        "line 1: the log has no header",
		"title\nx,z\n1,2\n": `line 2: no column "y"`,
		"x,y,x\n":           "duplicate column",
		"x y\n1 2 3\n":      "line 2: this is not a row for the 2 names",
	} {
		_, err := findXY(saved)
		assert.ErrorContains(t, err, want, saved)
	}
}

func TestGivenNamesFindTheSeparator(t *testing.T) {
	for saved, want := range map[string]byte{"1,2": ',', "1,5;2,5": ';', "# a;b\n1|2": '|', " 1  2": spaces} {
		table, err := findXY(saved, "x", "y")
		require.NoError(t, err, saved)
		assert.Equal(t, want, table.header.separator, saved)
	}
}

func TestLinesBelowTheHeader(t *testing.T) {
	// What is said is the start of the only warning or error.
	for saved, want := range map[string]struct{ rows, said string }{
		"x,y\n1,2\n\n# note\n3,4\n": {rows: "1 2|3 4|"},
		"x,y\n# 1,2\n3,4\n":         {rows: "3 4|", said: "1 line began with #"},
		"x,y\nm,V\n1,2\n":           {rows: "1 2|", said: "1 row looked like units"},
		"x,y\n1,2\nx,y\n3,4\n":      {rows: "1 2|3 4|", said: "1 line repeated the header"},
		"x,y\n,\n1,2\n":             {rows: "NaN NaN|1 2|", said: "1 row had only empty cells"},
		"x,y\n1,2\n,\n":             {rows: "1 2|", said: "1 row looked like padding"},
		"x,y,note\n1,2,a\n3,4\n":    {rows: "1 2|3 4|", said: "1 row had no cell for the last"},
		"x,y\n1,2\n3\n":             {rows: "1 2|", said: `line 3, column 2 ("y"): the row is too short`},
		"x,y\n\"1\",8,9\n":          {rows: "8 9|", said: "1 column had no cell in the header"},
		"n,x,y\n0,1,2\nSum,1,2\n":   {rows: "1 2|", said: `line 3, column 1 ("n"): "Sum" starts`},
		"X_Value,x,y\n0,1,2\nNotes\nX_Value,y,x\n1,4,3\n": {rows: "1 2|3 4|", said: "1 line began a new segment"},
	} {
		table, err := findXY(saved)
		require.NoError(t, err, saved)
		rows := ""
		for err = table.Next(); err == nil; err = table.Next() {
			rows += fmt.Sprint(table.Slots[0].Value, table.Slots[1].Value, "|")
		}
		assert.Equal(t, want.rows, rows, saved)

		said := table.Warnings.Sentences()
		if !errors.Is(err, io.EOF) {
			said = append(said, err.Error())
		}
		if want.said == "" {
			assert.Empty(t, said, saved)
		} else if assert.Len(t, said, 1, saved) {
			assert.True(t, strings.HasPrefix(said[0], want.said), "%q gave %s", saved, said[0])
		}
	}
}
