package stl

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd         tokenKind = iota
	tokenName                  // a word that is no operator, or anything in backquotes
	tokenNumber                // digits, and the unit of a duration if there is one
	tokenText                  // anything in double quotes
	tokenOperator              // a word or symbol that stands for an Op
	tokenPunctuation           // one of ( ) [ ] , : =
	tokenInvalid
)

// A token is a word, a number or a symbol. Its Origin has its text and its place.
type token struct {
	Origin
	kind   tokenKind
	op     Op  // of a tokenOperator
	offset int // in bytes from the start of the text
	index  int // in the list of tokens
}

// name returns a tokenName without its backquotes.
func (t token) name() string { return strings.Trim(t.Text, "`") }

// end returns the offset just past the token.
func (t token) end() int { return t.offset + len(t.Text) }

func (t token) isQuoted() bool { return strings.HasPrefix(t.Text, "`") }

// head returns a name up to its first dot or index. A name between backquotes is taken whole.
func (t token) head() string {
	if end := strings.IndexAny(t.Text, ".["); end >= 0 && !t.isQuoted() {
		return t.Text[:end]
	}
	return t.name()
}

// hasComputedIndex reports whether t is a name with an index that is not just digits, such as q[i] or q[0..3].
func (t token) hasComputedIndex() bool {
	hasIndex := t.kind == tokenName && strings.Contains(t.Text, "[")
	return hasIndex && slices.ContainsFunc(splitName(t), namePart.isComputed)
}

// splitUnit returns the digits of a tokenNumber, and the letters after them.
func (t token) splitUnit() (digits, unit string) {
	size := numberSize(t.Text)
	return t.Text[:size], t.Text[size:]
}

// hasUnit reports whether t is a number with letters after it, as a duration is.
func (t token) hasUnit() bool { return t.kind == tokenNumber && numberSize(t.Text) < len(t.Text) }

// classify returns the kind of the token that text starts with, and its size in
// bytes. It takes every word for a name; the scanner finds those that are operators.
func classify(text string) (tokenKind, int) {
	if text == "" {
		return tokenEnd, 0
	}
	first, firstSize := utf8.DecodeRuneInString(text)
	if startsName(first) {
		return tokenName, nameSize(text)
	}
	if digits := numberSize(text); digits > 0 {
		return tokenNumber, digits + prefixSize(text[digits:], continuesName)
	}
	if size := quotedTextSize(text); size > 0 {
		return tokenText, size
	}
	if size := quotedNameSize(text); size > 0 {
		return tokenName, size
	}
	if size := symbolSize(text); size > 0 {
		return tokenOperator, size
	}
	if strings.ContainsRune("()[],:=", first) {
		return tokenPunctuation, firstSize
	}
	return tokenInvalid, firstSize
}

// Each function below returns the size in bytes of one kind of thing at the
// start of text, or 0 if text does not start with one.

// nameSize measures a word. One that is no keyword may have indexes, as in q[0] and esc[i+1].rpm.
func nameSize(text string) int {
	size := prefixSize(text, continuesName)
	if reserved[text[:size]] != 0 {
		return size
	}
	for {
		index := indexSize(text[size:])
		if index == 0 {
			return size
		}
		size += index
		if strings.HasPrefix(text[size:], ".") {
			size += prefixSize(text[size:], continuesName)
		}
	}
}

// indexSize measures an index or a range in square brackets. Neither has a comma or a colon, as bounds have.
func indexSize(text string) int {
	inside, ok := strings.CutPrefix(text, "[")
	if !ok {
		return 0
	}
	size := prefixSize(inside, func(r rune) bool { return continuesName(r) || strings.ContainsRune(" +-*/()", r) })
	if size == 0 || !strings.HasPrefix(inside[size:], "]") {
		return 0
	}
	return size + len("[]")
}

// numberSize measures a hexadecimal number, or a decimal one with its fraction and its exponent.
func numberSize(text string) int {
	if size := hexSize(text); size > 0 {
		return size
	}
	size := prefixSize(text, isDigit)
	if strings.HasPrefix(text[size:], ".") {
		size += len(".")
		size += prefixSize(text[size:], isDigit)
	}
	if size == 0 || text[:size] == "." {
		return 0
	}
	return size + exponentSize(text[size:])
}

// hexSize measures a number such as 0x1F.
func hexSize(text string) int {
	if !strings.HasPrefix(text, "0x") && !strings.HasPrefix(text, "0X") {
		return 0
	}
	digits := prefixSize(text[len("0x"):], func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) })
	if digits == 0 {
		return 0
	}
	return len("0x") + digits
}

// exponentSize measures an exponent such as e-3.
func exponentSize(text string) int {
	for _, start := range []string{"e", "E", "e+", "E+", "e-", "E-"} {
		rest, ok := strings.CutPrefix(text, start)
		if ok && prefixSize(rest, isDigit) > 0 {
			return len(start) + prefixSize(rest, isDigit)
		}
	}
	return 0
}

// quotedTextSize measures a text in double quotes, which must be closed on the same line.
func quotedTextSize(text string) int {
	if !strings.HasPrefix(text, `"`) {
		return 0
	}
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++ // An escaped quote does not end the text.
		}
	}
	return 0
}

// quotedNameSize measures a name in backquotes, which must not be empty.
func quotedNameSize(text string) int {
	inside, ok := strings.CutPrefix(text, "`")
	if !ok {
		return 0
	}
	name, _, closed := strings.Cut(inside, "`")
	if !closed || name == "" {
		return 0
	}
	return len(name) + len("``")
}

// symbolSize measures an operator such as <=. It takes the longest that fits.
func symbolSize(text string) int {
	const longest = len("<->")
	for size := min(longest, len(text)); size > 0; size-- {
		if reserved[text[:size]] != 0 {
			return size
		}
	}
	return 0
}

// prefixSize measures a run of characters that all match.
func prefixSize(text string, match func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, match))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// continuesName accepts combining marks too, since many scripts write their vowels with them.
func continuesName(r rune) bool {
	return startsName(r) || r == '.' || unicode.IsDigit(r) || unicode.IsMark(r)
}
