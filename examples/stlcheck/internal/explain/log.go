package explain

import (
	"math"
	"slices"
	"sort"

	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// What a Log and its explainers remember, which keeps their memory flat.
const (
	keptSamples = 1 << 19 // of all signals together
	keptJumps   = 1 << 16 // in the line numbers
	keptRuns    = 1 << 18 // shared among the sub-formulas of one explainer,
	allRuns     = 1 << 20 // and among the atoms of all that look far back,
	fewestRuns  = 1 << 11 // but each atom has at least this many
)

// A Log remembers the newest rows of a log, for the explainers that watch it.
type Log struct {
	columns    observer.Signals[[]float64]
	width      int
	rows       []float64 // a ring
	capacity   int64     // in rows: what the explainers ask for,
	limit      int64     // up to this
	free       []float64 // the rest of this turn of the ring
	now        int64
	jumps      []jump
	explainers []*Explainer
	farAtoms   int // how many of their atoms could fill more than fewestRuns
}

// A jump says that from a tick on, its line is so many more than its number.
type jump struct{ tick, offset int64 }

// NewLog returns an empty Log whose rows will have these signals.
func NewLog(signals []string) *Log {
	return newLog(signals, max(1, keptSamples/max(1, len(signals))))
}

func newLog(signals []string, limit int) *Log {
	return &Log{columns: observer.Columns(signals...), width: len(signals), limit: int64(limit), now: -1}
}

// keep asks for the rows up to so many ticks behind the newest. Each turn of
// the ring costs an atom that many steps, so the ring is made far longer.
func (l *Log) keep(behind int64) {
	const shortest, spare = 1 << 10, 32
	l.capacity = min(l.limit, max(l.capacity, shortest, spare*min(behind, l.limit)))
}

// Add takes the row of the next tick, and the line that it came from.
func (l *Log) Add(row []float64, line int64) {
	if len(l.free) < len(row) {
		l.makeRoom()
	}
	l.free = l.free[copy(l.free, row):]
	l.now++
	if n := len(l.jumps); n == 0 || l.jumps[n-1].offset != line-l.now {
		if n == keptJumps {
			l.jumps = slices.Delete(l.jumps, 1, n/2)
			l.jumps[0].offset = unknownOffset
		}
		l.jumps = append(l.jumps, jump{l.now, line - l.now})
	}
}

// makeRoom lets the ring grow with a short log, and turns it once it is whole.
func (l *Log) makeRoom() {
	if used, whole := len(l.rows), int(l.capacity)*l.width; used < whole {
		l.rows = append(l.rows, make([]float64, min(max(8*used, 64*l.width), whole-used))...)
		l.free = l.rows[used:]
		return
	}
	for _, e := range l.explainers {
		e.catchUp() // before any row that it has not seen is overwritten
	}
	l.free = l.rows
}

// unknownOffset makes every line come out below 0.
const unknownOffset = -ticks.Forever

// Line returns the line of a tick that has come, or 0 if that is forgotten.
func (l *Log) Line(tick int64) int64 {
	after := sort.Search(len(l.jumps), func(i int) bool { return l.jumps[i].tick > tick })
	return max(0, tick+l.jumps[after-1].offset)
}

func (l *Log) row(tick int64) []float64 {
	return l.rows[int(tick%l.capacity)*l.width:][:l.width]
}

// extremes returns the least and the greatest value of x at some ticks, or
// false if their rows are forgotten or have no value.
func (l *Log) extremes(x stl.Expr, at ticks.Set) (least, greatest float64, ok bool) {
	from := max(0, at.Hull().From-longestLag(x))
	// The margin of x > 0 is x, by the very arithmetic that gave the verdict.
	margin, err := observer.NewMargin(stl.Greater(x, stl.Number(0)), l.columns)
	if err != nil || from <= l.now-l.capacity {
		return 0, 0, false
	}
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, r := range at {
		for ; from <= r.To; from++ {
			if _, value, _ := margin.Step(l.row(from)); from >= r.From && value.Lo == value.Hi {
				least, greatest = min(least, value.Lo), max(greatest, value.Hi)
			}
		}
	}
	return least, greatest, least <= greatest
}
