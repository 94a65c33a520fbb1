package plot

const (
	// mostCells is the most that one plot or ribbon keeps. It is more than a screen shows, to allow for zooming.
	mostCells = 1 << 14
	// mostCellsInAll is the most that all plots keep together, which bounds their memory.
	mostCellsInAll = 1 << 20
	// FewestCells is the least that a plot is reduced to. With fewer, it would show nothing.
	FewestCells = 32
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
type Signals struct {
	signals []signal
}

// A signal is given either numbers or texts, so one of its two strips stays empty.
type signal struct {
	name    string
	numbers strip[numberCell]
	texts   strip[textCell]
}

// NewSignals returns a collector of the named signals. Its methods refer to a signal by its index in names.
func NewSignals(names []string) *Signals {
	capacity := CellsFor(len(names))
	signals := make([]signal, len(names))
	for i, name := range names {
		signals[i] = signal{
			name:    name,
			numbers: strip[numberCell]{capacity: capacity},
			texts:   strip[textCell]{capacity: capacity},
		}
	}
	return &Signals{signals: signals}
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

// Len returns the number of signals.
func (s *Signals) Len() int { return len(s.signals) }

// CellWidth returns the ticks in a cell of the coarsest signal. No grid can be finer than that.
func (s *Signals) CellWidth() int64 {
	width := int64(1)
	for _, signal := range s.signals {
		width = max(width, signal.numbers.cellWidth(), signal.texts.cellWidth())
	}
	return width
}

// Plots draws every signal on a grid, whose Width must be a multiple of CellWidth.
func (s *Signals) Plots(grid Grid, thresholds Thresholds) []Plot {
	plots := make([]Plot, len(s.signals))
	for i, signal := range s.signals {
		if signal.texts.isEmpty() {
			plots[i] = drawNumbers(signal.name, signal.numbers.cellsOn(grid), thresholds.of(signal.name))
		} else {
			plots[i] = drawTexts(signal.name, signal.texts.cellsOn(grid), grid)
		}
	}
	return plots
}
