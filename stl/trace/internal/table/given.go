package table

import (
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// tryFirstRow is [Search.Try] for a table whose names are given. The table begins once a row shows its separator.
func (s *Search) tryFirstRow(line []byte) (*Table, error) {
	s.remember(line)
	trimmed := text.Trim(line)
	showsNothing := len(trimmed) == 0 || trimmed[0] == '#' || text.HasPrefix(trimmed, text.Fence)
	if showsNothing {
		if len(s.recentLines) > text.MaxRow { // Memory is bounded, so these are not looked at again.
			s.recentLines = s.recentLines[:0]
		}
		return nil, nil
	}
	h := header{line: s.log.Line, separator: s.guessSeparator(line), given: true, columns: s.givenNames}
	h.matchNames(s.log)
	// The table reads the lines above too, since a comment or an empty line there may need a warning.
	s.log.Lines.Unread(s.recentLines)
	return newTable(s.log, h, s.separators)
}

// guessSeparator returns the separator that gives a cell for each name, and among those the most samples.
// If none gives a cell for each, it still returns the one with the most samples, which makes the best error.
func (s *Search) guessSeparator(line []byte) byte {
	if len(s.separators) == 1 {
		return s.separators[0]
	}
	best := byte(',')
	bestScore := 0
	var c cells
	// The first wins a tie. The comma comes late, since it may be a decimal mark.
	for _, separator := range []byte(";\t|," + onlySpaces) {
		c.separator = separator
		c.split(line)
		if c.len() <= 1 || separator == spaces && len(s.givenNames) == 1 {
			continue
		}
		score := 1 + c.count(cell.IsSample)
		if c.used() <= len(s.givenNames) && len(s.givenNames) <= c.len() {
			score += len(line) // This outweighs any count of samples.
		}
		if score > bestScore {
			best = separator
			bestScore = score
		}
	}
	return best
}

// isRenamedHeader reports whether the line is a header in a table whose names are given.
// The given names then replace its own.
func (t *Table) isRenamedHeader() bool {
	if !t.header.given || t.Line != t.header.line || t.cells.len() != t.header.width() {
		return false
	}
	allLabels := t.cells.count(cell.IsLabel) == t.cells.len()
	return allLabels && !t.header.couldRead(t.Log, &t.cells, 0)
}

// renamedHeader returns the warning for such a line. It can be made anew, since a log has at most one.
func renamedHeader(namesOption string) *message.Warning {
	return message.NewWarning("line", "looked like a header",
		"it is not read as a tick, and the columns have the names that were given ("+namesOption+")")
}
