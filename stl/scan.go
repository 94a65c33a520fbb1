package stl

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// maxText bounds the time and the memory that parsing can take.
const maxText = 1 << 20

type tokenKind uint8

const (
	tokenEnd      tokenKind = iota
	tokenName               // a word that is no keyword, or anything in backquotes
	tokenNumber             // digits, and the unit of a duration if there is one
	tokenText               // anything in double quotes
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

// split returns the digits of a tokenNumber, and the letters after them.
func (t token) split() (digits, unit string) {
	size := numberSize(t.Text)
	return t.Text[:size], t.Text[size:]
}

// hasUnit reports whether t is a number with letters after it, as a duration is.
func (t token) hasUnit() bool { return t.kind == tokenNumber && numberSize(t.Text) < len(t.Text) }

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
	if word, _, _ := strings.Cut(s.text[s.offset:s.offset+size], "["); word == OpAgo.String() && s.callsAfter(size) {
		size = len(word) // ago[2] is a name unless it is called
	}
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
	case t.Text == OpAgo.String() && strings.HasPrefix(rest, "["):
		t.kind, t.op = tokenOperator, OpAgo
	case functions[t.Text] != 0 && functions[t.Text] != OpAgo && strings.HasPrefix(rest, "("):
		t.kind, t.op = tokenOperator, functions[t.Text]
	}
	return t
}

// callsAfter reports whether a ( is the next token after so many bytes.
func (s *scanner) callsAfter(size int) bool {
	ahead := *s
	ahead.advance(size)
	ahead.skipSpace()
	return strings.HasPrefix(ahead.text[ahead.offset:], "(")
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
