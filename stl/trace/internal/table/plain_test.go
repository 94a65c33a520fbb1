package table

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// readAll returns all that a table says, with or without the fast path.
func readAll(saved string, wants [4]row.Want, timed, fast bool) (said []string) {
	log := row.New(strings.NewReader(saved), "3")
	for i, w := range wants {
		if w.Number || w.Text {
			log.Want("txyn"[i:i+1], w)
		}
	}
	if timed {
		log.TimeSlot = log.Want("t", row.Want{})
	}
	var t *Table
	for search := NewSearch(log, nil); t == nil; {
		line, err := log.Lines.Next()
		if err == nil {
			t, err = search.Try(line)
		}
		if err != nil {
			return nil
		}
	}
	for {
		if err := t.next(fast); err != nil {
			return append(append(said, err.Error()), log.Warnings.Sentences()...)
		}
		for i, s := range log.Slots {
			if !s.Text && i != log.TimeSlot {
				s.Cell = nil
			}
			said = append(said, fmt.Sprintf("%d: %v %v %q", log.Line, s.Empty, s.Value, s.Cell))
		}
	}
}

// next is Table.Next, with the fast path left out unless fast is set.
func (t *Table) next(fast bool) error {
	if fast {
		return t.Next()
	}
	for {
		line, err := t.Lines.Next()
		if err != nil {
			t.dropEmptyRows()
			return err
		}
		t.Line = t.Lines.Number()
		if ok, err := t.readAnyLine(line); ok || err != nil {
			return err
		}
	}
}

// checkPlain compares both paths. The choice has two bits for each of four columns, which say whether
// it is wanted as a number and as text, and then one bit that says whether t is the time.
func checkPlain(t require.TestingT, saved string, choice uint16) {
	var wants [4]row.Want
	for i := range wants {
		wants[i] = row.Want{Number: choice>>(2*i)&1 != 0, Text: choice>>(2*i)&2 != 0, Optional: true}
	}
	timed := choice>>8&1 != 0
	require.Equal(t, readAll(saved, wants, timed, false), readAll(saved, wants, timed, true), "%q", saved)
}

// FuzzPlain checks that the outcome does not depend on whether a row takes the fast path.
func FuzzPlain(f *testing.F) {
	for _, saved := range []string{
		"t,x,y\n0,1.5,on\n1,-2,3\n,,\n# note\n9,,1e-3\n",
		"n;x;y;t\na;1,5;2;0\nb;;2;1\n # c;3;4;2\n\ufeffsum;5;6;3\n",
		"X_Value\tx\tt\tComment\n\t1\t0\n\t2\t1\tb\nChannels\t2\t2\nX_Value\tt\tx\n\t3\t4\n",
	} {
		f.Add(saved, uint16(0b0_00_01_01_00))
		f.Add(saved, uint16(0b1_10_10_01_00))
	}
	f.Fuzz(func(t *testing.T, saved string, choice uint16) { checkPlain(t, saved, choice) })
}

// TestPlainOnOddRows does the same on rows of awkward cells, which random bytes seldom make.
func TestPlainOnOddRows(t *testing.T) {
	odd := rapid.SampledFrom([]string{
		"", "", "0", "3", "-4", "0.5", "0,5", "1.234", "1,234", "1.5e-3", "1,5e-3", "12345678901234567.5",
		"0,12345678901234567",
		" ", " 1", `"1"`, `"`, "\"a\nb\"", "#", "# 1", "#N/A", "x", "y", "t", "n", "sum", "m", "on", "\ufeff",
		"```", "Channels",
	})
	rapid.Check(t, func(t *rapid.T) {
		separator := string(rapid.SampledFrom([]rune(usualSeparators)).Draw(t, "separator"))
		names := rapid.Permutation([]string{"t", "x", "y", rapid.SampledFrom([]string{"n", "X_Value"}).Draw(t, "name")}).Draw(t, "header")
		start := strings.Join(names, separator) + strings.ReplaceAll("\n0,0,0,0\n", ",", separator)
		for range 50 {
			saved := start
			for range 2 {
				cells := slices.Repeat([]string{rapid.SampledFrom([]string{"1", "1", ""}).Draw(t, "usual")}, 4)
				for range rapid.IntRange(1, 3).Draw(t, "odd cells") {
					cells[rapid.IntRange(0, 3).Draw(t, "column")] = odd.Draw(t, "cell")
				}
				saved += strings.Join(cells, separator) + "\n"
			}
			checkPlain(t, saved, uint16(rapid.IntRange(0, 511).Draw(t, "wants")*167%512))
		}
	})
}
