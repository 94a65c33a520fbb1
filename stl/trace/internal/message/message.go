// Package message words the errors and warnings of every stage, so that each names its place and
// shows the log's text safely.
package message

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A Place is a line of the log and, where known, a column of it, by number or name or both.
type Place struct {
	Line   int64
	Column int
	Name   string
}

// Line returns the place of a whole line.
func Line(number int64) Place { return Place{Line: number} }

func (p Place) String() string {
	switch {
	case p.Column == 0 && p.Name == "":
		return fmt.Sprintf("line %d", p.Line)
	case p.Column == 0:
		return fmt.Sprintf("line %d, key %s", p.Line, Quote(p.Name))
	case p.Name == "":
		return fmt.Sprintf("line %d, column %d", p.Line, p.Column)
	default:
		return fmt.Sprintf("line %d, column %d (%s)", p.Line, p.Column, Quote(p.Name))
	}
}

// Errorf returns an error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// Quote makes text from the log short enough, and safe to print on a terminal: it escapes control
// characters and direction overrides.
func Quote[Text string | []byte](s Text) string {
	const most = 40
	letters := []rune(text.ToUTF8(string(s)))
	if len(letters) > most {
		letters = append(letters[:most], '…')
	}
	return strconv.Quote(string(letters))
}

// Count returns "1 row" or "2 rows".
func Count(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
