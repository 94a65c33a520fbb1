package trace

import (
	"bytes"
	"regexp"
)

const unit = `[pnuµμmcdhkMG]?(m|s|g|A|K|V|W|N|J|T|Pa|Hz|bar|rad|Ω|Nm|Wh|Ah|l|L)|sec(onds)?|min|h|deg[CF]?|°[CF]?|C|%|ft|kts?|mph|rpm|psi|dBm?`

var (
	unitCell         = regexp.MustCompile(`^(\[.+\]|\(.+\)|(` + unit + `)(\^?-?\d|[²³])?([/*·](` + unit + `)(\^?-?\d|[²³])?)*)$`)
	spreadsheetError = regexp.MustCompile(`^#([A-Z][A-Z/0]+[!?]?|n/a|#{2,})$`)

	unitsRow       = warning{"row", "looked like units", "it is not read as a tick"}
	repeatedHeader = warning{"line", "repeated the header", "the rows on both sides are read as one run"}
	totalsRow      = warning{"row", "began like a row of totals", "each is read as a tick; delete any that is not one"}
)

// skips reports whether a line below the header, already split, is something other than a row.
func (t *table) skips(line []byte) (bool, error) {
	text := trim(line)
	switch {
	case !t.cells.open && t.cells.used() == 0 && (len(t.slots) > 1 || len(text) == 0):
		return true, t.noteEmptyRow()
	case t.firstRow == 0 && t.isBetterHeader(line):
		return true, t.setHeader(readHeader(line, t.row.line, t.separators, t.names))
	case t.repeatsHeader():
		if t.firstRow != 0 {
			t.warnings.add(&repeatedHeader, t.row.line)
		}
		t.dropEmptyRows()
		return true, nil
	case hasPrefix(text, "#"):
		return t.isComment(text)
	case string(text) == "```":
		return true, nil
	case t.cells.open:
		return false, nil
	case t.firstRow == 0 && t.isUnits():
		t.warnings.add(&unitsRow, t.row.line)
		return true, nil
	case t.slots[0] == unused && isTotal(t.cells.at(0)):
		return false, t.noteTotals()
	}
	return false, nil
}

// isBetterHeader reports whether the header so far was a title or a comment that named the signals.
func (t *table) isBetterHeader(line []byte) bool {
	h := readHeader(line, t.row.line, t.separators, t.names)
	return h.complete(t.input) && h.found >= t.header.found && !h.mostlyValues() && !t.cells.open &&
		(!h.commented || t.header.commented && len(h.columns) > len(t.slots))
}

func (t *table) repeatsHeader() bool {
	if t.cells.open || t.cells.len() != len(t.slots) {
		return false
	}
	for column, name := range t.header.columns {
		cell := t.cells.at(column)
		if column == 0 && string(cell) != name {
			cell = bytes.TrimLeft(cell, "# ")
		}
		if string(cell) != name {
			return false
		}
		if _, ok := parseNumeral(cell); ok && t.slots[column] != unused {
			return false // Columns may be called 0 and 1, and so may a row.
		}
	}
	return true
}

// isComment decides on a line that starts with #, as a row's first cell may too.
func (t *table) isComment(text []byte) (bool, error) {
	switch {
	case hasPrefix(text, "# ") || t.cells.len() == 0:
		return true, nil
	case t.cells.open: // Its width is not known yet.
	case spreadsheetError.Match(t.cells.at(0)) && t.cells.len() >= min(2, len(t.slots)):
		return false, nil
	case len(t.slots) == 1 || t.cells.len() != len(t.slots) && t.cells.len() != t.width:
		return true, nil
	}
	return false, t.header.place(t.row.line, 0).errorf(
		"%s could start a comment or a row: put a space after the # of a comment, or quotes around the cell", quote(t.cells.at(0)))
}

// isUnits reports whether the cells hold a unit, and no value.
func (t *table) isUnits() bool {
	found := false
	for i := range t.cells.len() {
		cell := t.cells.at(i)
		if isValue(cell) {
			return false
		}
		found = found || unitCell.Match(cell)
	}
	return found
}

func isTotal(cell []byte) bool {
	is := func(word string) bool { return len(cell) == len(word) && bytes.EqualFold(cell, []byte(word)) }
	return is("total") || is("totals") || is("sum") || is("average") || is("mean")
}

// noteTotals refuses a row of totals. Where the first column holds text, the word may be a label.
func (t *table) noteTotals() error {
	if t.numbered {
		return t.header.place(t.row.line, 0).errorf("%s starts a summary, not a tick: delete the row", quote(t.cells.at(0)))
	}
	if len(t.empties) == 0 { // Otherwise the line comes again.
		t.warnings.add(&totalsRow, t.row.line)
	}
	return nil
}
