package trace

import "bytes"

// readPlain reads the usual row in one pass: plain numbers in the signals' columns, and no quotes.
// It leaves every other line to read, which gives the same for any row that this one takes.
func (t *table) readPlain(line []byte) bool {
	if t.width != len(t.slots) || !t.numeric || len(t.missing) > 0 || len(t.empties) > 0 || t.lines.unended {
		return false
	}
	if (len(line) == 0 || !isDigit(line[0])) && t.mayBeRemark(line) {
		return false
	}
	separator, mark, values := t.cells.separator, t.decimals.settled(), t.row.values
	if mark == separator {
		mark = noMark
	}
	i := 0
	for column, slot := range t.slots {
		start, ok := i, true
		switch {
		case slot == unused || !t.wants[slot].number:
			for i < len(line) && line[i] != separator && line[i] != '"' {
				i++
			}
		case i+1 < len(line) && line[i+1] == separator && isDigit(line[i]): // a flag or a mode
			values[slot] = float64(line[i] - '0')
			i++
		default:
			values[slot], i, ok = plainNumber(line, i, mark)
		}
		if slot != unused {
			if t.row.empty[slot] = false; t.wants[slot].text {
				t.row.cells[slot] = trim(line[start:i])
				t.row.empty[slot] = len(t.row.cells[slot]) == 0
			}
		}
		if !ok || i == len(line) || line[i] != separator {
			return ok && i == len(line) && column == len(t.slots)-1
		}
		i++
	}
	return false
}

// mayBeRemark reports whether a line starts as a comment or a row of totals does.
func (t *table) mayBeRemark(line []byte) bool {
	if t.slots[0] != unused && t.wants[t.slots[0]].number {
		return false // It would fail as a number.
	}
	first, _, _ := bytes.Cut(line, []byte{t.cells.separator})
	return hasPrefix(trim(line), "#") || hasPrefix(line, byteOrderMark) || isTotal(trim(first))
}
