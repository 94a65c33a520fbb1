package judge

import (
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/advice"
	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/linemap"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A keyRun checks the rows of one key, or all rows if there are no keys.
type keyRun struct {
	judge *Judge
	key   string

	// One of these is nil. A Suite serves if each row is one whole tick, since it is the faster.
	suite *check.Suite[*tickSamples]
	timed *check.Timed

	start time.Duration // This is the time of the first row, and so of tick 0.

	// These describe the last row.
	at       time.Duration
	tick     int64 // It is noTick before the first row.
	position trace.Position

	latest       []latestSample // They are indexed by signal.
	completeRows int64          // So many consecutive rows have been complete. See notedOfCompleteRows.

	// The last row with a sample of a sparse signal had this time and tick.
	lastSparse     rowTime
	lastSparseTick int64

	lines     linemap.Map
	explained []report.EarliestViolations // They are indexed by requirement.

	plots    []*plot.Signals // The run fills all of these.
	ownPlots *plot.Signals   // This one has only its key. It is nil if there are no keys, or no room.

	// isOver is nil until the run ends. It then says which requirements have no part in the ticks that are judged.
	isOver func(requirement int) bool
}

// noTick stands for the tick of a row or a sample that has not come.
const noTick = -1

// A latestSample is the newest sample of a signal.
type latestSample struct {
	number    float64
	text      string
	tick      int64
	heldUntil int64 // This is the last tick that has its value.
	position  trace.Position
	inLastRow bool // It is kept up to date only for whole rows in a Timed.
	counter   resample.RowCounter

	// These two are set only if the signal is watched for holes.
	elapsed time.Duration // This is the time of the sample, from the start of the run.
	steps   *cadence.Steps
}

// latestSampleSize is about the bytes of a latestSample.
const latestSampleSize = 96

func (l *latestSample) sample(signal int) source.Sample {
	return source.Sample{Signal: signal, Number: l.number, Text: l.text}
}

func (l *latestSample) place() advice.Place {
	return advice.Place{Position: l.position, Tick: l.tick, IsSample: l.tick != noTick}
}

// A checker is what a Suite and a Timed have in common.
type checker interface {
	Explain(check.Violation) check.Explanation
	Finish() []check.Violation
	Results() []check.Result
	Warnings() []string
	Ticks() int64
	Memory() int64
}

func (r *keyRun) checker() checker {
	if r.suite != nil {
		return r.suite
	}
	return r.timed
}
