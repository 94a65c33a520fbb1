package stl

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// An Origin tells where and how something was written. It is zero for what was built in Go.
type Origin struct {
	Line, Column int    // from 1; a column counts characters
	Text         string // as written in the spec, but with arguments and indexes filled in
	Name         string // of the let, the call of a let or the const that it stands for, if any
}

// An Error is a fault in a formula or a spec, and its place.
type Error struct {
	Origin Origin
	Err    error
}

// Error gives the line, the column and the text there, if known, and then the cause.
func (e *Error) Error() string { return e.Origin.prefixTo(fmt.Sprint(e.Err)) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// compare orders places as they come in the text. Those with no line come first, by name.
func (o Origin) compare(other Origin) int {
	return cmp.Or(
		cmp.Compare(o.Line, other.Line),
		cmp.Compare(o.Column, other.Column),
		cmp.Compare(o.Name, other.Name),
	)
}

// prefixTo puts the place in front of a message.
func (o Origin) prefixTo(message string) string {
	switch {
	case o.Line == 0:
		return message
	case o.Text == "":
		return fmt.Sprintf("line %d, column %d, at the end of the text: %s", o.Line, o.Column, message)
	default:
		return fmt.Sprintf("line %d, column %d, at %q: %s", o.Line, o.Column, excerpt(o.Text), message)
	}
}

// excerpt cuts text to what fits in a message: the start of its first line.
func excerpt(text string) string {
	const maxCharacters = 40
	// The text may be huge, so take only enough bytes to tell whether it is too long.
	start := text[:min(len(text), (maxCharacters+1)*utf8.UTFMax)]
	line, _, hasMoreLines := strings.Cut(start, "\n")
	characters := []rune(line)
	switch {
	case len(characters) > maxCharacters:
		return string(characters[:maxCharacters]) + "…"
	case hasMoreLines:
		return line + "…"
	default:
		return line
	}
}
