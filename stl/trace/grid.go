package trace

import (
	"fmt"
	"time"
)

// Gaps may add this many ticks to a log, which is about a second's work, and some more for each
// row. Beyond that a timestamp is taken to be wild.
const (
	maxGapTicks    = 10_000_000
	gapTicksPerRow = 100
)

var (
	sharedTick = warning{"row", "shared a tick with an earlier row",
		"a tick takes only its first row; check the period (WithTime) and the unit (WithTimeUnit)"}
	untimedRow = warning{"row", "had no timestamp and no sample", "such rows are not read"}
)

// A grid turns rows with timestamps into one row a period.
type grid struct {
	*input
	rows           *Rows
	period, maxGap time.Duration
	gap            warning

	held    row   // the last row read, or missing samples in a gap
	waiting *row  // a row that was read before its tick
	fill    int64 // how many ticks come before it

	elapsed time.Duration // from the first row to the last one read
	tick    int64         // of the last row read
	spare   int64         // how many ticks gaps may still add
}

func newGrid(rows *Rows, s settings) *grid {
	return &grid{
		input: rows.input, rows: rows, period: s.period, maxGap: s.maxGap,
		gap: warning{"row", fmt.Sprintf("came after a gap of more than %v", s.maxGap),
			"the ticks in a gap are missing; to hold values across it, raise the max gap (WithMaxGap)"},
		held: row{values: make([]float64, len(rows.input.names))}, tick: -1, spare: maxGapTicks,
	}
}

func (g *grid) next() (*row, error) {
	for g.waiting == nil {
		if err := g.rows.Next(); err != nil {
			return nil, err
		}
		if err := g.place(&g.row); err != nil {
			return nil, err
		}
	}
	if g.fill > 0 {
		g.fill--
	} else {
		g.hold(g.waiting)
		g.waiting = nil
	}
	return &g.held, nil
}

func (g *grid) hold(r *row) {
	g.held.line = r.line
	copy(g.held.values, r.values)
}

// place makes a row wait for its tick, unless an earlier row has taken that.
func (g *grid) place(r *row) error {
	elapsed := g.rows.elapsed
	tick, step := g.nearestTick(elapsed), elapsed-g.elapsed
	g.fill, g.spare = max(tick-g.tick-1, 0), g.spare+gapTicksPerRow
	if g.fill > g.spare { // whatever the max gap: holding a value takes as long
		return g.rows.source.place(g.time).errorf("%s is %v after line %d, and gaps would pass the limit of ten million ticks: "+
			"check the timestamp, its unit (WithTimeUnit) and the period, or split the log here",
			quote(r.cells[g.time]), step, g.held.line)
	}
	if step > g.maxGap && g.fill > 0 {
		g.spare -= g.fill
		g.warnings.add(&g.gap, r.line)
		g.held.setMissing()
	}
	if tick == g.tick {
		g.warnings.add(&sharedTick, r.line)
		g.hold(r)
	} else {
		g.waiting = r
	}
	g.elapsed, g.tick = elapsed, tick
	return nil
}

// nearestTick rounds a half up.
func (g *grid) nearestTick(elapsed time.Duration) int64 {
	tick, rest := int64(elapsed/g.period), elapsed%g.period
	if rest >= g.period-rest {
		tick++
	}
	return tick
}
