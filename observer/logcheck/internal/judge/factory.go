package judge

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/probe"
	"github.com/tristl/tristl/observer/logcheck/internal/linemap"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// These say how much a run keeps for the report. The run of a key keeps less, since there may be thousands.
const (
	// A stretch is a series of rows in which each next line of the log is the next tick.
	lineStretches      = 1 << 16
	lineStretchesOfKey = 1 << 7

	ribbonCells       = 1 << 12
	fewestRibbonCells = 1 << 7
	keyRibbonDivisor  = 16

	// The run of a key may take so many bytes beyond those of its verdicts, or more if it must.
	roomWithoutMargins = 1 << 16
	roomWithMargins    = 1 << 18

	// worthCollecting is the fewest bytes of garbage for which a collection is worth its time.
	worthCollecting = 1 << 20

	// resultSize is about the bytes that the report keeps of one requirement under one key.
	resultSize = 1 << 9
)

// A runFactory makes runs within the memory limit. It gives up margins before it gives up a run.
type runFactory struct {
	judge *Judge

	// These are runs that have had no row. Either may be nil. The run of a key is a clone of one of them.
	withMargins, withoutMargins *keyRun

	usedBytes      int64
	runsMade       int
	droppedMargins bool // Some run has no margins, for lack of memory.
}

// newRunFactory first makes a run of the verdicts alone, to learn how much memory those take.
func newRunFactory(j *Judge) (*runFactory, error) {
	f := &runFactory{judge: j}
	verdictsOnly, err := f.blankRun(j.config.Memory, check.WithoutExplanations())
	if err != nil {
		return nil, err
	}
	verdictBytes := verdictsOnly.checker().Memory()
	if j.keyed {
		return f, f.prepareForKeys(verdictBytes)
	}
	return f, f.prepareForOneRun(verdictBytes)
}

// prepareForOneRun makes the only run. Its results are read from
// a copy of its verdicts, for which the margins must leave room.
func (f *runFactory) prepareForOneRun(verdictBytes int64) (err error) {
	limit := f.judge.config.Memory
	if verdictBytes > max(limit/16, worthCollecting) {
		runtime.GC() // The run can then have the memory of the one that measured the verdicts.
	}
	f.withMargins, err = f.blankRun(max(1, limit-verdictBytes), check.WithMargins())
	if err != nil {
		f.droppedMargins = true
		f.withoutMargins, err = f.blankRun(limit)
	}
	return err
}

// prepareForKeys makes the runs to clone. The one with margins is left out if it does not fit.
func (f *runFactory) prepareForKeys(verdictBytes int64) (err error) {
	config := f.judge.config
	f.withoutMargins, err = f.smallestRun(verdictBytes+roomWithoutMargins, config.Memory, false)
	if err != nil {
		return err
	}
	f.usedBytes = f.withoutMargins.checker().Memory()
	if r, err := f.smallestRun(verdictBytes+roomWithMargins, config.MarginMemory/2, true); err == nil {
		f.withMargins = r
		f.usedBytes += r.checker().Memory()
	}
	return nil
}

// smallestRun makes a blank run under a limit that doubles from least to most, until the run fits with
// all its margins, if it is to have any. Under a generous limit, its explanations would take much more.
func (f *runFactory) smallestRun(least, most int64, margins bool) (*keyRun, error) {
	var options []check.Option
	if margins {
		options = append(options, check.WithMargins())
	}
	lacksMargin := func(result check.Result) bool { return result.Margin == nil }
	for limit := least; limit < most; limit *= 2 {
		r, err := f.blankRun(limit, options...)
		if err != nil {
			continue
		}
		if !margins || !slices.ContainsFunc(r.checker().Results(), lacksMargin) {
			return r, nil
		}
	}
	return f.blankRun(most, options...)
}

// blankRun makes a run that takes at most limit bytes.
func (f *runFactory) blankRun(limit int64, options ...check.Option) (_ *keyRun, err error) {
	j := f.judge
	r := &keyRun{
		judge:     j,
		tick:      noTick,
		lines:     linemap.New(f.lineStretches()),
		explained: make([]report.EarliestViolations, len(j.config.Spec.Requirements)),
	}
	names := j.names.ForCheck()
	if j.logs.HasTopics() {
		names.Tick = j.describeTick
	}
	options = append(options,
		check.WithMemoryLimit(limit),
		check.WithRibbons(f.ribbonCells()),
		optname.With[check.Option](names),
		probe.With[check.Option](j.newProbe()),
	)
	if j.holds.wholeRows && !j.timed {
		r.suite, err = check.New(j.config.Spec, j.suiteSignals(), options...)
	} else {
		r.timed, err = check.NewTimed(j.holds.spec, epoch, options...)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (f *runFactory) lineStretches() int {
	switch {
	case f.judge.logs.Several():
		return 0 // A line would not say which log it is in.
	case f.judge.keyed:
		return lineStretchesOfKey
	default:
		return lineStretches
	}
}

// ribbonCells returns the length of a ribbon. All ribbons together get a small part of the memory.
func (f *runFactory) ribbonCells() int {
	config := f.judge.config
	requirements := len(config.Spec.Requirements)
	cells := ribbonCells
	if config.Plots != nil {
		cells = plot.CellsFor(requirements)
	}
	if f.judge.keyed || config.IsOneOfMany {
		cells = max(cells/keyRibbonDivisor, fewestRibbonCells)
	}
	for cells > fewestRibbonCells && int64(cells)*int64(requirements) > config.Memory/16 {
		cells /= 2
	}
	return cells
}

// bestBlank returns the blank run with margins if there is one.
func (f *runFactory) bestBlank() *keyRun {
	return cmp.Or(f.withMargins, f.withoutMargins)
}

// newRun returns the run for a key. If there are no keys, it is called once.
func (f *runFactory) newRun(key string) (_ *keyRun, err error) {
	r := f.bestBlank()
	if f.judge.keyed {
		r, err = f.cloneForKey(key)
		if err != nil {
			return nil, err
		}
	}
	f.runsMade++
	r.key = key
	r.startPlots()
	r.latest = slices.Repeat([]latestSample{{tick: noTick, heldUntil: noTick}}, len(f.judge.signals))
	return r, nil
}

func (f *runFactory) cloneForKey(key string) (*keyRun, error) {
	j := f.judge
	blank := f.withMargins
	if blank == nil || f.usedBytes+f.bytesForKey(blank, key) > j.config.MarginMemory {
		blank = f.withoutMargins
		f.droppedMargins = true
	}
	size := f.bytesForKey(blank, key)
	f.usedBytes += size
	if f.usedBytes > j.config.Memory {
		keySetting := fmt.Sprintf(j.names.KeyOf, j.logs.Layout().KeyColumn)
		return nil, fmt.Errorf("%w: there is no room for %.80q after %d others, of about %d KiB each: "+
			"check that %s is the right column, or raise %s",
			ErrTooManyKeys, key, f.runsMade, size/1024+1, keySetting, j.names.Memory)
	}

	clone := *blank
	clone.explained = slices.Clone(blank.explained)
	if blank.suite != nil {
		clone.suite = blank.suite.Clone()
	} else {
		clone.timed = blank.timed.Clone()
	}
	return &clone, nil
}

// bytesForKey returns the memory that a clone of a blank run takes, with its part of the report.
func (f *runFactory) bytesForKey(blank *keyRun, key string) int64 {
	samples := int64(len(f.judge.signals)) * latestSampleSize
	results := int64(1+len(f.judge.config.Spec.Requirements)) * resultSize
	return blank.checker().Memory() + blank.lines.Bytes() + int64(len(key)) + samples + results
}

// KeysHaveMargins reports whether the runs of some keys take memory for margins.
func (j *Judge) KeysHaveMargins() bool {
	return j.keyed && j.factory.withMargins != nil
}
