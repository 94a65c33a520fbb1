// Package text is the first stage of reading a log: it turns bytes into lines.
package text

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// ByteOrderMark may start any line of logs that were joined end to end.
const ByteOrderMark = "\ufeff"

// ToUTF8 reads text that is not UTF-8 as Windows-1252.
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

// Trim cuts off what cannot be seen: spaces of every kind, and byte-order marks.
func Trim(text []byte) []byte {
	visible := func(c byte) bool { return ' ' < c && c < utf8.RuneSelf }
	if len(text) == 0 || visible(text[0]) && visible(text[len(text)-1]) {
		return text
	}
	if !utf8.Valid(text) {
		text = []byte(ToUTF8(string(text)))
	}
	return bytes.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}

// HasPrefix is [bytes.HasPrefix] for a prefix that is a string.
func HasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

// IsRemark reports whether a trimmed line is a comment, or the fence of a Markdown block.
func IsRemark(line []byte) bool {
	return HasPrefix(line, "#") || HasPrefix(line, "//") || HasPrefix(line, "```")
}
