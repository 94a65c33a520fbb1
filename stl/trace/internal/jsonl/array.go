package jsonl

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var unclosedArray = message.NewWarning("array", "had no closing ]",
	"the log was cut short there, and is read up to its last whole object")

// An ArrayParser reads a JSON array of objects, each of which is a row. It reads bytes and not lines,
// since an array of any size may be one line. Another array may follow, as where logs were joined.
type ArrayParser struct {
	*Parser
	inArray    bool
	needsComma bool // an object came last
	hasRows    bool
}

// NewArray returns a parser of the array that starts on the log's next line.
func NewArray(log *row.Log) *ArrayParser { return &ArrayParser{Parser: New(log)} }

// Next implements [row.Parser].
func (a *ArrayParser) Next() error {
	err := a.findObject()
	if err == nil {
		err = a.readObject()
	}
	if errors.Is(err, io.EOF) {
		return a.end()
	}
	if err != nil {
		return err
	}
	a.hasRows = true
	a.needsComma = true
	if err := a.readRow(a.object); err != nil {
		return a.placeSyntaxError(err)
	}
	return nil
}

// findObject reads up to the opening brace of the next object.
func (a *ArrayParser) findObject() error {
	for {
		c, err := a.Lines.ReadByte()
		if err != nil {
			return err
		}
		if c == ' ' || c == '\t' || c == '\n' {
			continue
		}
		a.Line = a.Lines.Number() + 1
		switch {
		case !a.inArray && c == '[':
			a.inArray = true
			a.needsComma = false
		case !a.inArray && strings.IndexByte(text.ByteOrderMark+text.Fence, c) >= 0:
			// The bytes of a byte-order mark or of a Markdown fence are skipped outside an array.
		case !a.inArray:
			return a.Here().Errorf("more text follows the ] that ends the JSON array")
		case c == ']':
			a.inArray = false
		case a.needsComma && c == ',':
			a.needsComma = false
		case a.needsComma:
			return a.Here().Errorf("expected a comma or ] after an object of the JSON array")
		case c == '{':
			return nil
		default:
			return a.Here().Errorf(`expected {: each item of a JSON array must be an object, such as {"x": 1}`)
		}
	}
}

// readObject reads from an opening brace to the one that closes it.
func (a *ArrayParser) readObject() error {
	a.object = append(a.object[:0], '{')
	inString := false
	escaped := false
	for depth := 1; depth > 0; {
		c, err := a.Lines.ReadByte()
		if errors.Is(err, io.EOF) {
			return a.checkCutObject()
		}
		if err != nil {
			return err
		}
		if len(a.object) == text.MaxRow {
			return a.Here().Errorf("an object opens, and is not closed within the limit of 1 MiB")
		}
		a.object = append(a.object, c)
		switch {
		case escaped:
			escaped = false
		case c == '"':
			inString = !inString
		case inString:
			escaped = c == '\\'
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return nil
}

// checkCutObject returns io.EOF if the object that the log ends in is sound as far as it goes.
// Otherwise a brace or a quote is missing, and the object may have swallowed whole rows.
func (a *ArrayParser) checkCutObject() error {
	w := walker{visit: func(_, _ []byte) {}}
	err := w.walk(a.object)
	if err != nil && w.pos < len(a.object) {
		return a.placeSyntaxError(syntaxError{offset: w.pos, cause: err})
	}
	if bytes.HasSuffix(text.Trim(a.object), []byte("]")) {
		return a.Here().Errorf("an object opens and is never closed")
	}
	return io.EOF
}

// placeSyntaxError adds the line to a syntaxError. It returns any other error as it is.
func (a *ArrayParser) placeSyntaxError(err error) error {
	var syntax syntaxError
	if !errors.As(err, &syntax) {
		return err
	}
	linesBefore := bytes.Count(a.object[:syntax.offset], []byte("\n"))
	at := message.Line(a.Line + int64(linesBefore))
	return at.Errorf("%w, in the object %s", syntax.cause, message.Quote(a.object))
}

// end returns what ends the log: io.EOF, unless no row has had a name that is required.
func (a *ArrayParser) end() error {
	if a.inArray && !a.hasRows {
		return a.Here().Errorf("the JSON array is cut short before its first row")
	}
	if a.inArray {
		a.Warnings.Add(unclosedArray, a.Here())
	}
	if slot := a.FirstLacking(a.Found); a.hasRows && slot != row.NoSlot {
		return fmt.Errorf("no object of the JSON array has the key %w", a.unknown(slot))
	}
	return io.EOF
}
