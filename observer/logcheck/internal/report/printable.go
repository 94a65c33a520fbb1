package report

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

// steers reports whether a character can move a terminal's cursor, or turn the text around it.
func steers(r rune) bool {
	if r < unicode.MaxASCII {
		return r < ' '
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func harmless(r rune) rune {
	if steers(r) {
		return unicode.ReplacementChar
	}
	return r
}

// Printable returns text as one line, in which no name from a spec or a log
// can steer the terminal or reorder what is read.
func Printable(text string) string { return strings.Map(harmless, text) }

// printablePage is Printable for HTML, which keeps its white space.
func printablePage(page []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if r == '\n' || r == '\t' || r == '\r' {
			return r
		}
		return harmless(r)
	}, page)
}

// printableJSON escapes what encoding/json leaves of those characters, which changes no value.
func printableJSON(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for _, r := range text {
		if r >= ' ' && steers(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
