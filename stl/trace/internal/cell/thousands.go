package cell

import (
	"bytes"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// groupers are what may stand between groups of three digits. A plain space is not among them,
// since 1 234 could be two numbers.
var groupers = []string{",", ".", "'", "’", "\u00a0", "\u202f", "\u2009"}

// A groupedNumber is one with its thousands set apart, such as 1,234.5.
type groupedNumber struct {
	grouper string
	groups  int  // of digits before the mark
	mark    byte // '.', ',' or 0 for none
}

// parseGrouped reports whether the whole of s can be read as a groupedNumber.
func parseGrouped(s []byte) (groupedNumber, bool) {
	_, s = cutSign(s)
	leading, s := cutDigits(s)
	if len(leading) == 0 || len(leading) > 3 || leading[0] == '0' {
		return groupedNumber{}, false
	}
	g := groupedNumber{groups: 1}
	for _, grouper := range groupers {
		if text.HasPrefix(s, grouper) {
			g.grouper = grouper
		}
	}
	if g.grouper == "" {
		return groupedNumber{}, false
	}
	for text.HasPrefix(s, g.grouper) {
		var digits []byte
		digits, s = cutDigits(s[len(g.grouper):])
		if len(digits) != 3 {
			return groupedNumber{}, false
		}
		g.groups++
	}
	if len(s) > 0 && (s[0] == '.' || s[0] == ',') {
		g.mark = s[0]
		_, s = cutDigits(s[1:])
	}
	return g, len(s) == 0
}

// isUnmistakable reports whether the number can mean nothing else. That is not so of two groups, as in 1,234,
// which could be a decimal. Nor is it so of four groups between points, as in the address 192.168.100.200.
func (g groupedNumber) isUnmistakable() bool {
	switch {
	case g.mark != 0:
		return true
	case g.grouper == ",":
		return g.groups > 2
	case g.grouper == ".":
		return g.groups == 3 || g.groups > 4
	}
	return true
}

// impliedMark returns the decimal mark that a log with this number has, or 0 if it could have either.
func (g groupedNumber) impliedMark() byte {
	switch g.grouper {
	case ",":
		return '.'
	case ".":
		return ','
	}
	return g.mark
}

// appendUngrouped appends the cell that g was parsed from, without its groupers.
func (g groupedNumber) appendUngrouped(ungrouped, cell []byte) []byte {
	for len(cell) > 0 {
		var digits []byte
		digits, cell, _ = bytes.Cut(cell, []byte(g.grouper))
		ungrouped = append(ungrouped, digits...)
	}
	return ungrouped
}
