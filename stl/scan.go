package stl

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// maxText bounds the time and the memory that parsing can take.
const maxText = 1 << 20

type tokenKind uint8

const (
	tokenEnd      tokenKind = iota
	tokenName               // a word that is no keyword, or anything in backquotes
	tokenNumber             // digits, and the unit of a duration if there is one
	tokenOperator           // a keyword or symbol that stands for an Op
	tokenMark               // one of ( ) [ ] , : =
	tokenInvalid
)

// A token is a word, number or symbol. Its Origin has its text.
type token struct {
	Origin
	kind   tokenKind
	op     Op
	offset int
}

// name returns a tokenName without its backquotes.
func (t token) name() string { return strings.Trim(t.Text, "`") }

// hasUnit reports whether t is a number with letters after it, as a duration is.
func (t token) hasUnit() bool { return t.kind == tokenNumber && numberSize(t.Text) < len(t.Text) }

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
	functions = map[string]Op{"abs": OpAbs, "sqrt": OpSqrt, "min": OpMin, "max": OpMax, "delta": OpDelta}
)

// A scanner cuts text into tokens. A copy of it can look ahead.
type scanner struct {
	text         string
	offset       int
	line, column int
}

func newScanner(text string) (scanner, error) {
	if len(text) > maxText {
		return scanner{}, &Error{Err: fmt.Errorf("the text has %d bytes, which is over the limit of 1 MiB", len(text))}
	}
	text, err := decode(text)
	return scanner{text: strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), line: 1, column: 1}, err
}

// decode drops a byte-order mark, and converts the text if the mark says UTF-16.
func decode(text string) (string, error) {
	var order binary.ByteOrder
	switch {
	case strings.HasPrefix(text, "\xff\xfe"):
		order = binary.LittleEndian
	case strings.HasPrefix(text, "\xfe\xff"):
		order = binary.BigEndian
	default:
		return strings.TrimPrefix(text, "\ufeff"), nil
	}
	units := make([]uint16, len(text)/2)
	if _, err := binary.Decode([]byte(text), order, units); err != nil || len(text)%2 != 0 {
		return "", &Error{Err: errors.New("the UTF-16 text ends in the middle of a character")}
	}
	return string(utf16.Decode(units[1:])), nil
}

func (s *scanner) next() token {
	s.skipSpace()
	kind, size := classify(s.text[s.offset:])
	t := token{kind: kind, offset: s.offset}
	t.Origin = Origin{Line: s.line, Column: s.column, Text: s.text[s.offset : s.offset+size]}
	s.advance(size)
	s.skipSpace()

	rest := s.text[s.offset:]
	switch {
	case spellings[t.Text] != 0:
		t.kind, t.op = tokenOperator, spellings[t.Text]
	case letters[t.Text] != 0 && (strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "[")):
		t.kind, t.op = tokenOperator, letters[t.Text]
	case functions[t.Text] != 0 && strings.HasPrefix(rest, "("):
		t.kind, t.op = tokenOperator, functions[t.Text]
	}
	return t
}

func (s *scanner) skipSpace() {
	for {
		s.advance(span(s.text[s.offset:], unicode.IsSpace))
		if !strings.HasPrefix(s.text[s.offset:], "#") {
			return
		}
		s.advance(span(s.text[s.offset:], func(r rune) bool { return r != '\n' }))
	}
}

func (s *scanner) advance(size int) {
	for _, r := range s.text[s.offset : s.offset+size] {
		s.column++
		if r == '\n' {
			s.line, s.column = s.line+1, 1
		}
	}
	s.offset += size
}

// classify returns the kind and the size of the token that text starts with.
func classify(text string) (tokenKind, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return tokenEnd, 0
	case startsName(first):
		return tokenName, span(text, continuesName)
	case numberSize(text) > 0:
		digits := numberSize(text)
		return tokenNumber, digits + span(text[digits:], continuesName)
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
