package table

import (
	"bytes"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A footer is lines of prose that end a log, such as "Stopped by the operator." or "(12 rows)".
// A damaged row must not pass for one, so any doubt leaves the line to be refused as a row.

var (
	// token matches a word or a number, whichever separator is around it.
	token       = regexp.MustCompile(`[^\s,;|]+`)
	startOfWord = regexp.MustCompile(`^\pP*\pL`)

	footerLine = message.NewWarning("line", "of text came after the last row", "such lines are not read")
)

// isFooter reports whether the line, which is already split, is prose and cannot be a row.
// setApart says that the line above is empty, or is part of the footer too.
func (t *Table) isFooter(trimmed []byte, setApart bool) bool {
	c := &t.cells
	if !t.hasRows() || c.inQuotes || c.len() == 0 {
		return false
	}
	if first := c.at(0); c.len() == t.width && len(first) > 0 && cell.IsDigit(first[0]) {
		return false // This spares most rows the slower checks.
	}
	hasRowWidth := t.hasRowWidth()
	couldBeRow := hasRowWidth && !t.hasLabelForNumber()
	if couldBeRow || cell.IsValue(c.at(0)) || !t.isProse(trimmed) {
		return false
	}
	if text.HasControl(trimmed) { // It is damage, or binary data.
		return false
	}
	hasValue := c.count(cell.IsValue) > 0
	switch {
	case c.separator == spaces: // Every word is a cell there, so a sentence may have a value or a row's width.
		if hasValue && hasRowWidth {
			return false
		}
		unlikeRows := t.startsWithValue && !hasValue && !hasRowWidth
		return setApart || unlikeRows
	case hasValue, hasRowWidth && c.used() > 1:
		return false
	case t.header.width() == 1: // A single word there is more likely a logger's word for a fault.
		return setApart && bytes.ContainsRune(trimmed, ' ')
	}
	// Where rows start with text, this could be one that was cut short.
	return setApart || t.startsWithValue
}

// hasRowWidth reports whether the line has as many cells as some row may have.
func (t *Table) hasRowWidth() bool {
	fewest := min(t.width, t.header.namedWidth())
	if t.cells.len() < fewest && t.endsInNotes() {
		fewest = min(fewest, t.header.namedWidth()-1)
	}
	return t.cells.len() >= fewest && t.cells.used() <= t.header.width()
}

// hasLabelForNumber reports whether the first cell is text, where a number or a timestamp must be.
func (t *Table) hasLabelForNumber() bool {
	first := t.cells.at(0)
	if t.want(0).Number {
		return !cell.IsSample(first) && !t.Numbers.IsPlaceholder(first)
	}
	// The name of a day or a month may start a timestamp, but then digits follow.
	isTime := t.Timed() && t.header.slots[0] == t.TimeSlot
	return isTime && !hasDigit(first) && cell.IsLabel(first)
}

// isProse reports whether a line is mostly words. One with many numbers may be a row that has the wrong separator.
func (t *Table) isProse(trimmed []byte) bool {
	if !hasDigit(trimmed) {
		return true
	}
	if t.startsWithValue && t.cells.separator != spaces && startOfWord.Match(trimmed) {
		return true // Any number of dates and counts may follow, as in: Closed 2024-03-05 10:00
	}
	tokens := token.FindAll(trimmed, -1)
	words := 0
	for _, written := range tokens {
		if startOfWord.Match(written) {
			words++
		}
	}
	return 2*words >= len(tokens) && !t.startsLikeRow(tokens)
}

// startsLikeRow reports whether the first token is a value, and not a count as in "12 rows selected".
func (t *Table) startsLikeRow(tokens [][]byte) bool {
	isCount := len(tokens) > 1 && (text.HasPrefix(tokens[1], "row") || text.HasPrefix(tokens[1], "record"))
	return cell.IsValue(tokens[0]) && !isCount
}

func hasDigit(written []byte) bool { return bytes.ContainsAny(written, "0123456789") }

// readFooter reads from the first line of a footer to the end of the log, and returns io.EOF.
// If anything but prose follows, it was no footer, and the error names it.
func (t *Table) readFooter(first []byte) error {
	start := t.Here()
	quoted := message.Quote(first)
	t.dropEmptyRows()
	t.Warnings.Add(footerLine, start)
	for {
		line, err := t.Lines.Next()
		if err != nil {
			return err
		}
		t.Line = t.Lines.Number()
		t.cells.split(line)
		trimmed := text.Trim(line)
		if t.isEmptyRow(trimmed) {
			continue
		}
		if !text.HasPrefix(trimmed, "# ") && !t.isFooter(trimmed, true) {
			t.Warnings.Withdraw(footerLine)
			return start.Errorf("%s is not a row, and the table goes on at line %d: "+
				"delete it, or put # and a space before it", quoted, t.Line)
		}
		t.Warnings.Add(footerLine, t.Here())
	}
}
