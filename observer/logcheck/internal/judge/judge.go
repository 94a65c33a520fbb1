// Package judge hands the rows of a feed to package check, in one run for each
// key, and gathers what a report needs beyond the verdicts: the lines of the
// log, the first violations, and advice on what was missing.
package judge

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// A Config says what to judge, and how.
type Config struct {
	Spec   *stl.Spec
	Layout feed.Layout
	Merged bool // there are several logs

	Picked bool          // the period is not the user's choice
	Slack  time.Duration // how far from its tick that should leave a sample, or 0 for any way

	// MaxGap is how long a value is held, unless the spec or Hold declares otherwise. 0 means five periods.
	MaxGap time.Duration
	// Hold declares a hold for each signal that the spec does not, unless it is 0.
	Hold time.Duration

	Memory       int64 // for all runs together
	MarginMemory int64 // runs get margins as long as all stay within this

	Stories int                                          // how many violations of a requirement to explain
	Plots   *report.Signals                              // nil if none are drawn
	Alert   func(requirement string, v report.Violation) // if set, hears at once of each new stretch of violations
}

// ErrTooManyKeys is in the error for a key whose run would pass the memory limit.
var ErrTooManyKeys = errors.New("too many keys")

// A Judge checks a spec on the rows of a feed.
type Judge struct {
	Config
	feed         *feed.Feed
	uses         uses
	holding      holding
	requirements map[string]int
	maker        *maker
	runs         []*run // by key
	newest       struct {
		at   time.Duration
		line int64
	}
	silences            []silence // by signal
	gaps, joins, strays tally
}

// A tally counts rows, and has the line of the first.
type tally struct{ count, line int64 }

func (t *tally) add(line int64) {
	if t.count++; t.count == 1 {
		t.line = line
	}
}

// New returns a Judge, or why the spec cannot be run.
func New(f *feed.Feed, c Config) (_ *Judge, err error) {
	j := &Judge{Config: c, feed: f, uses: usesOf(c.Spec), requirements: map[string]int{}, silences: make([]silence, len(c.Layout.Signals))}
	for i, r := range c.Spec.Requirements {
		j.requirements[r.Name] = i
	}
	if j.holding, err = newHolding(c, j.uses); err != nil {
		return nil, err
	}
	if j.maker, err = newMaker(j); err != nil {
		return nil, err
	}
	return j, nil
}

// Run judges the rows of the feed. It returns what ended them, which is io.EOF if all went well.
func (j *Judge) Run() error {
	for {
		row, err := j.feed.Next()
		if err != nil {
			return err
		}
		if err := j.add(row); err != nil {
			return j.feed.Fault(row, err)
		}
	}
}

func (j *Judge) add(row *feed.Row) error {
	if row.Key >= len(j.runs) || j.runs[row.Key] == nil {
		if err := j.startRun(row); err != nil {
			return err
		}
	}
	if err := j.runs[row.Key].add(row); err != nil {
		return err
	}
	if row.At > j.newest.at || j.newest.line == 0 {
		j.newest.at, j.newest.line = row.At, row.Line
	}
	return nil
}

func (j *Judge) startRun(row *feed.Row) error {
	if j.holding.watchesSilence && j.newest.line > 0 && j.wild((row.At - j.newest.at).Abs()) {
		return wildError(row.At-j.newest.at, j.newest.line) // every run would have to cross that time
	}
	r, err := j.maker.newRun(j.feed.Key(row.Key))
	if err != nil {
		return err
	}
	for row.Key >= len(j.runs) { // a sort gives keys in another order than it read them
		j.runs = append(j.runs, nil)
	}
	r.start, j.runs[row.Key] = row.At, r
	return nil
}

// wild is the rule of check.ErrWildTime.
func (j *Judge) wild(step time.Duration) bool {
	return step > 366*24*time.Hour && step/j.holding.spec.Period > 1e7
}

func wildError(step time.Duration, line int64) error {
	return fmt.Errorf("the timestamp is wild, %.0f days from that of line %d: check it and its unit (-time-unit), or split the log here",
		step.Abs().Hours()/24, line)
}

func (j *Judge) keyed() bool { return j.Layout.Key != "" }
func (j *Judge) timed() bool { return j.Layout.Time != "" }
