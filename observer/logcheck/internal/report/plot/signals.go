package plot

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/stl"
)

const (
	// mostCells is the most that one plot or ribbon keeps. It is more than a screen shows, to allow for zooming.
	mostCells = 1 << 14
	// mostCellsInAll is the most that all plots keep together, which bounds their memory.
	mostCellsInAll = 1 << 20
	// FewestCells is the least that a plot is reduced to. With fewer, it would show nothing.
	FewestCells = 32

	// mostCellsOfKey is the most that a plot of one key keeps.
	mostCellsOfKey = 1 << 10
	// A key gets at most 1/keyShare of the cells that earlier keys have left, since nobody knows how many follow.
	keyShare = 16
)

// CellsFor returns how many cells each plot or ribbon may keep, if there are so many of them.
func CellsFor(rowCount int) int {
	cells := mostCells
	for cells > FewestCells && rowCount > mostCellsInAll/cells {
		cells /= 2
	}
	return cells
}

// Signals collects the samples of a log for plotting, in memory that does not grow with the log.
// The methods that only read take a nil Signals for one with nothing to plot.
type Signals struct {
	rows []row // There is one for each quantity. The computed values come last.

	// These never change, so the collectors of keys share them.
	computed []stl.Expr
	indexOf  map[Quantity]int

	cellsOfKeys int // So many cells have been given to the plots of keys.
}

// A row collects one quantity. That has either numbers or texts, so one of the two strips stays empty.
type row struct {
	quantity Quantity
	label    string
	numbers  strip[numberCell]
	texts    strip[textCell]
}

// SignalsOf returns a collector of the signals of a spec, and of its computed values.
func SignalsOf(spec *stl.Spec) *Signals {
	var formulas []stl.Formula
	for _, requirement := range spec.Requirements {
		formulas = append(formulas, requirement.Formula)
	}
	computed := computedSides(formulas)
	return NewSignals(spec.Signals(), computed[:min(len(computed), mostComputed)]...)
}

// NewSignals returns a collector of the named signals. Its methods refer to a signal by its index in names.
func NewSignals(names []string, computed ...stl.Expr) *Signals {
	s := &Signals{computed: computed, indexOf: map[Quantity]int{}}
	for _, name := range names {
		s.rows = append(s.rows, row{quantity: Quantity{Name: name}, label: name})
	}
	for _, side := range computed {
		s.rows = append(s.rows, row{quantity: computedQuantity(side), label: explain.Label(side)})
	}
	for i, r := range s.rows {
		s.indexOf[r.quantity] = i
	}
	return s.emptyCopy(CellsFor(len(s.rows)))
}

// emptyCopy returns a collector of the same quantities that has no samples, and keeps so many cells of each.
func (s *Signals) emptyCopy(capacity int) *Signals {
	empty := &Signals{computed: s.computed, indexOf: s.indexOf, rows: make([]row, len(s.rows))}
	for i, original := range s.rows {
		empty.rows[i] = row{
			quantity: original.quantity,
			label:    original.label,
			numbers:  strip[numberCell]{capacity: capacity},
			texts:    strip[textCell]{capacity: capacity},
		}
	}
	return empty
}

// ForKey returns a collector of the same quantities for one key. All those together keep
// no more than mostCellsInAll, so later keys get fewer cells. It returns nil when there are too few.
func (s *Signals) ForKey() *Signals {
	rowCount := max(1, len(s.rows))
	left := mostCellsInAll - s.cellsOfKeys
	cells := mostCellsOfKey
	for cells > FewestCells && cells*rowCount > left/keyShare {
		cells /= 2
	}
	if cells*rowCount > left {
		return nil
	}
	s.cellsOfKeys += cells * rowCount
	return s.emptyCopy(cells)
}

// Computed returns an expression for each computed value.
func (s *Signals) Computed() []stl.Expr { return s.computed }

// SetComputed is Set for the computed value with an index in [Signals.Computed]. It lies between low and high.
func (s *Signals) SetComputed(i int, from, to int64, low, high float64) {
	first := len(s.rows) - len(s.computed)
	s.rows[first+i].numbers.add(from, to, newRangeCell(low, high))
}

// Set gives a signal the value x from one tick to another, both included. NaN is
// a missing sample, and so is any tick that no call covers.
//
// The calls for one signal must come in order of time. They may share ticks, and all their values are then drawn.
func (s *Signals) Set(signal int, from, to int64, x float64) {
	s.rows[signal].numbers.add(from, to, newNumberCell(x))
}

// SetText is Set for a text signal. Empty text is a missing sample.
func (s *Signals) SetText(signal int, from, to int64, text string) {
	s.rows[signal].texts.add(from, to, newTextCell(text))
}

// Quantities returns all that can be plotted.
func (s *Signals) Quantities() []Quantity {
	var quantities []Quantity
	for _, r := range s.allRows() {
		quantities = append(quantities, r.quantity)
	}
	return quantities
}

func (s *Signals) allRows() []row {
	if s == nil {
		return nil
	}
	return s.rows
}

// Has reports whether a quantity can be plotted.
func (s *Signals) Has(quantity Quantity) bool {
	if s == nil {
		return false
	}
	_, ok := s.indexOf[quantity]
	return ok
}

// Len returns the number of quantities.
func (s *Signals) Len() int { return len(s.allRows()) }

// CellWidth returns the ticks in a cell of the coarsest signal. No grid can be finer than that.
func (s *Signals) CellWidth() int64 {
	width := int64(1)
	for _, r := range s.allRows() {
		width = max(width, r.numbers.cellWidth(), r.texts.cellWidth())
	}
	return width
}

// Plot draws a quantity that s has on a grid, whose Width must be a multiple of CellWidth.
func (s *Signals) Plot(quantity Quantity, grid Grid, thresholds Thresholds) Plot {
	r := &s.rows[s.indexOf[quantity]]
	if !r.texts.isEmpty() {
		return drawTexts(r.label, r.texts.cellsOn(grid), grid)
	}
	drawn := drawNumbers(r.label, r.numbers.cellsOn(grid), thresholds.of(quantity))
	drawn.IsComputed = quantity.IsComputed
	return drawn
}

// Values describes each cell of a [Signals.Plot] for the tooltip. To keep the
// page small, a description is "" if it is the same as that of the cell before.
func (s *Signals) Values(quantity Quantity, grid Grid) []string {
	r := &s.rows[s.indexOf[quantity]]
	if !r.texts.isEmpty() {
		return describeCells(r.texts.cellsOn(grid))
	}
	return describeCells(r.numbers.cellsOn(grid))
}

// describeCells describes each cell, or gives it "" if that is the same as for the cell before.
func describeCells[C fmt.Stringer](cells []C) []string {
	descriptions := make([]string, len(cells))
	previous := ""
	for i, cell := range cells {
		description := cell.String()
		if description != previous {
			descriptions[i] = description
			previous = description
		}
	}
	return descriptions
}
