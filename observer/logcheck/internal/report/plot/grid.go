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

// Length returns the length of the log in cells. It has a fraction if the last cell is short.
func (g Grid) Length() float64 { return float64(g.Ticks) / float64(g.Width) }

// TickPercent returns the place of the middle of a tick, in percent of the time axis.
func (g Grid) TickPercent(tick int64) float64 {
	return 100 * (float64(tick) + 0.5) / float64(g.Ticks)
}

// cellPercent returns the place of the start of a cell, in percent of the time axis.
func (g Grid) cellPercent(cell int) float64 { return min(100, 100*float64(cell)/g.Length()) }
