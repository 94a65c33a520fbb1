package report

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

// Names and texts come from a spec or a log, which may be anyone's.
// Every format passes its output through this file, so that they cannot disguise a result.

// isUnsafe reports whether a character can move a terminal's cursor, break a line, or reverse the text around it.
func isUnsafe(r rune) bool {
	if r < unicode.MaxASCII { // This common case needs no tables.
		return r < ' '
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func replaceUnsafe(r rune) rune {
	if isUnsafe(r) {
		return unicode.ReplacementChar
	}
	return r
}

// Printable returns text as one line, with each character replaced that could
// control a terminal or change the order in which the line is read.
func Printable(text string) string { return strings.Map(replaceUnsafe, text) }

// printableHTML does the same for a page, but keeps its white space.
func printableHTML(page []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if r == '\n' || r == '\t' || r == '\r' {
			return r
		}
		return replaceUnsafe(r)
	}, page)
}

// printableJSON escapes the unsafe characters that encoding/json does not. That changes no value.
func printableJSON(text string) string {
	var escaped strings.Builder
	escaped.Grow(len(text))
	for _, r := range text {
		// The only character below a space is the newline that ends the object.
		if r >= ' ' && isUnsafe(r) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
