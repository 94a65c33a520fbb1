// Package message words the errors and warnings of every stage, so that each names its place and
// shows the log's text safely.
package message

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// maxQuoted is the most letters of a cell or a name that a message shows.
const maxQuoted = 40

// A Place is a line of the log and, where it is known, a column of that line.
type Place struct {
	Line   int64
	Column int    // counts from 1, and is 0 if it is not known
	Name   string // of the column, or of the key in JSON
}

// Line returns the place of a whole line.
func Line(number int64) Place { return Place{Line: number} }

// String returns as much as is known, as in: line 7, column 2 ("alt").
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

// Quote makes text from the log short enough for a message, and safe to print on a terminal.
// It escapes control characters and direction overrides.
func Quote[Text string | []byte](s Text) string {
	letters := []rune(text.ToUTF8(string(s)))
	if len(letters) > maxQuoted {
		letters = append(letters[:maxQuoted], '…')
	}
	return strconv.Quote(string(letters))
}

// Count returns a number with its noun, as in "1 row" and "2 rows".
func Count(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
