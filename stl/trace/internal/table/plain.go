package table

import (
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A plainPlan says how the fast path reads a row. With no columns, it reads none.
type plainPlan struct {
	columns      []plainColumn
	skippedAfter int // so many cells follow the last of them
}

// A plainColumn is a column that is wanted.
type plainColumn struct {
	slot          *row.Slot
	skippedBefore int  // so many cells lie between it and the one before, or the start of the line
	onlyNumber    bool // it is read as a number, its text is not wanted, and no number stands for a missing sample
	provesRow     bool // it is the time, and a digit at its start shows that the line is not the header again
}

// planPlainRows returns the plan for rows that are as wide as the first.
func (t *Table) planPlainRows() plainPlan {
	h := &t.header
	if t.width > h.width() || h.separator == spaces || len(h.moreTimeColumns) > 0 {
		return plainPlan{}
	}
	var columns []plainColumn
	previous := -1
	for column, slot := range h.slots {
		if slot == row.NoSlot {
			continue
		}
		if column >= t.width { // The first row ends before a wanted column.
			return plainPlan{}
		}
		s := &t.Slots[slot]
		isTime := slot == t.TimeSlot
		columns = append(columns, plainColumn{
			slot:          s,
			skippedBefore: column - previous - 1,
			onlyNumber:    s.Number && !s.Text && !isTime && !t.Numbers.Masks(),
			provesRow:     isTime && !strings.ContainsAny(h.columns[column], "0123456789"),
		})
		previous = column
	}
	return plainPlan{columns: columns, skippedAfter: t.width - previous - 1}
}

// readPlain is the fast path. It reads the usual row in one pass: one with no quotes, and with plain
// numbers or nothing in the signals' columns. It returns false for any other line, which the slow path
// then reads from its start. For any row that this path takes, the slow one would give the same.
func (t *Table) readPlain(line []byte) bool {
	if len(t.plain.columns) == 0 || len(t.emptyRows) > 0 || t.Lines.Unended() || len(line) == 0 {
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
	start := 0     // The next cell starts here. That is past the end of the line if there is none.
	for i := range t.plain.columns {
		column := &t.plain.columns[i]
		if column.skippedBefore > 0 {
			start = skipCells(line, start, column.skippedBefore, separator)
		}
		if start > len(line) {
			return false
		}
		s := column.slot
		switch {
		case start == len(line) || line[start] == separator:
			s.SetEmpty()
			start++
		case column.onlyNumber && start+1 < len(line) && line[start+1] == separator && cell.IsDigit(line[start]):
			// One digit, as for a flag or a mode, is common enough to be worth a case of its own.
			s.Value = float64(line[start] - '0')
			s.Empty = false
			isRow = true
			start += 2
		case s.Number:
			value, end, ok := cell.Scan(line, start, mark)
			if !ok || end < len(line) && line[end] != separator {
				return false
			}
			s.Value = value
			s.Empty = false
			isRow = true
			if !column.onlyNumber {
				s.Value = t.Numbers.Mask(value)
				s.Cell = line[start:end]
			}
			start = end + 1
		default:
			next := skipCells(line, start, 1, separator)
			if next == badLine {
				return false
			}
			s.Cell = text.Trim(line[start : next-1])
			s.Empty = len(s.Cell) == 0
			if column.provesRow && !s.Empty && cell.IsDigit(s.Cell[0]) {
				isRow = true
			}
			start = next
		}
	}
	if start > len(line) {
		return isRow && t.plain.skippedAfter == 0
	}
	return isRow && hasCells(line[start:], t.plain.skippedAfter, separator)
}

// startsUnlikeRow reports whether a line starts as a comment, a row of totals or a new segment does.
func (t *Table) startsUnlikeRow(line []byte) bool {
	if first := &t.plain.columns[0]; first.skippedBefore == 0 && first.slot.Number { // Any of those would fail as a number.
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
