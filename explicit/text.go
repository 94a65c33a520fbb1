package explicit

import (
	"math"
	"strings"

	"github.com/tristl/tristl/stl"
)

// WithText returns the trace with a text signal added, or replaced. An empty
// text is a missing sample.
//
// A Trace holds numbers, so each text that occurs gets a column, which is 1
// where the signal has that text. Cutting every column alike cuts the signal.
func (tr Trace) WithText(name string, samples []string) Trace {
	with := Trace{}
	for column, values := range tr {
		if !strings.HasPrefix(column, textColumn(name, "")) {
			with[column] = values
		}
	}
	// The column of the empty text is 1 nowhere, like that of any text that never occurs.
	for _, text := range append([]string{""}, samples...) {
		if _, ok := with[textColumn(name, text)]; ok {
			continue
		}
		with[textColumn(name, text)] = tabulate(len(samples), func(t int) float64 {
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
	return with
}

// hasText is 1 where a text signal has the given text, NaN where it is missing, and 0 elsewhere.
func (tr Trace) hasText(name, text string) []float64 {
	if column, ok := tr[textColumn(name, text)]; ok {
		return column
	}
	return tr[textColumn(name, "")]
}

// textColumn joins with a backquote, which is in no signal's name.
func textColumn(name, text string) string { return name + "`" + text }

func signalOf(column string) string {
	name, _, _ := strings.Cut(column, "`")
	return name
}

// textComparison returns the two sides of f, if it compares a signal with a text.
func textComparison(f stl.Formula) (name, text string, ok bool) {
	terms := f.Terms()
	for i, term := range terms {
		if term.Op() == stl.OpText {
			return terms[1-i].Name(), term.Text(), true
		}
	}
	return "", "", false
}
