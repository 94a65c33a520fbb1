// Package text is the first stage of reading a log: it turns bytes into lines.
package text

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// ByteOrderMark may start any line, since logs are sometimes joined end to end.
const ByteOrderMark = "\ufeff"

// Fence starts or ends a block of Markdown. It is found around a log that was pasted from a document.
const Fence = "```"

// ToUTF8 returns text unchanged if it is UTF-8, and otherwise reads it as Windows-1252.
func ToUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	letters := make([]rune, len(text))
	for i := range letters {
		letters[i] = charmap.Windows1252.DecodeByte(text[i])
	}
	return string(letters)
}

// Trim cuts off, at both ends, what cannot be seen: spaces of every kind, and byte-order marks.
// If it must look past ASCII in text that is not UTF-8, it returns a copy that is.
func Trim(text []byte) []byte {
	if len(text) == 0 || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	if !utf8.Valid(text) {
		text = []byte(ToUTF8(string(text)))
	}
	return bytes.TrimFunc(text, isInvisible)
}

func isVisibleASCII(c byte) bool { return ' ' < c && c < utf8.RuneSelf }

func isInvisible(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' }

// HasPrefix is [bytes.HasPrefix] for a prefix that is a string.
func HasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

// IsCommentOrFence reports whether a trimmed line starts with #, with // or with a [Fence].
func IsCommentOrFence(line []byte) bool {
	return HasPrefix(line, "#") || HasPrefix(line, "//") || HasPrefix(line, Fence)
}
