package table

import (
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// enoughRows is how many rows with much text in them prove a header. One row of numbers is enough.
const enoughRows = 3

// An alignedSearch looks for a table whose columns are separated by spaces. A title may also have the
// wanted names between spaces, so such a line is only a candidate until the lines below it fit.
type alignedSearch struct {
	candidates  []candidate
	fittingRows int // how many lines below the candidates fit them

	// These are kept only to word the error, if no header is found.
	previous  header // the last line
	likeliest header // the first line that stood above one of numbers
	misfit    error  // about the first line of values that fitted no candidate
}

// A candidate is a line that may be the header.
type candidate struct {
	header
	end int // where the line after it starts in Search.recentLines
}

func (a *alignedSearch) hasCandidates() bool { return len(a.candidates) > 0 }

// tryAligned is [Search.Try] for columns that are separated by spaces.
func (s *Search) tryAligned(line []byte) (*Table, error) {
	a := &s.aligned
	// Lines are kept only from the first candidate on, and only so many that memory stays bounded.
	if !a.hasCandidates() || len(s.recentLines) > text.MaxRow {
		a.candidates = nil
		a.fittingRows = 0
		s.recentLines = s.recentLines[:0]
	}
	s.remember(line)

	h := readHeader(s.log, line, onlySpaces)
	c := cells{separator: spaces}
	c.split(line)
	switch {
	case c.used() == 0:
		// An empty line counts neither for a candidate nor against it.
	case a.fittingRows == 0 && s.isCandidate(h):
		a.candidates = append(a.candidates, candidate{header: h, end: len(s.recentLines)})
	case !text.IsCommentOrFence(c.at(0)):
		fits := a.tryRow(s.log, &c)
		if fits && (h.mostlyValues() || a.fittingRows == enoughRows) {
			return s.beginAligned()
		}
	}
	if !a.likeliest.exists() && h.looksLikeRowOf(a.previous) {
		a.likeliest = a.previous
	}
	a.previous = h
	return nil, nil
}

// isCandidate reports whether a line has the wanted names between spaces. A sep= line rules that out.
func (s *Search) isCandidate(h header) bool {
	return s.separators == usualSeparators && h.width() > 1 && h.found() > 0 && h.complete(s.log) && !h.mostlyValues()
}

// tryRow drops the candidates that a line cannot be a row of, and reports whether it is a row of any.
// Units or a rule right below the candidates count neither for them nor against them.
func (a *alignedSearch) tryRow(log *row.Log, c *cells) bool {
	if !a.hasCandidates() {
		return false
	}
	if a.fittingRows == 0 && (isUnits(c) || isRule(c)) {
		return false
	}
	last := a.candidates[len(a.candidates)-1]
	a.candidates = slices.DeleteFunc(a.candidates, func(h candidate) bool { return !h.fits(log, c) })
	if a.hasCandidates() {
		a.fittingRows++
		return true
	}
	a.fittingRows = 0
	if a.misfit == nil && !last.commented && c.count(cell.IsValue) > 0 {
		names := message.Count(int64(last.width()), "name")
		a.misfit = log.Here().Errorf("this is not a row for the %s that line %d parts by spaces: "+
			"it needs one cell for each, and numbers for the signals", names, last.line)
	}
	return false
}

// fits reports whether cells can be read as a row of the candidate, perhaps after a row name in quotes.
func (h *candidate) fits(log *row.Log, c *cells) bool {
	extra := c.len() - h.width()
	hasRowName := extra == 1 && c.quoted[0]
	return (extra == 0 || hasRowName) && h.couldRead(log, c, extra)
}

// beginAligned chooses among the candidates, and makes the log give the lines below that one again.
func (s *Search) beginAligned() (*Table, error) {
	chosen, err := s.aligned.choose()
	if err != nil {
		return nil, err
	}
	s.log.Lines.Unread(s.recentLines[chosen.end:])
	return newTable(s.log, chosen.header, onlySpaces)
}

// choose returns the last candidate, or if that is a comment, the first that is not a comment.
// If all are comments, they must agree on where the wanted columns are.
func (a *alignedSearch) choose() (candidate, error) {
	last := a.candidates[len(a.candidates)-1]
	if !last.commented {
		return last, nil
	}
	for _, other := range a.candidates {
		if !other.commented {
			return other, nil
		}
	}
	for _, other := range a.candidates {
		if !slices.Equal(last.slots, other.slots) {
			return candidate{}, message.Line(other.line).Errorf(
				"this comment or line %d could be the header: take the # off the one that is", last.line)
		}
	}
	return last, nil
}
