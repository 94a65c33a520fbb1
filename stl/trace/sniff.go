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
	jsonObject = regexp.MustCompile(`^\{\s*("|\}|$)`)
	jsonArray  = regexp.MustCompile(`^\[\s*(\{|$)`)

	textAboveJSON = message.NewWarning("line", "of text came before the JSON", "such lines are not read")
)

// sniff finds where the log proper begins, and so its format: at the first line that is a JSON
// object or starts a table.
func sniff(log *row.Log, names []string) (row.Source, error) {
	search := table.NewSearch(log, names)
	var titles []message.Place
	for log.Lines.Number() < table.MaxPreamble {
		line, err := log.Lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		at := message.Line(log.Lines.Number())
		switch trimmed := text.Trim(line); {
		case jsonArray.Match(trimmed):
			return nil, at.Errorf("this is a JSON array, not one object a line: convert it with jq -c '.[]'")
		case jsonObject.Match(trimmed) && names != nil:
			return nil, at.Errorf("this is JSON, whose keys are its names: give none (%s)", log.NamesOption)
		case jsonObject.Match(trimmed):
			for _, title := range titles {
				log.Warnings.Add(textAboveJSON, title)
			}
			log.Lines.PutBack()
			return jsonl.New(log), nil
		case len(trimmed) > 0 && (!text.IsRemark(trimmed) || jsonl.HidesRow(trimmed)):
			titles = append(titles, at)
		}
		if t, err := search.Try(bytes.TrimPrefix(line, []byte(text.ByteOrderMark))); t != nil || err != nil {
			return t, err
		}
	}
	return search.End()
}
