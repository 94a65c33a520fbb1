package table

import (
	"math"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A step is what the usual row has in one column.
type step struct {
	slot   *row.Slot // nil for an unused column
	number bool      // it is read as one
	bare   bool      // and nothing more is to be done
	keep   bool      // its text is wanted
	proof  bool      // a digit at its start shows that the line is no header
}

// plan returns a step for each cell of the first row, or nil if every row needs the care of read.
func (t *Table) plan() []step {
	h := &t.header
	if t.width > len(h.slots) || h.separator == spaces || len(h.twins) > 0 {
		return nil
	}
	steps := make([]step, len(h.slots))
	for column, slot := range h.slots {
		if slot == unused {
			continue
		}
		s := &t.Slots[slot]
		if column >= t.width {
			return nil
		}
		keep := s.Text || slot == t.Time
		steps[column] = step{s, s.Number, !keep && !t.Numbers.HasMarkers(), keep, slot == t.Time && !strings.ContainsAny(h.columns[column], "0123456789")}
	}
	return steps[:t.width]
}

// readPlain reads the usual row in one pass: no quotes, and plain numbers or nothing in the signals'
// columns. It leaves every other line to read, which gives the same for any row that this one takes.
func (t *Table) readPlain(line []byte) bool {
	if t.plain == nil || len(t.empties) > 0 || t.Lines.Unended() || len(line) == 0 || !cell.IsDigit(line[0]) && t.mayBeRemark(line) {
		return false
	}
	separator, mark := t.cells.separator, t.Numbers.Mark()
	if mark == separator {
		mark = '\n'
	}
	i, isRow := 0, false
	for column := range t.plain {
		step := &t.plain[column]
		start, s := i, step.slot
		switch {
		case !step.number:
			for i < len(line) && line[i] != separator && line[i] != '"' {
				i++
			}
			if step.keep {
				s.Cell = text.Trim(line[start:i])
				s.Empty = len(s.Cell) == 0
				isRow = isRow || step.proof && !s.Empty && cell.IsDigit(s.Cell[0])
			}
		case step.bare && i+1 < len(line) && line[i+1] == separator && cell.IsDigit(line[i]): // a flag or a mode
			s.Empty, s.Value, isRow = false, float64(line[i]-'0'), true
			i += 2
			continue
		case i == len(line) || line[i] == separator:
			s.Empty, s.Value, s.Cell = true, math.NaN(), nil
		default:
			if s.Value, i, isRow = cell.Scan(line, i, mark); !isRow {
				return false
			}
			if s.Empty = false; !step.bare {
				s.Value, s.Cell = t.Numbers.Mask(s.Value), line[start:i]
			}
		}
		if i == len(line) || line[i] != separator {
			return isRow && i == len(line) && column == len(t.plain)-1
		}
		i++
	}
	return false
}

// mayBeRemark reports whether a line starts as a comment, a row of totals or a new segment does.
func (t *Table) mayBeRemark(line []byte) bool {
	if t.plain[0].number || line[0] == t.cells.separator {
		return false // It would fail as a number, or has an empty cell there.
	}
	first, _, _ := t.cells.cut(line)
	first = text.Trim(first)
	return text.HasPrefix(text.Trim(line), "#") || text.HasPrefix(line, text.ByteOrderMark) || isTotal(first) || t.header.opensSegment(first)
}
