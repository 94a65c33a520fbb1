package trace

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/jsonl"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/table"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	startOfObject = regexp.MustCompile(`^\{\s*("|\}|$)`)
	startOfArray  = regexp.MustCompile(`^\[\s*(\{|$)`)

	textAboveJSON = message.NewWarning("line", "of text came before the JSON", "such lines are not read")
)

// detectParser tells a table from JSON Lines. It reads up to the first line that is a JSON object
// or starts a table, and returns the parser for what follows. Given names are those of [WithNames].
func detectParser(log *row.Log, givenNames []string) (row.Parser, error) {
	search := table.NewSearch(log, givenNames)
	var textLines []message.Place // Above JSON, any of these may be a row that was cut short.
	for log.Lines.Number() < table.MaxPreamble {
		line, err := log.Lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		at := message.Line(log.Lines.Number())
		trimmed := text.Trim(line)
		switch {
		case startOfArray.Match(trimmed):
			return nil, at.Errorf("this is a JSON array, not one object a line: convert it with jq -c '.[]'")
		case startOfObject.Match(trimmed) && givenNames != nil:
			return nil, at.Errorf("this is JSON, whose keys are its names: give none (%s)", log.NamesOption)
		case startOfObject.Match(trimmed):
			for _, place := range textLines {
				log.Warnings.Add(textAboveJSON, place)
			}
			log.Lines.UnreadLast()
			return jsonl.New(log), nil
		case len(trimmed) > 0 && (!text.IsCommentOrFence(trimmed) || jsonl.HoldsObject(trimmed)):
			textLines = append(textLines, at)
		}
		found, err := search.Try(bytes.TrimPrefix(line, []byte(text.ByteOrderMark)))
		if found != nil || err != nil {
			return found, err
		}
	}
	return search.End()
}
