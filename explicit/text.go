package explicit

// A Trace holds only numbers, so a text signal is stored as several columns:
// one for each text that occurs. That column is 1 where the signal has the
// text, NaN where the signal is missing, and 0 elsewhere.
//
// The empty text always has a column. It is never 1, so it also serves for any text that does not occur.

import (
	"math"
	"strings"

	"github.com/tristl/tristl/stl"
)

// WithText returns the trace with a text signal added, or replaced. An empty
// text is a missing sample.
//
// The signal takes several columns of the Trace. To shorten it, cut all
// columns alike, as [Trace.Prefix] does.
func (tr Trace) WithText(name string, samples []string) Trace {
	result := Trace{}
	for column, values := range tr {
		if !strings.HasPrefix(column, textColumn(name, "")) {
			result[column] = values
		}
	}
	for _, text := range append([]string{""}, samples...) {
		column := textColumn(name, text)
		if _, ok := result[column]; !ok {
			result[column] = matchColumn(samples, text)
		}
	}
	return result
}

// matchColumn makes the column of one text.
func matchColumn(samples []string, text string) []float64 {
	return tabulate(len(samples), func(t int) float64 {
		switch samples[t] {
		case "":
			return math.NaN()
		case text:
			return 1
		default:
			return 0
		}
	})
}

// matches returns the column that tells where the named signal has the given text.
func (tr Trace) matches(name, text string) []float64 {
	if column, ok := tr[textColumn(name, text)]; ok {
		return column
	}
	return tr[textColumn(name, "")]
}

// textColumn returns the name of a text's column. It joins with a backquote, which no signal's name has.
func textColumn(name, text string) string { return name + "`" + text }

// signalOf returns the name of the signal that a column belongs to.
func signalOf(column string) string {
	name, _, _ := strings.Cut(column, "`")
	return name
}

// textComparison returns the two sides of f, if it compares a signal with a text.
func textComparison(f stl.Formula) (name, text string, ok bool) {
	terms := f.Terms()
	for i, term := range terms {
		if term.Op() == stl.OpText {
			otherSide := terms[1-i]
			return otherSide.Name(), term.Text(), true
		}
	}
	return "", "", false
}
