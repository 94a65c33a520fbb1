package report

import (
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// A ribbon shows the verdicts of a whole run in one row of cells.
// Each cell has the marks of some ticks: a set of bits, one for each kind of verdict among them.

// mostLetters keeps the ribbon of the text report, with its indent, within 80 columns.
const mostLetters = 76

// marksWorstFirst is the order in which a reader must not miss a mark.
var marksWorstFirst = []check.Marks{check.MarkFalse, check.MarkGap, check.MarkOpen, check.MarkTrue}

// worstMark returns the one mark that stands for a cell, or 0 if the cell has none.
func worstMark(cell check.Marks) check.Marks {
	for _, mark := range marksWorstFirst {
		if cell&mark != 0 {
			return mark
		}
	}
	return 0
}

// coarsenMarks returns count cells, each with the marks of as many cells of a ribbon as the factor says.
func coarsenMarks(cells []check.Marks, factor int64, count int) []check.Marks {
	union := func(m, n check.Marks) check.Marks { return m | n }
	return plot.Coarsen(cells, factor, count, union)
}

// overlay returns a new ribbon that has the marks of two others, each counted from its own tick 0.
func overlay(a, b check.Ribbon) check.Ribbon {
	coarse, fine := a, b
	if a.Width < b.Width {
		coarse, fine = b, a
	}
	factor := max(coarse.Width, 1) / max(fine.Width, 1) // A ribbon that is empty may have no width.
	count := int(divideUp(int64(len(fine.Cells)), factor))
	cells := coarsenMarks(fine.Cells, factor, max(len(coarse.Cells), count))
	for i, marks := range coarse.Cells {
		cells[i] |= marks
	}
	return check.Ribbon{Width: coarse.Width, Cells: cells}
}

// ribbonLetters writes the ribbon of a run of so many ticks as a line of letters.
// It also returns how many ticks one letter stands for.
func ribbonLetters(ribbon check.Ribbon, ticks int64) (letters string, ticksPerLetter int64) {
	if ticks == 0 {
		return "", 1
	}
	width := max(ribbon.Width, 1) // A log that could not be read has no ribbon.
	cellCount := divideUp(ticks, width)
	cellsPerLetter := divideUp(cellCount, mostLetters)
	letterCount := int(divideUp(cellCount, cellsPerLetter))
	var line strings.Builder
	for _, cell := range coarsenMarks(ribbon.Cells, cellsPerLetter, letterCount) {
		line.WriteByte(letterOf(cell))
	}
	return line.String(), cellsPerLetter * width
}

// letterOf returns the letter of the worst verdict in a cell, or a dot if it is outside the requirement's window.
func letterOf(cell check.Marks) byte {
	switch worstMark(cell) {
	case check.MarkFalse:
		return 'F'
	case check.MarkGap, check.MarkOpen:
		return 'U'
	case check.MarkTrue:
		return 'T'
	default:
		return '.'
	}
}

// divideUp returns n / d, rounded up. Neither may be negative.
func divideUp(n, d int64) int64 {
	if n == 0 {
		return 0
	}
	return (n-1)/d + 1
}
