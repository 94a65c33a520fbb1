package trace

import (
	"bytes"
	"slices"
	"strings"
)

// A header is a line read as the names of columns.
type header struct {
	line      int64
	separator byte
	commented bool
	columns   []string
	fits      [][]int // for each wanted name, the columns that it could mean
	found     int     // how many of the wanted names have one
}

// readHeader tries each separator, and returns the reading that fits the wanted names best.
func readHeader(text []byte, line int64, separators string, wanted []string) header {
	spellings := [][]byte{text}
	commented := hasPrefix(trim(text), "#")
	if commented {
		spellings = [][]byte{bytes.TrimLeft(text, "# "), text} // The # may be part of a name.
	}
	var best header
	var c cells
	for _, spelling := range spellings {
		for _, c.separator = range []byte(separators) {
			c.split(spelling)
			h := header{line: line, separator: c.separator, commented: commented}
			for i := range c.len() {
				h.columns = append(h.columns, toUTF8(string(c.at(i))))
			}
			if h.fit(wanted); best.line == 0 || h.beats(best) {
				best = h
			}
		}
	}
	return best
}

// fit finds the columns for each name: those spelled the same, or else those in another letter case.
func (h *header) fit(wanted []string) {
	loose := loosely(wanted)
	exact, alike := make([][]int, len(wanted)), make([][]int, len(wanted))
	for column, name := range h.columns {
		if slot := slices.Index(wanted, name); slot >= 0 {
			exact[slot] = append(exact[slot], column)
		} else if slot, ok := loose[fold(name)]; ok {
			alike[slot] = append(alike[slot], column)
		} else if slot, ok := loose[fold(strings.TrimLeft(name, "# "))]; ok {
			alike[slot] = append(alike[slot], column) // A spreadsheet took the header's # for part of a name.
		}
	}
	h.fits = exact
	for slot := range wanted {
		if exact[slot] == nil {
			h.fits[slot] = alike[slot]
		}
		if h.fits[slot] != nil {
			h.found++
		}
	}
}

func (h *header) beats(other header) bool {
	return h.found > other.found || h.found == other.found && len(h.columns) > len(other.columns)
}

// complete reports whether every wanted name is there or, if none is wanted, some name and no value.
func (h *header) complete(in *input) bool {
	for slot, fits := range h.fits {
		if len(fits) == 0 && !in.wants[slot].optional {
			return false
		}
	}
	return h.found > 0 || h.count(isValue) == 0 && h.count(isMissing) < len(h.columns)
}

// count returns how many cells pass a test.
func (h *header) count(test func(cell []byte) bool) (n int) {
	for _, cell := range h.columns {
		if test([]byte(cell)) {
			n++
		}
	}
	return n
}

// check returns an error unless each wanted name means exactly one column.
func (h *header) check(in *input) error {
	for slot, fits := range h.fits {
		name := in.names[slot]
		switch {
		case len(fits) == 0 && in.wants[slot].optional:
		case len(fits) == 0:
			return place{line: h.line}.errorf("no column %s; %s", quote(name), suggest(name, "column", h.columns))
		case len(fits) > 1:
			return h.place(h.line, fits[1]).errorf("duplicate column: %s could also be column %d (%s); rename one",
				quote(name), fits[0]+1, quote(h.columns[fits[0]]))
		}
	}
	return nil
}

func (h *header) place(line int64, column int) place {
	at := place{line: line, column: column + 1}
	if column < len(h.columns) {
		at.name = h.columns[column]
	}
	return at
}

// mostlyValues reports whether the line looks more like a row than like a header or a title.
func (h *header) mostlyValues() bool {
	return !h.commented && 2*h.count(isValue) > len(h.columns)
}

// isValue reports whether a cell looks like a sample that is not missing, or like a timestamp.
func isValue(cell []byte) bool {
	if _, ok := word(cell); ok {
		return !isMissing(cell)
	}
	if _, ok := parseNumeral(cell); ok {
		return true
	}
	return len(cell) > 0 && isDigit(cell[0]) && bytes.ContainsAny(cell, ":-")
}
