package table

import (
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A plainColumn says what the fast path does with one column.
type plainColumn struct {
	slot       *row.Slot // nil for a column that is not wanted
	number     bool      // it is read as a number
	keepsText  bool      // its text is wanted, perhaps as a timestamp
	onlyNumber bool      // its text is not wanted, and no number stands for a missing sample
	provesRow  bool      // it is the time, and a digit at its start shows that the line is not the header again
}

// planPlainColumns returns a plainColumn for each cell of the first row, or nil if every row needs the slow path.
func (t *Table) planPlainColumns() []plainColumn {
	h := &t.header
	if t.width > h.width() || h.separator == spaces || len(h.moreTimeColumns) > 0 {
		return nil
	}
	columns := make([]plainColumn, t.width)
	for column, slot := range h.slots {
		if slot == row.NoSlot {
			continue
		}
		if column >= t.width { // The first row ends before a wanted column.
			return nil
		}
		s := &t.Slots[slot]
		isTime := slot == t.TimeSlot
		columns[column] = plainColumn{
			slot:       s,
			number:     s.Number,
			keepsText:  s.Text || isTime,
			onlyNumber: !s.Text && !isTime && !t.Numbers.Masks(),
			provesRow:  isTime && !strings.ContainsAny(h.columns[column], "0123456789"),
		}
	}
	return columns
}

// readPlain is the fast path. It reads the usual row in one pass: one with no quotes, and with plain
// numbers or nothing in the signals' columns. It returns false for any other line, which the slow path
// then reads from its start. For any row that this path takes, the slow one would give the same.
func (t *Table) readPlain(line []byte) bool {
	if t.plainColumns == nil || len(t.emptyRows) > 0 || t.Lines.Unended() || len(line) == 0 {
		return false
	}
	if !cell.IsDigit(line[0]) && t.startsUnlikeRow(line) {
		return false
	}
	separator := t.cells.separator
	mark := t.Numbers.SettledMark()
	if mark == separator { // A decimal comma between commas is in quotes.
		mark = cell.NoMark
	}
	isRow := false // A number or a timestamp has shown that the line is neither empty nor a header.
	pos := 0
	for i := range t.plainColumns {
		column := &t.plainColumns[i]
		s := column.slot
		start := pos
		switch {
		case !column.number:
			for pos < len(line) && line[pos] != separator && line[pos] != '"' {
				pos++
			}
			if column.keepsText {
				s.Cell = text.Trim(line[start:pos])
				s.Empty = len(s.Cell) == 0
				if column.provesRow && !s.Empty && cell.IsDigit(s.Cell[0]) {
					isRow = true
				}
			}
		case column.onlyNumber && pos+1 < len(line) && line[pos+1] == separator && cell.IsDigit(line[pos]):
			// One digit, as for a flag or a mode, is common enough to be worth a case of its own.
			s.Value = float64(line[pos] - '0')
			s.Empty = false
			isRow = true
			pos += 2
			continue
		case pos == len(line) || line[pos] == separator:
			s.SetEmpty()
		default:
			var ok bool
			s.Value, pos, ok = cell.Scan(line, pos, mark)
			if !ok {
				return false
			}
			s.Empty = false
			isRow = true
			if !column.onlyNumber {
				s.Value = t.Numbers.Mask(s.Value)
				s.Cell = line[start:pos]
			}
		}
		if pos == len(line) || line[pos] != separator {
			// No cell follows. That is right only at the end of the line, and in the last column.
			return isRow && pos == len(line) && i == len(t.plainColumns)-1
		}
		pos++
	}
	return false // The line has more cells than the first row.
}

// startsUnlikeRow reports whether a line starts as a comment, a row of totals or a new segment does.
func (t *Table) startsUnlikeRow(line []byte) bool {
	if t.plainColumns[0].number { // Any of those would fail as a number.
		return false
	}
	if line[0] == t.cells.separator {
		return false
	}
	firstCell, _, _ := t.cells.cutAtSeparator(line)
	firstCell = text.Trim(firstCell)
	return text.HasPrefix(text.Trim(line), "#") || text.HasPrefix(line, text.ByteOrderMark) ||
		isTotalsLabel(firstCell) || t.header.opensSegment(firstCell)
}
