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

// A walker visits every value in a line of JSON, under a path such as a.b or a.0. Unlike package
// json it allocates nothing, keeps every digit, shows duplicate keys, and takes Python's bare NaN.
type walker struct {
	visit func(path, value []byte)
	line  []byte
	i     int
	path  []byte
}

// A syntaxError says what should have come where the walker stands.
type syntaxError string

func (e syntaxError) Error() string {
	return "expected " + string(e) + ": each line must be one whole JSON object"
}

func (w *walker) walk(line []byte) error {
	w.line, w.i, w.path = line, 0, w.path[:0]
	if !w.take('{') {
		return syntaxError("{")
	}
	if err := w.members('}', 0); err != nil {
		return err
	}
	if w.skipSpace(); w.i < len(line) {
		return syntaxError("the end of the line")
	}
	return nil
}

// members walks the inside of an object or an array, and its closing bracket.
func (w *walker) members(closer byte, depth int) error {
	if depth >= maxDepth {
		return errTooDeep
	}
	if depth > 0 {
		w.path = append(w.path, '.')
	}
	parent := len(w.path)
	for index := int64(0); !w.take(closer); index++ {
		if index > 0 && !w.take(',') {
			return syntaxError("a comma or " + string(closer))
		}
		if w.path = w.path[:parent]; closer == ']' {
			w.path = strconv.AppendInt(w.path, index, 10)
		} else if err := w.key(); err != nil {
			return err
		}
		if err := w.value(depth); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) key() error {
	if !w.take('"') {
		return syntaxError("a key in quotes")
	}
	key, err := w.text()
	if err != nil {
		return err
	}
	if w.path = append(w.path, unescape(key)...); !w.take(':') {
		return syntaxError("a colon")
	}
	return nil
}

// value walks one value, and visits it as written.
func (w *walker) value(depth int) (err error) {
	w.skipSpace()
	start, path := w.i, len(w.path)
	switch {
	case w.take('{'):
		err = w.members('}', depth+1)
	case w.take('['):
		err = w.members(']', depth+1)
	case w.take('"'):
		_, err = w.text()
	default:
		for w.i < len(w.line) && isBare(w.line[w.i]) {
			w.i++
		}
		if w.i == start {
			return syntaxError("a value")
		}
	}
	if err == nil {
		w.visit(w.path[:path], w.line[start:w.i])
	}
	return err
}

func isBare(c byte) bool {
	return cell.IsDigit(c) || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '.' || c == '-' || c == '+'
}

// text passes a string whose opening quote was just taken, and returns it with both quotes.
func (w *walker) text() ([]byte, error) {
	for i := w.i; i < len(w.line); i++ {
		switch w.line[i] {
		case '\\':
			i++
		case '"':
			quoted := w.line[w.i-1 : i+1]
			w.i = i + 1
			return quoted, nil
		}
	}
	w.i = len(w.line)
	return nil, syntaxError("a closing quote")
}

// unescape returns the text of a quoted string. A bad escape stays as it is.
func unescape(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') >= 0 {
		var text string
		if json.Unmarshal(quoted, &text) == nil {
			return []byte(text)
		}
	}
	return quoted[1 : len(quoted)-1]
}

func (w *walker) take(c byte) bool {
	if w.skipSpace(); w.i == len(w.line) || w.line[w.i] != c {
		return false
	}
	w.i++
	return true
}

func (w *walker) skipSpace() {
	for w.i < len(w.line) && (w.line[w.i] == ' ' || w.line[w.i] == '\t') {
		w.i++
	}
}
