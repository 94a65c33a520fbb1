package trace

import (
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Gaps may add this many ticks to a log, which is about a second's work, and some more for each
// row. Beyond that a timestamp is taken to be wild.
const (
	maxGapTicks    = 10_000_000
	gapTicksPerRow = 100
)

var sharedTick = message.NewWarning("row", "shared a tick with an earlier row",
	"a tick takes only its first row; check the period (WithTime) and the unit (WithTimeUnit)")

// A grid turns rows with timestamps into one row a period.
type grid struct {
	rows           *Rows
	period, maxGap time.Duration
	gap            *message.Warning

	held    []float64 // the last row read, or missing samples in a gap
	line    int64     // of that row
	waiting bool      // a row was read before its tick
	fill    int64     // how many ticks come before it

	elapsed time.Duration // from the first row to the last one read
	tick    int64         // of the last row read
	spare   int64         // how many ticks gaps may still add
}

func newGrid(rows *Rows, s settings) *grid {
	return &grid{
		rows: rows, period: s.period, maxGap: s.maxGap,
		gap: message.NewWarning("row", fmt.Sprintf("came after a gap of more than %v", s.maxGap),
			"the ticks in a gap are missing; to hold values across it, raise the max gap (WithMaxGap)"),
		held: make([]float64, len(rows.slots)), tick: -1, spare: maxGapTicks,
	}
}

// next moves to the next tick, which is then in held.
func (g *grid) next() error {
	for !g.waiting {
		if err := g.rows.Next(); err != nil {
			return err
		}
		if err := g.place(); err != nil {
			return err
		}
	}
	if g.fill > 0 {
		g.fill--
	} else {
		g.hold()
		g.waiting = false
	}
	return nil
}

func (g *grid) hold() {
	g.line = g.rows.line
	copy(g.held, g.rows.Numbers())
}

// place makes a row wait for its tick, unless an earlier row has taken that.
func (g *grid) place() error {
	log, elapsed := g.rows.log, g.rows.elapsed
	tick, step := stl.TickAt(elapsed, g.period), elapsed-g.elapsed
	g.fill, g.spare = max(tick-g.tick-1, 0), g.spare+gapTicksPerRow
	if g.fill > g.spare { // whatever the max gap: holding a value takes as long
		written, at := g.rows.stamp()
		return at.Errorf("%s is %v after line %d, and gaps would pass the limit of ten million ticks: "+
			"check the timestamp, its unit (WithTimeUnit) and the period, or split the log here",
			message.Quote(written), step, g.line)
	}
	if step > g.maxGap && g.fill > 0 {
		g.spare -= g.fill
		log.Warnings.Add(g.gap, log.Here())
		for i := range g.held {
			g.held[i] = math.NaN()
		}
	}
	if g.waiting = tick != g.tick; !g.waiting {
		log.Warnings.Add(sharedTick, log.Here())
		g.hold()
	}
	g.elapsed, g.tick = elapsed, tick
	return nil
}
