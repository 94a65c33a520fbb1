package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const (
	// MaxPreamble bounds the lines that are searched for a header, so that a wrong name fails soon on any log.
	// Comments do not count.
	MaxPreamble = 1000
	// maxHeaderLines bounds how far a quote in a header or a title is followed.
	maxHeaderLines = 100

	// otherCommentSigns start comments in MATLAB, Fortran, SPICE and INI files.
	// They count as such only above the header.
	otherCommentSigns = "%!*;"

	usualSeparators = ",;\t|"
	onlySpaces      = string(rune(spaces))
)

// separatorLine matches the line with which a file tells a spreadsheet its separator, as in sep=;.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-*,/:-@^|~])"?[,;\t]*$`)

// A Search looks for where a table begins: at the first line that names every wanted column.
type Search struct {
	log        *row.Log
	givenNames []string // nil unless the table has no header
	separators string   // those that the header may have

	recentLines []byte // a copy of the last lines, while the table may yet turn out to have begun among them
	aligned     alignedSearch

	// inSettings says that the last lines looked like rows but started with labels, as the settings
	// of an instrument do. Such a line is no header, even if its label is a wanted name.
	inSettings bool

	countedLines int  // those so far that count towards MaxPreamble
	afterComment bool // the last line was a comment

	previous  header // the last line that was passed
	likeliest header // the line that was most likely meant as the header, to explain a failure
}

// NewSearch starts a search. If names are given, the table has no header, and they are its columns.
func NewSearch(log *row.Log, givenNames []string) *Search {
	return &Search{log: log, givenNames: givenNames, separators: usualSeparators}
}

// Try looks at the line that the log has just given. It returns nil and no error if the search should go on.
func (s *Search) Try(line []byte) (*Table, error) {
	s.log.Line = s.log.Lines.Number()
	s.countLine(text.Trim(line))
	if groups := separatorLine.FindSubmatch(line); groups != nil {
		s.separators = string(groups[1])
		s.recentLines = nil
		s.aligned = alignedSearch{}
		return nil, nil
	}
	if s.givenNames != nil {
		return s.tryFirstRow(line)
	}
	line, err := s.joinQuotedLines(line)
	if err != nil {
		return nil, err
	}
	if len(text.Trim(line)) == 0 {
		return s.tryAligned(line)
	}

	h := readHeader(s.log, line, s.separators)
	isSetting := s.inSettings && h.mostlyValues()
	complete := h.complete(s.log) && !isSetting
	if complete && h.found() > 0 {
		return newTable(s.log, h, s.separators)
	}
	if t, err := s.tryAligned(line); t != nil || err != nil {
		return t, err
	}
	// A line with none of the wanted names is the header only if no line above has them between spaces.
	// It is never the header of a binary file, in which almost any line would pass that test.
	mayBeBinary := text.HasControl(line) || s.log.Controls.LooksBinary()
	if complete && !s.aligned.hasCandidates() && !mayBeBinary {
		return newTable(s.log, h, s.separators)
	}
	return nil, s.passLine(h)
}

// countLine counts a line towards MaxPreamble, unless it is a comment or the empty line after one.
func (s *Search) countLine(trimmed []byte) {
	hasOtherSign := len(trimmed) > 0 && strings.IndexByte(otherCommentSigns, trimmed[0]) >= 0
	isComment := hasOtherSign || text.IsCommentOrFence(trimmed)
	if !isComment && (len(trimmed) > 0 || !s.afterComment) {
		s.countedLines++
	}
	s.afterComment = isComment
}

// AtLimit reports whether the search has passed MaxPreamble lines, and should end.
func (s *Search) AtLimit() bool { return s.countedLines >= MaxPreamble }

// remember adds a line to the recent ones.
func (s *Search) remember(line []byte) {
	s.recentLines = append(s.recentLines, line...)
	s.recentLines = append(s.recentLines, '\n')
}

// passLine takes note of a line that is not the header. It gives up where the rows begin.
func (s *Search) passLine(h header) error {
	if s.likeliest.commented && s.previous.found() >= s.likeliest.found() && s.previous.looksLikeHeaderOf(h) {
		s.likeliest = s.previous // A comment further up only happens to have separators in it.
	}
	if h.looksLikeRowOf(s.previous) {
		s.inSettings = cell.IsLabel([]byte(h.columns[0]))
		if !s.inSettings && !s.aligned.hasCandidates() {
			return s.failureAtRow(h)
		}
	}
	if !s.likeliest.exists() || s.isLikelier(h) {
		s.likeliest = h
	}
	s.previous = h
	return nil
}

// isLikelier reports whether h, rather than the likeliest line so far, was meant as the header.
func (s *Search) isLikelier(h header) bool {
	if h.mostlyValues() {
		return false
	}
	if h.found() != s.likeliest.found() {
		return h.found() > s.likeliest.found()
	}
	isName := func(column []byte) bool { return len(column) > 0 && !cell.IsValue(column) }
	return h.count(isName) > s.likeliest.count(isName)
}

// joinQuotedLines adds the next lines to a line for as long as a quoted name goes on.
func (s *Search) joinQuotedLines(line []byte) ([]byte, error) {
	for range maxHeaderLines {
		if text.IsCommentOrFence(text.Trim(line)) || !s.endsInQuotes(line) {
			return line, nil
		}
		line = append(bytes.Clone(line), '\n') // The next read may overwrite the original.
		more, err := s.log.Lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		line = append(line, more...)
		if len(line) > text.MaxRow {
			break
		}
	}
	return nil, s.log.Here().Errorf("a quote opens and is not closed within %d lines or 1 MiB", maxHeaderLines)
}

// endsInQuotes reports whether a line ends inside a quoted cell, under any of the separators.
func (s *Search) endsInQuotes(line []byte) bool {
	if bytes.Count(line, []byte(`"`))%2 == 0 {
		return false
	}
	var c cells
	for _, separator := range []byte(s.separators) {
		c.separator = separator
		c.split(line)
		if c.inQuotes {
			return true
		}
	}
	return false
}

// End ends the search, at the end of the log or after MaxPreamble lines.
func (s *Search) End() (*Table, error) {
	atLimit := s.AtLimit()
	switch {
	case s.aligned.fittingRows > 0:
		return s.beginAligned()
	case atLimit && s.givenNames != nil:
		return nil, fmt.Errorf("the log has no row in the first %d lines", MaxPreamble)
	case atLimit && !s.likeliest.exists():
		return nil, fmt.Errorf("the log has no header in the first %d lines", MaxPreamble)
	case atLimit:
		return nil, fmt.Errorf("%w (the search for a header gives up after %d lines)", s.failure(), MaxPreamble)
	case !s.likeliest.exists():
		return nil, fmt.Errorf("the log is empty: it has no header and %w", row.ErrNoRows)
	}
	return nil, s.failure()
}

// failureAtRow explains a search that ends at a row. Unless that row plainly belongs to the likeliest
// header, the real one may be further down, so the error says where the search stopped.
func (s *Search) failureAtRow(firstRow header) error {
	h := s.likeliest
	if h.width() == firstRow.width() && h.count(cell.IsValue) == 0 && h.line == s.previous.line {
		return s.failure()
	}
	return fmt.Errorf("%w (the search for a header gives up at line %d, where there are rows of numbers)",
		s.failure(), firstRow.line)
}

// failure says what is wrong with the likeliest header, or that there is none.
func (s *Search) failure() error {
	if s.aligned.misfit != nil && s.likeliest.found() == 0 {
		return s.aligned.misfit
	}
	h := s.likeliest
	if h.width() == 1 && s.aligned.likeliest.exists() {
		h = s.aligned.likeliest
	}
	noHeader := message.Line(h.line).Errorf(
		"the log has no header: give the names of its columns (%s), or add a first line that names them",
		s.log.NamesOption)
	if len(s.log.Slots) == 0 {
		return noHeader
	}
	if h.found() == 0 && h.mostlyValues() {
		return fmt.Errorf("%w, such as %s", noHeader, message.Quote(s.log.Name(0)))
	}
	if err := h.check(s.log); err != nil {
		return err
	}
	return noHeader
}
