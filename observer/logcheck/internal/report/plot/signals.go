package plot

import (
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
func CellsFor(rows int) int {
	cells := mostCells
	for cells > FewestCells && rows > mostCellsInAll/cells {
		cells /= 2
	}
	return cells
}

// Signals collects the samples of a log for plotting, in memory that does not grow with the log.
// The methods that only read take a nil Signals for one with nothing to plot.
type Signals struct {
	signals  []signal   // The computed values come last.
	computed []stl.Expr // The plots of keys share these two.
	indexOf  map[Quantity]int

	cellsOfKeys int // So many cells have been given to the plots of keys.
}

// A signal is given either numbers or texts, so one of its two strips stays empty.
type signal struct {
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
		s.signals = append(s.signals, signal{quantity: Quantity{Name: name}, label: name})
	}
	for _, side := range computed {
		s.signals = append(s.signals, signal{quantity: computedQuantity(side), label: explain.Label(side)})
	}
	for i, signal := range s.signals {
		s.indexOf[signal.quantity] = i
	}
	return s.blank(CellsFor(len(s.signals)))
}

// blank returns a collector of the same quantities that has no samples, and keeps so many cells of each.
func (s *Signals) blank(capacity int) *Signals {
	blank := &Signals{computed: s.computed, indexOf: s.indexOf, signals: make([]signal, len(s.signals))}
	for i, original := range s.signals {
		blank.signals[i] = signal{
			quantity: original.quantity,
			label:    original.label,
			numbers:  strip[numberCell]{capacity: capacity},
			texts:    strip[textCell]{capacity: capacity},
		}
	}
	return blank
}

// ForKey returns a collector of the same quantities for one key. All those together keep
// no more than mostCellsInAll, so later keys get fewer cells. It returns nil when there are too few.
func (s *Signals) ForKey() *Signals {
	rows := max(1, len(s.signals))
	left := mostCellsInAll - s.cellsOfKeys
	cells := mostCellsOfKey
	for cells > FewestCells && cells*rows > left/keyShare {
		cells /= 2
	}
	if cells*rows > left {
		return nil
	}
	s.cellsOfKeys += cells * rows
	return s.blank(cells)
}

// Computed returns an expression for each computed value.
func (s *Signals) Computed() []stl.Expr { return s.computed }

// SetComputed is Set for the computed value with an index in [Signals.Computed]. It lies between low and high.
func (s *Signals) SetComputed(i int, from, to int64, low, high float64) {
	first := len(s.signals) - len(s.computed)
	s.signals[first+i].numbers.add(from, to, newRangeCell(low, high))
}

// Set gives a signal the value x from one tick to another, both included. NaN is
// a missing sample, and so is any tick that no call covers.
//
// The calls for one signal must come in order of time. They may share ticks, and all their values are then drawn.
func (s *Signals) Set(signal int, from, to int64, x float64) {
	s.signals[signal].numbers.add(from, to, newNumberCell(x))
}

// SetText is Set for a text signal. Empty text is a missing sample.
func (s *Signals) SetText(signal int, from, to int64, text string) {
	s.signals[signal].texts.add(from, to, newTextCell(text))
}

// Quantities returns all that can be plotted.
func (s *Signals) Quantities() []Quantity {
	var quantities []Quantity
	for _, signal := range s.all() {
		quantities = append(quantities, signal.quantity)
	}
	return quantities
}

func (s *Signals) all() []signal {
	if s == nil {
		return nil
	}
	return s.signals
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
func (s *Signals) Len() int { return len(s.all()) }

// CellWidth returns the ticks in a cell of the coarsest signal. No grid can be finer than that.
func (s *Signals) CellWidth() int64 {
	width := int64(1)
	for _, signal := range s.all() {
		width = max(width, signal.numbers.cellWidth(), signal.texts.cellWidth())
	}
	return width
}

// Plot draws a quantity that s has on a grid, whose Width must be a multiple of CellWidth.
func (s *Signals) Plot(quantity Quantity, grid Grid, thresholds Thresholds) Plot {
	signal := &s.signals[s.indexOf[quantity]]
	if !signal.texts.isEmpty() {
		return drawTexts(signal.label, signal.texts.cellsOn(grid), grid)
	}
	drawn := drawNumbers(signal.label, signal.numbers.cellsOn(grid), thresholds.of(quantity))
	drawn.IsComputed = quantity.IsComputed
	return drawn
}

// Values describes each cell of a [Signals.Plot] for the tooltip. To keep the
// page small, a description is "" if it is the same as that of the cell before.
func (s *Signals) Values(quantity Quantity, grid Grid) []string {
	signal := &s.signals[s.indexOf[quantity]]
	if !signal.texts.isEmpty() {
		return describeCells(signal.texts.cellsOn(grid))
	}
	return describeCells(signal.numbers.cellsOn(grid))
}
