package stl

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// maxTextSize bounds the time and the memory that parsing can take.
const maxTextSize = 1 << 20

// A scanner cuts text into tokens.
type scanner struct {
	text         string
	offset       int
	line, column int
}

func newScanner(text string) (scanner, error) {
	if len(text) > maxTextSize {
		return scanner{}, &Error{Err: fmt.Errorf("the text has %d bytes, which is over the limit of 1 MiB", len(text))}
	}
	text, err := toUTF8(text)
	if err != nil {
		return scanner{}, err
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	return scanner{text: text, line: 1, column: 1}, nil
}

// toUTF8 drops a byte-order mark, and converts the text if the mark says UTF-16.
func toUTF8(text string) (string, error) {
	var order binary.ByteOrder
	switch {
	case strings.HasPrefix(text, "\xff\xfe"):
		order = binary.LittleEndian
	case strings.HasPrefix(text, "\xfe\xff"):
		order = binary.BigEndian
	default:
		return strings.TrimPrefix(text, "\ufeff"), nil
	}
	codeUnits := make([]uint16, len(text)/2)
	_, err := binary.Decode([]byte(text), order, codeUnits)
	if err != nil || len(text)%2 != 0 {
		return "", &Error{Err: errors.New("the UTF-16 text ends in the middle of a character")}
	}
	return string(utf16.Decode(codeUnits[1:])), nil
}

// all returns the tokens that are left, of which the last is a tokenEnd.
//
// An invalid token is always an error, and many of them can be slow to scan. So the list
// stops soon after the first invalid token. It keeps one more, since a hint may look at that.
func (s *scanner) all() []token {
	// Counting scans the text one more time, but that is quicker than growing the list.
	tokens := make([]token, 0, s.count())
	for {
		t := s.next()
		t.index = len(tokens)
		if t.index >= 2 && tokens[t.index-2].kind == tokenInvalid {
			t.kind = tokenEnd
		}
		tokens = append(tokens, t)
		if t.kind == tokenEnd {
			return tokens
		}
	}
}

// count returns how many tokens are left, up to the first that is invalid or the end. It does not move the scanner.
func (s *scanner) count() int {
	ahead := *s
	for count := 1; ; count++ {
		if kind := ahead.next().kind; kind == tokenEnd || kind == tokenInvalid {
			return count
		}
	}
}

// next returns the next token and moves past it.
func (s *scanner) next() token {
	s.skipSpace()
	kind, size := classify(s.rest())
	if kind == tokenName {
		size = s.withoutBound(size)
	}
	t := token{
		Origin: Origin{Line: s.line, Column: s.column, Text: s.rest()[:size]},
		kind:   kind,
		offset: s.offset,
	}
	s.advance(size)
	s.skipSpace()

	t.op = operatorOf(t.Text, s.rest())
	if t.op != 0 {
		t.kind = tokenOperator
	}
	return t
}

// withoutBound corrects the size that classify gave the next token. By itself,
// ago[2] is a name with an index. Before a ( it is a function and its bound,
// so the token ends before the [.
func (s *scanner) withoutBound(size int) int {
	word, _, hasIndex := strings.Cut(s.rest()[:size], "[")
	if !hasIndex || functions[word].row().attr != attrTicks {
		return size
	}
	ahead := *s
	ahead.advance(size)
	ahead.skipSpace()
	if strings.HasPrefix(ahead.rest(), "(") {
		return len(word)
	}
	return size
}

// rest returns the text that has not been scanned yet.
func (s *scanner) rest() string { return s.text[s.offset:] }

// skipSpace moves past white space and comments.
func (s *scanner) skipSpace() {
	for {
		s.advance(prefixSize(s.rest(), unicode.IsSpace))
		if !strings.HasPrefix(s.rest(), "#") {
			return
		}
		comment, _, _ := strings.Cut(s.rest(), "\n")
		s.advance(len(comment))
	}
}

// advance moves on by so many bytes, and counts the lines and columns in them.
func (s *scanner) advance(size int) {
	for _, r := range s.rest()[:size] {
		if r == '\n' {
			s.line++
			s.column = 1
		} else {
			s.column++
		}
	}
	s.offset += size
}
