package plot

// A Grid cuts a log into the cells that all plots and ribbons of a page share. The last cell may be short.
type Grid struct {
	Ticks int64 // the length of the log
	Width int64 // the ticks in a cell, which is a power of 2
	Cells int
}

// NewGrid returns the grid of a log of so many ticks, with cells of the given width.
func NewGrid(ticks, width int64) Grid {
	return Grid{Ticks: ticks, Width: width, Cells: int((ticks + width - 1) / width)}
}

// Coarser returns the grid of the same log with cells twice as wide.
func (g Grid) Coarser() Grid { return NewGrid(g.Ticks, 2*g.Width) }

// Length returns the length of the log in cells. It has a fraction if the last cell is short.
func (g Grid) Length() float64 { return float64(g.Ticks) / float64(g.Width) }

// TickPercent returns the place of the middle of a tick, in percent of the time axis.
func (g Grid) TickPercent(tick int64) float64 {
	return 100 * (float64(tick) + 0.5) / float64(g.Ticks)
}

// cellPercent returns the place of the start of a cell, in percent of the time axis.
func (g Grid) cellPercent(cell int) float64 { return min(100, 100*float64(cell)/g.Length()) }

// AxisTicks returns the ticks that get a label on the time axis. They are round numbers, and ten at most.
func (g Grid) AxisTicks() []int64 {
	var ticks []int64
	step := g.axisStep()
	for tick := int64(0); tick < g.Ticks; tick += step {
		ticks = append(ticks, tick)
	}
	return ticks
}

// axisStep returns the first of 1, 2, 5, 10, 20, 50 and so on that gives ten labels at most.
func (g Grid) axisStep() int64 {
	const mostLabels = 10
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if step > (g.Ticks-1)/mostLabels {
				return step
			}
		}
	}
}
