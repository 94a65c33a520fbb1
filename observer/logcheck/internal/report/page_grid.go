package report

// A grid cuts a log into the cells that all plots and ribbons share. The last cell may be short.
type grid struct {
	Ticks int64
	Width int64 // of a cell, in ticks: a power of 2
	Cells int
}

func newGrid(ticks, width int64) grid {
	return grid{Ticks: ticks, Width: width, Cells: int((ticks + width - 1) / width)}
}

// Length returns that of the log, in cells.
func (g grid) Length() float64 { return float64(g.Ticks) / float64(g.Width) }

// percent returns the place of the middle of a tick on the axis.
func (g grid) percent(tick int64) float64 { return 100 * (float64(tick) + 0.5) / float64(g.Ticks) }

// edge returns the place of the start of a cell on the axis, in percent.
func (g grid) edge(cell int) float64 { return min(100, 100*float64(cell)/g.Length()) }

// axisStep returns a round number of ticks that gives the axis ten labels at most.
func axisStep(length int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if step > (length-1)/10 {
				return step
			}
		}
	}
}
