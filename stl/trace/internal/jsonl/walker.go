package jsonl

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// maxDepth bounds nesting, and so the stack.
const maxDepth = 1000

var errTooDeep = errors.New("the JSON is nested deeper than the limit of 1,000")

// A walker visits every value in a line of JSON, with its path. Unlike package json it allocates
// nothing, keeps every digit, shows duplicate keys, and takes Python's bare NaN.
type walker struct {
	visit func(path, value []byte) // both are valid only during the call

	line []byte
	pos  int // of the next byte in line; after an error, of the fault
	path []byte
}

// An expectedError names what should have come at the walker's position.
type expectedError string

func (e expectedError) Error() string { return "expected " + string(e) }

// walk visits the values of a line that is one object.
func (w *walker) walk(line []byte) error {
	w.line = line
	w.pos = 0
	w.path = w.path[:0]
	if !w.accept('{') {
		return expectedError("{")
	}
	if err := w.walkMembers('}', 0); err != nil {
		return err
	}
	w.skipSpace()
	if w.pos < len(line) {
		return expectedError("the end of the line")
	}
	return nil
}

// walkMembers walks the inside of an object or an array, and its closing bracket.
func (w *walker) walkMembers(closer byte, depth int) error {
	if depth >= maxDepth {
		return errTooDeep
	}
	if depth > 0 {
		w.path = append(w.path, '.')
	}
	parentLength := len(w.path)
	for index := int64(0); !w.accept(closer); index++ {
		if index > 0 && !w.accept(',') {
			return expectedError("a comma or " + string(closer))
		}
		w.path = w.path[:parentLength]
		if closer == ']' {
			w.path = strconv.AppendInt(w.path, index, 10)
		} else if err := w.readKey(); err != nil {
			return err
		}
		if err := w.walkValue(depth); err != nil {
			return err
		}
	}
	return nil
}

// readKey reads a key and its colon, and adds the key to the path.
func (w *walker) readKey() error {
	if !w.accept('"') {
		return expectedError("a key in quotes")
	}
	key, err := w.readString()
	if err != nil {
		return err
	}
	w.path = append(w.path, unquote(key)...)
	if !w.accept(':') {
		return expectedError("a colon")
	}
	return nil
}

// walkValue walks what is inside one value, and then visits the value as it is written.
func (w *walker) walkValue(depth int) error {
	w.skipSpace()
	start := w.pos
	pathLength := len(w.path)
	var err error
	switch {
	case w.accept('{'):
		err = w.walkMembers('}', depth+1)
	case w.accept('['):
		err = w.walkMembers(']', depth+1)
	case w.accept('"'):
		_, err = w.readString()
	default:
		for w.pos < len(w.line) && isBare(w.line[w.pos]) {
			w.pos++
		}
		if w.pos == start {
			return expectedError("a value")
		}
	}
	if err != nil {
		return err
	}
	w.visit(w.path[:pathLength], w.line[start:w.pos])
	return nil
}

// isBare reports whether c can be part of a value with no quotes: a number, or a word such as true or NaN.
func isBare(c byte) bool {
	return cell.IsDigit(c) || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '.' || c == '-' || c == '+'
}

// readString reads a string whose opening quote was just accepted, and returns it with both quotes.
func (w *walker) readString() ([]byte, error) {
	for i := w.pos; i < len(w.line); i++ {
		switch w.line[i] {
		case '\\':
			i++
		case '"':
			quoted := w.line[w.pos-1 : i+1]
			w.pos = i + 1
			return quoted, nil
		}
	}
	w.pos = len(w.line)
	return nil, expectedError("a closing quote")
}

// unquote returns the text of a quoted string. If an escape is bad, all escapes stay as they are written.
func unquote(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') >= 0 {
		var text string
		if err := json.Unmarshal(quoted, &text); err == nil {
			return []byte(text)
		}
	}
	return quoted[1 : len(quoted)-1]
}

// accept skips spaces, and then moves past the next byte if that is c.
func (w *walker) accept(c byte) bool {
	w.skipSpace()
	if w.pos == len(w.line) || w.line[w.pos] != c {
		return false
	}
	w.pos++
	return true
}

func (w *walker) skipSpace() {
	for w.pos < len(w.line) && (w.line[w.pos] == ' ' || w.line[w.pos] == '\t' || w.line[w.pos] == '\n') {
		w.pos++
	}
}
