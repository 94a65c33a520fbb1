package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
)

const (
	// maxPreamble bounds the search for a header, so that a wrong name fails soon on any log.
	maxPreamble = 1000
	// maxHeaderLines bounds how far a quote in a header or a title is followed.
	maxHeaderLines = 100

	allSeparators = ",;\t|"
)

var (
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-*,/:-@^|~])"?[,;\t]*$`)
	jsonObject    = regexp.MustCompile(`^\{\s*("|\}|$)`)
	jsonArray     = regexp.MustCompile(`^\[\s*(\{|$)`)

	textAboveJSON = warning{"line", "of text came before the JSON", "such lines are not read"}
)

// A sniffer looks for where the log proper begins: at the first line that is a JSON object, or
// that names every wanted column.
type sniffer struct {
	*input
	separators     string
	best, previous header // of the lines so far, to explain a failure
	titles         []int64
}

func sniff(in *input) (source, error) {
	s := sniffer{input: in, separators: allSeparators}
	for in.lines.number < maxPreamble {
		line, err := in.lines.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if rows, err := s.try(bytes.TrimPrefix(line, []byte(byteOrderMark))); rows != nil || err != nil {
			return rows, err
		}
	}
	return nil, s.failure()
}

// try returns nothing if the search should go on.
func (s *sniffer) try(line []byte) (source, error) {
	at, text := place{line: s.lines.number}, trim(line)
	switch {
	case len(text) == 0:
		return nil, nil
	case jsonObject.Match(text):
		for _, title := range s.titles {
			s.warnings.add(&textAboveJSON, title)
		}
		s.lines.putBack()
		return newObjects(s.input), nil
	case jsonArray.Match(text):
		return nil, at.errorf("this is a JSON array, not one object a line: convert it with jq -c '.[]'")
	case separatorLine.Match(line):
		s.separators = string(separatorLine.FindSubmatch(line)[1])
		return nil, nil
	case !isRemark(text) && s.given != nil:
		return s.tryNames(line)
	case s.given != nil:
		return nil, nil
	case !isRemark(text):
		s.titles = append(s.titles, at.line)
	}
	line, err := s.closeQuotes(line)
	if err != nil {
		return nil, err
	}
	return s.tryHeader(readHeader(line, at.line, s.separators, s.names))
}

// tryNames takes a line as the first row of a table whose names are given.
func (s *sniffer) tryNames(line []byte) (source, error) {
	h := header{line: s.lines.number, separator: s.separators[0], columns: s.given}
	var c cells
	for _, c.separator = range []byte(s.separators) {
		if c.split(line); c.len() >= len(s.given) {
			h.separator = c.separator
			break
		}
	}
	h.fit(s.names)
	s.lines.putBack()
	return newTable(s.input, h, s.separators)
}

func (s *sniffer) tryHeader(h header) (source, error) {
	if h.complete(s.input) {
		return newTable(s.input, h, s.separators)
	}
	if h.mostlyValues() && len(h.columns) > 1 && len(h.columns) == len(s.previous.columns) {
		return nil, s.failure() // The rows have begun.
	}
	if s.best.line == 0 || !h.mostlyValues() && s.likelier(h) {
		s.best = h
	}
	s.previous = h
	return nil, nil
}

// likelier reports whether h, rather than the best so far, was meant as the header.
func (s *sniffer) likelier(h header) bool {
	isName := func(cell []byte) bool { return len(cell) > 0 && !isValue(cell) }
	return h.found > s.best.found || h.found == s.best.found && h.count(isName) > s.best.count(isName)
}

// closeQuotes adds the next lines for as long as a quoted name goes on.
func (s *sniffer) closeQuotes(line []byte) ([]byte, error) {
	at := place{line: s.lines.number}
	for range maxHeaderLines {
		if isRemark(trim(line)) || !s.leavesQuoteOpen(line) {
			return line, nil
		}
		line = append(bytes.Clone(line), '\n')
		more, err := s.lines.next()
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if line = append(line, more...); err != nil || len(line) > maxRow {
			break
		}
	}
	return nil, at.errorf("a quote opens and is not closed within %d lines or 1 MiB", maxHeaderLines)
}

func (s *sniffer) leavesQuoteOpen(line []byte) bool {
	if bytes.Count(line, []byte(`"`))%2 == 0 {
		return false
	}
	var c cells
	for _, c.separator = range []byte(s.separators) {
		if c.split(line); c.open {
			return true
		}
	}
	return false
}

func (s *sniffer) failure() error {
	at := place{line: s.best.line}
	switch {
	case at.line == 0 && s.lines.number >= maxPreamble:
		return fmt.Errorf("the log has no header in the first %d lines", maxPreamble)
	case at.line == 0:
		return errors.New("the log is empty: it has no header and no rows")
	case len(s.names) == 0:
		return at.errorf("the log has no header: add a first line that names the columns")
	case s.best.found == 0 && s.best.mostlyValues():
		return at.errorf("the log has no header: add a first line that names the columns, such as %s", quote(s.names[0]))
	}
	return s.best.check(s.input)
}

// isRemark reports whether a trimmed line is a comment, or the fence of a Markdown block.
func isRemark(text []byte) bool {
	return hasPrefix(text, "#") || hasPrefix(text, "//") || hasPrefix(text, "```")
}
