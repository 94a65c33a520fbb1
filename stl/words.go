package stl

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// spellings holds the keywords and symbols that are operators wherever they stand.
var spellings = func() map[string]Op {
	ops := map[string]Op{
		"true": OpTrue, "false": OpFalse,
		"implies": OpImplies, "iff": OpIff, "||": OpOr, "&&": OpAnd, "!": OpNot,
	}
	for op, s := range syntax {
		if 0 < s.level && s.level < levelNeg && Op(op) != OpUnless {
			ops[s.text] = Op(op)
		}
	}
	return ops
}()

// These words are operators only before a bracket, so that they can name signals too.
var (
	letters   = map[string]Op{"G": OpAlways, "F": OpEventually, "U": OpUntil, "H": OpHistorically, "O": OpOnce, "S": OpSince}
	functions = func() map[string]Op {
		ops := map[string]Op{}
		for op, s := range syntax {
			if s.level == levelCall {
				ops[s.text] = Op(op)
			}
		}
		return ops
	}()
)

var functionNames = strings.Join(slices.Sorted(maps.Keys(functions)), ", ")

// classify returns the kind and the size of the token that text starts with.
func classify(text string) (tokenKind, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return tokenEnd, 0
	case startsName(first):
		return tokenName, nameSize(text)
	case numberSize(text) > 0:
		digits := numberSize(text)
		return tokenNumber, digits + span(text[digits:], continuesName)
	case first == '"' && textSize(text) > 0:
		return tokenText, textSize(text)
	case first == '`':
		if closing := strings.IndexByte(text[1:], '`'); closing > 0 {
			return tokenName, closing + 2
		}
	}
	for size := min(len("<->"), len(text)); size > 0; size-- {
		if spellings[text[:size]] != 0 {
			return tokenOperator, size
		}
	}
	if strings.ContainsRune("()[],:=", first) {
		return tokenMark, size
	}
	return tokenInvalid, size
}

// nameSize returns the size of the word that text starts with. One that is no
// keyword may have indexes, as in q[0] and esc[1].rpm.
func nameSize(text string) int {
	size := span(text, continuesName)
	if spellings[text[:size]] != 0 {
		return size
	}
	for strings.HasPrefix(text[size:], "[") {
		digits := span(text[size+1:], isDigit)
		if digits == 0 || !strings.HasPrefix(text[size+1+digits:], "]") {
			break
		}
		if size += digits + len("[]"); strings.HasPrefix(text[size:], ".") {
			size += span(text[size:], continuesName)
		}
	}
	return size
}

// textSize returns the size of the quoted text that text starts with, or 0 if its line ends first.
func textSize(text string) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return 0
}

// numberSize returns the size of the decimal number that text starts with, or 0.
func numberSize(text string) int {
	size := span(text, isDigit)
	if strings.HasPrefix(text[size:], ".") {
		size += 1 + span(text[size+1:], isDigit)
	}
	if size == 0 || text[:size] == "." {
		return 0
	}
	for _, exponent := range []string{"e", "E", "e+", "E+", "e-", "E-"} {
		if rest, ok := strings.CutPrefix(text[size:], exponent); ok && span(rest, isDigit) > 0 {
			return size + len(exponent) + span(rest, isDigit)
		}
	}
	return size
}

// span returns the size of the longest prefix of text whose characters all match.
func span(text string, match func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, match))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// continuesName takes marks too, since many scripts write their vowels with them.
func continuesName(r rune) bool {
	return startsName(r) || r == '.' || unicode.IsDigit(r) || unicode.IsMark(r)
}

// isPlainName reports whether a name reads as itself without backquotes.
func isPlainName(name string) bool {
	kind, size := classify(name)
	return kind == tokenName && size == len(name) && spellings[name] == 0
}
