// Package judge hands rows to package check, in one run for each key.
//
// Beside the verdicts it gathers what a report needs: the lines of the log,
// the first violations, the plots, and how each signal was sampled.
//
// A step of a signal is the interval from one of its samples to the next. A row is whole if its empty
// cells mean "missing" and not "no sample", and complete if it has a sample of every signal.
package judge

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/observer/logcheck/internal/advice"
	"github.com/tristl/tristl/observer/logcheck/internal/naming"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
)

// A Config says what to judge, and how.
type Config struct {
	Spec *stl.Spec

	// PeriodIsPicked says that the period is not the user's choice, so rows that it does not suit are counted.
	PeriodIsPicked bool
	// Slack is how far from its tick a picked period should leave a sample. If it is 0, any distance will do.
	Slack time.Duration

	// MaxGap is how long the user has a value held, unless the spec or Hold says otherwise. It may be 0.
	MaxGap time.Duration
	// UsualSteps has the usual step of each signal of a log of topics, or 0.
	// Without MaxGap, a value is held for five such steps.
	UsualSteps []time.Duration
	// DefaultMaxGap is for any other signal. 0 means five periods.
	DefaultMaxGap time.Duration
	// Hold declares a hold for each signal that the spec does not declare, unless it is 0.
	Hold time.Duration

	// Memory is the bytes for all runs together.
	Memory int64
	// MarginMemory is the bytes up to which the runs of keys get margins.
	MarginMemory int64

	// IsOneOfMany says that the results are kept beside those of many other logs, and so should be small.
	IsOneOfMany bool
	// Explained is how many violations of each requirement to explain.
	Explained int
	// Plots takes the signals, unless it is nil.
	Plots *plot.Signals
	// Alert hears at once of each new stretch of violations, unless it is nil.
	Alert func(requirement string, origin report.Origin, v report.Violation)
}

// ErrTooManyKeys is in the error for a key whose run would pass the memory limit.
var ErrTooManyKeys = errors.New("too many keys")

// A Judge checks a spec on the rows of some logs.
type Judge struct {
	config       Config
	logs         *source.Set
	signals      []source.Signal
	names        naming.Names
	timed, keyed bool

	uses             usage.Uses
	holds            holdRules
	advisor          advice.Advisor
	requirementIndex map[string]int
	signalIndex      map[string]int
	knownReadings    map[int][]reading // They are indexed by requirement.
	isTemporal       []bool            // They are indexed by requirement.
	isWatched        []bool            // The holes of the signal are looked for.

	factory *runFactory
	runs    []*keyRun     // They are indexed by key. That of a key with no row yet is nil.
	current *keyRun       // This run is being judged. All runs share a probe, which plots for this one.
	origin  report.Origin // This is that of the only run. It is zero if there are keys.
	newest  rowTime       // This is the latest row of all keys.

	steps   []advice.Steps // They are indexed by signal.
	emptied []bool         // A whole row has left the signal empty.

	afterGap rowCount // These whole rows came after more than the max gap.
	moved    rowCount // A picked period moved these rows by more than the slack.
	joined   rowCount // A picked period put their sparse signals in one tick with those of an earlier time.

	// Every Suite reads its samples here. These are fields so that a step allocates nothing.
	tick   tickSamples
	filled tickSamples
	// alignRow reuses this buffer.
	counters []*resample.RowCounter
}

// A rowTime is when and where a row was. The zero value stands for no row.
type rowTime struct {
	exists   bool
	at       time.Duration
	position trace.Position
}

func (t *rowTime) set(row *source.Row) {
	t.exists = true
	t.at = row.At
	t.position = row.Position
}

// A rowCount counts rows, and keeps the position of the first.
type rowCount struct {
	count int64
	first trace.Position
}

func (c *rowCount) add(position trace.Position) {
	if c.count == 0 {
		c.first = position
	}
	c.count++
}

// New returns a Judge of logs that were opened with the [Signals] of the spec, or says why the spec cannot be run.
func New(logs *source.Set, config Config) (_ *Judge, err error) {
	layout := logs.Layout()
	j := &Judge{
		config:           config,
		logs:             logs,
		signals:          layout.Signals,
		names:            layout.Names,
		timed:            logs.Info().Timed,
		keyed:            layout.KeyColumn != "",
		uses:             usage.Of(config.Spec.Requirements...),
		signalIndex:      map[string]int{},
		knownReadings:    map[int][]reading{},
		isTemporal:       usage.Temporal(config.Spec.Requirements),
		requirementIndex: map[string]int{},
		steps:            make([]advice.Steps, len(layout.Signals)),
		emptied:          make([]bool, len(layout.Signals)),
	}
	for i, requirement := range config.Spec.Requirements {
		j.requirementIndex[requirement.Name] = i
	}
	for i, signal := range j.signals {
		j.signalIndex[signal.Name] = i
	}
	j.advisor = advice.Advisor{
		Period:       config.Spec.Period,
		SeveralLogs:  logs.Several(),
		Names:        layout.Names,
		DescribeTick: j.describeTick,
	}
	j.isWatched = j.findWatchedSignals()
	j.holds, err = j.newHoldRules()
	if err != nil {
		return nil, err
	}
	j.factory, err = newRunFactory(j)
	if err != nil {
		return nil, err
	}
	return j, nil
}

// Read judges rows, of which those of each key must be in time order.
// It returns what ended them, which is io.EOF if all went well.
//
// Another goroutine may be reading later rows meanwhile. So until Read returns, the Judge
// asks the logs only for the names of keys, and for what was settled when they were opened.
func (j *Judge) Read(rows source.Stream) error {
	for {
		row, err := rows.Next()
		if err != nil {
			return err
		}
		if err := j.add(row); err != nil {
			return j.logs.Fault(row, err)
		}
	}
}

// add gives a row to the run of its key, and starts that run if need be.
func (j *Judge) add(row *source.Row) error {
	if row.Key == source.NoKey {
		return j.letTimePass(row)
	}
	if row.Key >= len(j.runs) || j.runs[row.Key] == nil {
		if len(row.Samples) == 0 && j.logs.HasTopics() {
			return nil // The run of a log of topics starts at the first sample that the spec reads.
		}
		if err := j.startRun(row); err != nil {
			return err
		}
	}
	r := j.runs[row.Key]
	j.current = r
	if r.suite != nil {
		r.stepSuite(row)
		return nil
	}
	if err := r.putRow(row); err != nil {
		return err
	}
	j.noteNewest(row)
	return nil
}

func (j *Judge) noteNewest(row *source.Row) {
	if !j.newest.exists || row.At > j.newest.at {
		j.newest.set(row)
	}
}

// letTimePass takes a row with no key, which shows that the log went on.
func (j *Judge) letTimePass(row *source.Row) error {
	if err := j.checkDistance(row); err != nil {
		return err
	}
	j.noteNewest(row)
	return nil
}

// checkDistance refuses a row that is wildly far from the others, if some run would have to cross the time between.
func (j *Judge) checkDistance(row *source.Row) error {
	distance := (row.At - j.newest.at).Abs()
	if j.holds.runsToEndOfLog && j.newest.exists && resample.IsWild(distance, j.holds.spec.Period) {
		return j.wildError(distance, j.newest.position)
	}
	return nil
}

// startRun makes the run for the first row of a key.
func (j *Judge) startRun(row *source.Row) error {
	if err := j.checkDistance(row); err != nil {
		return err
	}
	r, err := j.factory.newRun(j.logs.KeyName(row.Key))
	if err != nil {
		return err
	}
	r.start = row.At
	if !j.keyed {
		j.origin = j.originAt(row.At)
	}

	// Numbers may be skipped here, since a sort gives keys in another order than it read them.
	for row.Key >= len(j.runs) {
		j.runs = append(j.runs, nil)
	}
	j.runs[row.Key] = r
	return nil
}

// originAt returns the origin of a run that starts at a row's time.
func (j *Judge) originAt(start time.Duration) report.Origin {
	if !j.timed {
		return report.Origin{}
	}
	return report.Origin{
		Known:    true,
		Time:     j.logs.Time(start),
		Clock:    j.logs.Info().Clock,
		AsLogged: j.logs.HasTopics(),
	}
}

// describeTick names a tick for a warning.
func (j *Judge) describeTick(tick int64) string {
	return report.Report{Period: j.config.Spec.Period, Origin: j.origin}.DescribeTick(tick)
}

// wildError returns the error for a timestamp so far from another that it is more likely wrong than right.
func (j *Judge) wildError(distance time.Duration, from trace.Position) error {
	return fmt.Errorf("the timestamp is wild, %.0f days from that of %v: "+
		"check it and its unit (%s), or split the log here",
		distance.Hours()/24, from, j.names.TimeUnit)
}
