package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/jsonl"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/pattern"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/table"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	startOfObject = regexp.MustCompile(`^\{\s*("|\}|$)`)
	startOfArray  = regexp.MustCompile(`^(\x{feff})?\s*\[\s*(\{|\]?\s*$)`)

	textAboveJSON = message.NewWarning("line", "of text came before the JSON", "such lines are not read")
)

// newParser returns the parser for a log: that of its pattern, or else that of the format it turns out to have.
func newParser(log *row.Log, s settings) (row.Parser, error) {
	switch {
	case s.pattern == nil:
		return detectParser(log, s.columnNames)
	case s.columnNames != nil:
		return nil, fmt.Errorf("the groups of a pattern (%s) are its names: give no others (%s)",
			s.optionNames.Pattern, s.optionNames.Names)
	}
	return pattern.New(log, s.pattern, s.optionNames.Pattern)
}

// detectParser tells a table from JSON. It reads up to the first line that starts either,
// and returns the parser for what follows. Given names are those of [WithNames].
func detectParser(log *row.Log, givenNames []string) (row.Parser, error) {
	search := table.NewSearch(log, givenNames)
	for !search.AtLimit() {
		line, err := log.Lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		// A JSON array may be a single line of any length, so the limit on a row does not apply to it.
		if errors.Is(err, text.ErrLongRow) && givenNames == nil && startOfArray.Match(log.Lines.LongRow()) {
			return jsonl.NewArray(log), nil
		}
		if err != nil {
			return nil, err
		}
		at := message.Line(log.Lines.Number())
		trimmed := text.Trim(line)
		isArray := startOfArray.Match(trimmed)
		isObject := startOfObject.Match(trimmed)
		switch {
		case (isArray || isObject) && givenNames != nil:
			return nil, at.Errorf("this is JSON, whose keys are its names: give none (%s)", log.NamesOption)
		case isArray:
			log.Lines.UnreadLast()
			return jsonl.NewArray(log), nil
		case isObject:
			log.Lines.UnreadLast()
			return jsonl.New(log), nil
		case len(trimmed) > 0 && (!text.IsCommentOrFence(trimmed) || jsonl.HoldsObject(trimmed)):
			log.Warnings.Add(textAboveJSON, at) // If JSON follows, this may be a row that was cut short.
		}
		log.Controls.Add(line)
		found, err := search.Try(bytes.TrimPrefix(line, []byte(text.ByteOrderMark)))
		if found != nil || err != nil {
			log.Warnings.Withdraw(textAboveJSON) // No JSON followed.
			return found, err
		}
	}
	log.Warnings.Withdraw(textAboveJSON)
	return search.End()
}

// orBinaryError takes an error from before the first row, and returns it, or text.ErrBinary if the log is not text.
// No log is refused just for its control characters, since a serial port may write some before a sound header.
func orBinaryError(log *row.Log, err error) error {
	if errors.Is(err, text.ErrLongRow) {
		log.Controls.Add(log.Lines.LongRow())
	}
	if log.Controls.LooksBinary() {
		return text.ErrBinary
	}
	return err
}
