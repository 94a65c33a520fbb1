package table

import (
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

func renamedHeader(namesOption string) *message.Warning {
	return message.NewWarning("line", "looked like a header",
		"it is not read as a tick, and the columns have the names that were given ("+namesOption+")")
}

// tryFirstRow begins a table that has no header, once a row shows its separator.
func (s *Search) tryFirstRow(line []byte) (*Table, error) {
	s.seen = append(append(s.seen, line...), '\n')
	if trimmed := text.Trim(line); (len(trimmed) == 0 || trimmed[0] == '#' || text.HasPrefix(trimmed, "```")) && len(s.seen) <= text.MaxRow {
		return nil, nil
	}
	h := header{line: s.log.Line, separator: s.separatorOf(line), given: true, columns: s.given}
	h.fit(s.log)
	s.log.Lines.Unread(s.seen)
	return newTable(s.log, h, s.separators)
}

// separatorOf returns the separator that gives a cell for each name, and among those the most values.
// Failing that, it returns the one that an error is best explained by.
func (s *Search) separatorOf(line []byte) byte {
	if len(s.separators) == 1 {
		return s.separators[0]
	}
	best, most := byte(','), 0
	var c cells
	for _, c.separator = range []byte(";\t|," + onlySpaces) {
		c.split(line)
		score := c.count(cell.IsSample) + 1
		if c.used() <= len(s.given) && len(s.given) <= c.len() {
			score += len(line)
		}
		if score > most && c.len() > 1 && (c.separator != spaces || len(s.given) > 1) {
			best, most = c.separator, score
		}
	}
	return best
}

// isRenamedHeader reports whether the first line of a table whose names are given is a header after all.
func (t *Table) isRenamedHeader() bool {
	return t.header.given && t.Line == t.header.line && t.cells.len() == len(t.header.slots) &&
		t.cells.count(cell.IsLabel) == t.cells.len() && !t.header.couldRead(t.Log, &t.cells, 0)
}
