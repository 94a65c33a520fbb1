package check_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// This file tests the states and the outcomes of runs that go by a clock.

func TestChangesDoNotDependOnHowTimeIsSplit(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 400
		r := roll(t)
		spec, _ := drawRequirementsOf(t, r, random.Shape{
			Bounds: []int64{0, 0, 1, 3, 12, 70}, EndlessPast: true, Text: true, Aggregates: r.Intn(2) == 0, Period: time.Second,
		})
		events, _ := drawEvents(r, spec, ticks/2, 0)
		// run advances by a tick at a time for a share of the time, and may be restored from its saved state then.
		run := func(share float64, restores bool) (changes []check.Status, results []check.Result) {
			timed := must(check.NewTimed(spec, epoch))
			timed.OnChange(func(s check.Status) { changes = append(changes, s) })
			var now time.Duration
			passTime := func(until time.Duration) {
				for ; now < until; now += time.Second {
					if r.Float64() < share {
						timed.Advance(epoch.Add(now))
					}
					if restores && r.Intn(15) == 0 {
						require.NoError(t, timed.UnmarshalBinary(must(timed.MarshalBinary())))
					}
				}
			}
			for _, e := range events {
				passTime(e.at)
				e.put(timed)
			}
			passTime(ticks * time.Second)
			timed.Advance(epoch.Add(ticks * time.Second))
			return changes, timed.Results()
		}
		wantChanges, wantResults := run(1, true)
		for i := 1; i < len(wantChanges); i++ {
			require.LessOrEqual(t, wantChanges[i-1].Since, wantChanges[i].Since)
		}
		for _, share := range []float64{0, 0.1} {
			changes, results := run(share, false)
			require.Equal(t, wantChanges, changes)
			require.Equal(t, wantResults, results)
		}
	})
}

func TestStatesAndAggregatesByTheClockEqualOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 60
		r := roll(t)
		spec, all := drawRequirementsOf(t, r, shapeWithAggregates)
		events, trace := drawEvents(r, spec, ticks, 0)
		addTimestampColumns(trace, events)
		for i := range all {
			all[i].body = readingTimestampColumns(all[i].body)
		}
		timed, o := must(check.NewTimed(spec, epoch)), newOracle(spec, all)
		var changes []check.Status
		timed.OnChange(func(s check.Status) { changes = append(changes, s) })
		for _, e := range events {
			e.put(timed)
		}
		timed.Advance(epoch.Add(ticks * time.Second))
		o.call(trace, ticks)
		o.requireResults(t, timed.Results(), trace)

		states := map[string]check.State{}
		for step := range ticks {
			for ; len(changes) > 0 && changes[0].Since == int64(step); changes = changes[1:] {
				states[changes[0].Requirement] = changes[0].State
			}
			for i, requirement := range spec.Requirements {
				got, want := states[requirement.Name], o.state(i, step)
				if got != check.Waiting || want != check.Blind { // TestStartUpIsWaiting checks when that is so.
					require.Equal(t, want, got, "%s at step %d", requirement.Name, step)
				}
			}
		}
		require.Empty(t, changes)
	})
}

// The oracle knows only ticks. So it gets sampled(x) and rate(x) as the signals sampled_x and rate_x.
var dependsOnTimestamps = regexp.MustCompile(`(sampled|rate)\((\w+)[^)]*\)`)

func readingTimestampColumns(f stl.Formula) stl.Formula {
	return stl.MustParse(dependsOnTimestamps.ReplaceAllString(f.String(), "${1}_${2}"))
}

// addTimestampColumns adds those signals to a trace, from events that are in order.
func addTimestampColumns(trace explicit.Trace, events []event) {
	for _, name := range random.Names {
		var sampled, rates []float64
		for tick, value := range trace[name] {
			start := time.Duration(tick)*time.Second - time.Second/2
			samples := slices.DeleteFunc(slices.Clone(events), func(e event) bool {
				return e.signal != name || math.IsNaN(e.value) || e.at >= start+time.Second
			})
			isSampled, rate := 0.0, 0.0
			if len(samples) > 0 && samples[len(samples)-1].at >= start {
				isSampled = 1
			}
			if math.IsNaN(value) {
				rate = nan
			} else if len(samples) > 1 {
				older, newer := samples[len(samples)-2], samples[len(samples)-1]
				rate = (newer.value - older.value) / (float64(newer.at-older.at) / 1e9)
			}
			sampled = append(sampled, isSampled)
			rates = append(rates, rate)
		}
		trace["sampled_"+name] = sampled
		trace["rate_"+name] = rates
	}
	trace["sampled_m"] = trace["sampled_x"]
}

func TestSampledAndRateEqualOracleAtEveryTick(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 60
		r := roll(t)
		name := random.Pick(r, random.Names...)
		spec := &stl.Spec{}
		var all []drawn
		for i, text := range []string{
			"sampled(%s)", "rate(%s) > 0", "rate(%s) >= -0.3", "count[0,5](sampled(%s)) > 1", "max[0,3](rate(%s)) < 1",
		} {
			body := stl.MustParse(fmt.Sprintf(text, name), stl.WithPeriod(time.Second))
			requirement := stl.Requirement{Name: fmt.Sprint("r", i), Formula: stl.Always(stl.From(0), body)}
			spec.Requirements = append(spec.Requirements, requirement)
			all = append(all, drawn{body: readingTimestampColumns(body), everyTick: true, window: stl.From(0)})
		}
		events, trace := drawEvents(r, spec, ticks, 0)
		addTimestampColumns(trace, events)
		timed, o := must(check.NewTimed(spec, epoch, check.WithRibbons(ticks))), newOracle(spec, all)
		for _, e := range events {
			e.put(timed)
		}
		timed.Advance(epoch.Add(ticks * time.Second))
		o.call(trace, ticks)
		o.requireResults(t, timed.Results(), trace)
	})
}

func TestStartUpIsWaiting(t *testing.T) {
	for _, c := range []struct {
		spec    string
		samples []string
		state   check.State
		since   int64
		missing string
	}{
		{"require r: always a < 9", nil, check.Blind, 6, "a"},
		{"signal a: hold 1min require r: always a < 9", nil, check.Blind, 61, "a"},
		{"signal a: hold require r: always a < 9", nil, check.Waiting, 0, ""},
		{"signal a: hold require r: always a < 9", []string{"30 a 1"}, check.Passing, 30, ""},
		{"signal a: hold require r: always a < 9", []string{"30 a NaN"}, check.Blind, 30, "a"},
		{"signal a: hold require r: always a + b < 9", []string{"0 b 1"}, check.Blind, 6, "b"},
		{"signal a: hold require r: always ago[20](a) < 9", []string{"3 a 1"}, check.Passing, 23, ""},
		{"signal a: hold require r: always historically a < 9", []string{"3 a 1"}, check.Blind, 3, "a"},
		{"signal a: hold require r: always always[0,9s] a < 9", []string{"3 a 1"}, check.Passing, 12, ""},
	} {
		want := check.Status{Requirement: "r", State: c.state, Since: c.since, Missing: c.missing}
		assert.Equal(t, want, play(t, c.spec, 100, c.samples...).Status()[0], "%v", c)
	}
}

func TestAnOutageIsNotBlamedOnTheStartUp(t *testing.T) {
	timed := play(t, "signal a: hold signal b: hold 48s require r: always a + b < 9", 60, "1 b 1", "2 a 1", "55 b 1")
	assert.ErrorContains(t, timed.Err(), "b was missing from tick 50 (50s, 2026-01-01 00:00:50 UTC)")
	assert.NotContains(t, timed.Err().Error(), "tick 0")
}

func TestMostOfARunIsNoStartUp(t *testing.T) {
	const spec = "signal temp: hold require r: always temp < 90 require e at end: mean(temp) < 90"
	timed := play(t, spec, 100, "50 temp 20")
	timed.Finish()
	assert.NoError(t, timed.Err())

	timed = play(t, spec, 100, "51 temp 20")
	timed.Finish()
	assert.ErrorContains(t, timed.Err(), "temp had no sample for most of the run, until tick 51")
	assert.ErrorContains(t, timed.Err(), "e is undecided")
}

func TestAggregatesByTheClockAtEnd(t *testing.T) {
	for _, c := range []struct {
		formula string
		samples []string
		outcome check.Outcome
	}{
		{"mean(x where y > 0) < 3", []string{"0 x 9", "1 x 2", "1 y 1"}, check.Satisfied},
		{"mean(x) < 3", []string{"5 x 1", "7 x 1"}, check.Satisfied},
		{"mean(x) < 3", []string{"6 x 1", "7 x 1"}, check.Undecided},   // not within its hold
		{"mean(x) < 3", []string{"0 x NaN", "1 x 1"}, check.Undecided}, // it came, and was missing

		// No sample that shares a tick is lost.
		{"max(x) < 5", []string{"0 x 1", "1 x 9", "1.2 x 1", "2 x 1"}, check.Violated},
		{"min(x) > 0", []string{"0 x 1", "1 x -9", "1.2 x 1", "2 x 1"}, check.Violated},
		{"max(x) < 5", []string{"0 x 1", "1 x 3", "1.2 x 1", "2 x 1"}, check.Satisfied},
		{"count(x > 5) < 1", []string{"0 x 1", "1 x 9", "1.2 x 1", "2 x 1"}, check.Undecided},
		{"count(x > 5) < 2", []string{"0 x 1", "1 x 9", "1.2 x 1", "2 x 1"}, check.Satisfied},
		{"last(x where once x > 5) < 0 or count(once x > 5) < 2", []string{"0 x 1", "1 x 9", "1.2 x 1", "4 x 1"}, check.Undecided},
		{"mean(x) < 5", []string{"0 x 1", "1 x 100", "1.2 x 1", "2 x 1"}, check.Undecided},
		{"mean(x) < 5", []string{"0 x 1", "1 x 2", "1.2 x 2", "2 x 1"}, check.Satisfied},
		{"increase(x) < 9", []string{"0 x 1", "1 x 2", "1.2 x 3"}, check.Satisfied},
		{"increase(x) < 9", []string{"0 x 1", "1 x 20", "1.2 x 3"}, check.Undecided},
		{"sum(x) < 9", []string{"0 x 0", "4 x 5", "4.2 x 6"}, check.Undecided},
		{"sum(x) < 9", []string{"0 x 1", "1 x 9", "1.2 x 1", "2 x 1"}, check.Undecided},
	} {
		timed := play(t, "require r at end: "+c.formula, 4, c.samples...)
		timed.Finish()
		assert.Equal(t, c.outcome, timed.Results()[0].Outcome, "%v", c)
	}
}

func TestExplainTellsOfTheNewViolation(t *testing.T) {
	spec := specOf("period 1s  signal beat: event  require alive: always eventually[0,2s] beat")
	timed := must(check.NewTimed(spec, epoch, check.WithLateness(30*time.Second)))
	timed.Advance(after(36))
	must(timed.Put(after(9), "beat", 1))
	v := timed.Advance(after(50))[0]
	require.True(t, v.Ongoing && v.IsNew())
	explanation := timed.Clone().Explain(v)
	assert.Equal(t, check.Violation{Requirement: "alive", From: 10, To: 17, Ticks: 8, KnownAt: 12}, explanation.Violation)
	assert.Contains(t, explanation.String(), "beat is false at ticks 10–12")
}

// Ticks 0 to 2 fail by their deadlines, and those from 4 on fail at once. So one step prolongs both violations.
func TestTicksThatOnlyProlongAreNotNew(t *testing.T) {
	suite := must(check.New(specOf("require r: always (not q and (p -> eventually[0,5] x > 0))"), rowSignals))
	var news []int64
	for now, row := range [][]float64{{1, 0, 0}, {1, 0, 0}, {1, 0, 0}, {0, 0, 0}, {0, 1, 0}, {0, 1, 0}, {0, 1, 0}, {0, 1, 0}} {
		for _, v := range suite.Step(row) {
			if v.IsNew() {
				news = append(news, int64(now), suite.Explain(v).Violation.From)
			}
		}
	}
	assert.Equal(t, []int64{4, 4, 5, 0}, news)
}
