package trace

import (
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Gaps may add maxGapTicks to a log, which is about a second's work, and gapTicksPerRow more for
// each row. A timestamp that would add more is taken to be wrong.
const (
	maxGapTicks    = 10_000_000
	gapTicksPerRow = 100
)

var sharedTick = message.NewWarning("row", "shared a tick with an earlier row",
	"a tick takes only its first row; check the period (WithTime) and the unit (WithTimeUnit)")

// A grid turns rows with timestamps into one tick a period.
type grid struct {
	rows           *Rows
	period, maxGap time.Duration
	gapWarning     *message.Warning

	held     []float64 // the values of the current tick
	heldLine int64     // the line that they came from

	// These are about the last row that was read.
	rowElapsed  time.Duration // since the first row
	rowTick     int64
	rowWaits    bool  // its tick has not been given yet
	ticksBefore int64 // how many ticks are still to be given before its own

	gapBudget int64 // how many ticks gaps may still add
}

func newGrid(rows *Rows, period, maxGap time.Duration) *grid {
	return &grid{
		rows:   rows,
		period: period,
		maxGap: maxGap,
		gapWarning: message.NewWarning("row", fmt.Sprintf("came after a gap of more than %v", maxGap),
			"the ticks in a gap are missing; to hold values across it, raise the max gap (WithMaxGap)"),
		held:      make([]float64, len(rows.slots)),
		rowTick:   -1,
		gapBudget: maxGapTicks,
	}
}

// next moves to the next tick, whose values are then in held.
func (g *grid) next() error {
	for !g.rowWaits {
		if err := g.rows.Next(); err != nil {
			return err
		}
		if err := g.placeRow(); err != nil {
			return err
		}
	}
	if g.ticksBefore > 0 {
		g.ticksBefore--
		return nil
	}
	g.holdRow()
	g.rowWaits = false
	return nil
}

// holdRow makes the last row that was read the one whose values the next ticks give.
func (g *grid) holdRow() {
	g.heldLine = g.rows.line
	copy(g.held, g.rows.Numbers())
}

// placeRow makes the row that was just read wait for its tick. If an earlier row has had that tick,
// this one is only held for the ticks after it.
func (g *grid) placeRow() error {
	log := g.rows.log
	tick := stl.TickAt(g.rows.elapsed, g.period)
	sinceLastRow := g.rows.elapsed - g.rowElapsed
	g.ticksBefore = max(tick-g.rowTick-1, 0)

	// The limit applies even within the max gap, since a held tick is as much work as a missing one.
	g.gapBudget += gapTicksPerRow
	if g.ticksBefore > g.gapBudget {
		written, at := g.rows.timeCell()
		return at.Errorf("%s is %v after line %d, and gaps would pass the limit of ten million ticks: "+
			"check the timestamp, its unit (WithTimeUnit) and the period, or split the log here",
			message.Quote(written), sinceLastRow, g.heldLine)
	}
	if sinceLastRow > g.maxGap && g.ticksBefore > 0 {
		g.gapBudget -= g.ticksBefore
		log.Warnings.Add(g.gapWarning, log.Here())
		for i := range g.held {
			g.held[i] = math.NaN()
		}
	}
	g.rowWaits = tick != g.rowTick
	if !g.rowWaits {
		log.Warnings.Add(sharedTick, log.Here())
		g.holdRow()
	}
	g.rowElapsed = g.rows.elapsed
	g.rowTick = tick
	return nil
}
