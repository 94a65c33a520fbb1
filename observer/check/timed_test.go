package check_test

import (
	"cmp"
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

var epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

func after(seconds float64) time.Time {
	return epoch.Add(time.Duration(seconds*1000) * time.Millisecond)
}

// An event is a sample of p, q or x. One of x is also one of m.
type event struct {
	at     time.Duration
	signal string
	value  float64
}

// put gives a Timed the event, and returns the violations, which it copies.
func (e event) put(timed *check.Timed) []check.Violation {
	violations := slices.Clone(must(timed.Put(epoch.Add(e.at), e.signal, e.value)))
	if e.signal == "x" {
		violations = append(violations, must(timed.PutText(epoch.Add(e.at), "m", random.TextOf(e.value)))...)
	}
	return violations
}

// drawEvents declares the signals, with a period of 1s. It returns events that
// come up to some lateness out of order, and the trace that the design makes of them.
func drawEvents(r *rand.Rand, spec *stl.Spec, ticks int, lateness time.Duration) ([]event, explicit.Trace) {
	spec.Period, spec.Declarations = time.Second, map[string]stl.Declaration{}
	events, trace := []event{}, explicit.Trace{}
	for _, name := range random.Names {
		hold, idle, pace := random.Pick(r, 0, 3, 5, 20, 1000), nan, random.Pick(r, 1, 4, 30, 80)
		switch {
		case hold == 0 && name != "x":
			spec.Declarations[name], idle = stl.Declaration{Event: true}, 0
		case hold == 1000:
			spec.Declarations[name] = stl.Declaration{Forever: true}
		default:
			spec.Declarations[name] = stl.Declaration{Hold: time.Duration(hold)*time.Second + 700*time.Millisecond}
		}
		value, age := idle, 0
		for tick := range ticks {
			age++
			if r.Intn(pace) == 0 || tick == 0 && r.Intn(2) == 0 {
				value, age = random.Sample(r, name, r.Intn(2) == 0, 0.03), 0
				events = append(events, event{time.Duration(tick*1000+r.Intn(1000)-500) * time.Millisecond, name, value})
			} else if age > hold {
				value = idle
			}
			trace[name] = append(trace[name], value)
		}
	}
	spec.Declarations["m"] = spec.Declarations["x"]
	arrival := map[time.Duration]time.Duration{}
	for _, e := range events {
		arrival[e.at] = e.at + time.Duration(r.Int63n(int64(lateness)+1))
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(arrival[a.at], arrival[b.at]) })
	return events, textual(trace)
}

func TestTimedEqualsOracleAtEveryCall(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 130
		r := roll(t)
		spec, all := drawRequirements(t, r, 0, 0, 0, 1, 2, 5, 12, 33)
		lateness := random.Pick(r, 0, 0, 300*time.Millisecond, 7*time.Second)
		events, trace := drawEvents(r, spec, ticks, lateness)
		timed, o := must(check.NewTimed(spec, epoch, check.WithLateness(lateness), check.WithRibbons(50))), newOracle(spec, all)
		var newest time.Duration
		compare := func(got []check.Violation, at time.Duration) {
			newest = max(newest, at)
			judged := max(0, int((newest-lateness+time.Hour).Round(time.Second).Seconds())-3600)
			require.EqualValues(t, judged, timed.Ticks())
			require.Equal(t, o.call(trace, judged), got, "up to tick %d", judged)
			for _, v := range got {
				requireEnough(t, timed.Explain(v), all[v.Requirement[1]-'0'].body, trace.Prefix(judged))
			}
		}
		for _, e := range events {
			compare(e.put(timed), e.at)
			if r.Intn(20) == 0 {
				o.requireResults(t, timed.Results(), trace)
			}
		}
		end := ticks*time.Second + lateness
		compare(timed.Advance(epoch.Add(end)), end)
		o.requireResults(t, timed.Results(), trace)
	})
}

// play gives a Timed samples written as "time signal value", and judges the ticks before the end.
func play(t *testing.T, spec string, end float64, samples ...string) *check.Timed {
	timed := must(check.NewTimed(specOf("period 1s\n"+spec), epoch))
	for _, sample := range samples {
		var seconds, value float64
		var name string
		must(fmt.Sscan(sample, &seconds, &name, &value))
		_, err := timed.Put(after(seconds), name, value)
		require.NoError(t, err)
	}
	timed.Advance(after(end))
	return timed
}

func TestAnUndeclaredSignalIsHeldForFivePeriods(t *testing.T) {
	assert.EqualValues(t, 6, play(t, "require r: always not missing(x)", 9, "0 x 1").Results()[0].First.From)
}

func TestAHoldOfZeroIsNoHold(t *testing.T) {
	assert.EqualValues(t, 1, play(t, "signal x: hold 0s require r: always not missing(x)", 9,
		"0 x 1").Results()[0].First.From)
}

func TestSilenceIsSkippedOnlyOnceAgoHasCaughtUp(t *testing.T) {
	r := play(t, "signal x: hold require r: always ago[30](x) < 5", 100, "0 x 1", "10 x 9", "20 x 1").Results()[0]
	assert.Equal(t, []int64{40, 10}, []int64{r.First.From, r.FalseTicks})
}

func TestStartUp(t *testing.T) {
	const both, each = "require r: always a + b < 9", "signal a: hold 2s signal b: hold require r: always (a < 9 and (c -> b < 9))"
	for _, c := range []struct {
		spec    string
		samples []string
		outcome check.Outcome
		gaps    int64
	}{
		{both, []string{"0 a 1", "2 b 1", "5 a 1"}, check.Held, 2},
		{both, []string{"4 a 1", "5 b 1"}, check.Held, 5},
		{both, []string{"4 a 1", "6 b 1"}, check.Undecided, 6},                     // not within its hold
		{both, []string{"0 a 1", "2 b 1"}, check.Undecided, 4},                     // a goes stale
		{both, []string{"0 a NaN", "0 b 1", "2 a 1", "5 b 1"}, check.Undecided, 2}, // it came, and was missing
		{both, []string{"0 a 1", "5 a 1"}, check.Undecided, 8},                     // b never comes
		{"require r: always a - ago[2](a) < 9", []string{"2 a 1"}, check.Held, 4},
		{"require r: always (a -> eventually[0,1] b)", []string{"2 a 1", "3 b 1"}, check.Held, 2},
		{"signal a: hold require r: always once a", []string{"1 a 0"}, check.Undecided, 8}, // nothing was tested
		{"signal a: hold signal c: event require r: always (c -> once[0,3] a)", []string{"1 a 0", "3 c 1"}, check.Held, 1},
		{"signal a: hold signal c: event require r: always (c -> once a)", []string{"1 a 0", "3 c 1"}, check.Undecided, 1}, // or it could never fail
		{"signal c: event " + each, []string{"0 a 1", "5 a 1", "7 b 1"}, check.Undecided, 2},                               // for want of a, while b starts
	} {
		r := play(t, c.spec, 8, c.samples...).Results()[0]
		assert.Equal(t, []any{c.outcome, c.gaps}, []any{r.Outcome, r.GapTicks}, "%s on %v", c.spec, c.samples)
		if c.outcome == check.Held {
			assert.Equal(t, c.gaps, r.StartupTicks)
			assert.Contains(t, r.Warnings[0], "first sample")
		}
	}
}

func TestSamplesThatShareATick(t *testing.T) {
	for _, c := range []struct {
		formula string
		samples []string
		outcome check.Outcome
		falses  int64
		warning string
	}{
		{"x < 30", []string{"0 x 3", "0.2 x 34", "0.3 x 3"}, check.Violated, 1, "a period of 100ms would part"},
		{"x < 30", []string{"0 x 3", "0.2 x 34"}, check.Violated, 3, "first those of x at tick 0"}, // the last is held
		{"x < 30", []string{"0 x 3", "0.2 x 4"}, check.Held, 0, ""},
		{"x < 30", []string{"0 x 34", "0 x 3"}, check.Violated, 1, "the same time"},
		{"x < 30", []string{"0 x NaN", "0.2 x 3"}, check.Undecided, 0, "period"},
		{"x != 5", []string{"0 x 1", "0.1 x 5", "0.2 x 9"}, check.Violated, 1, "period"},
		{"y -> x < 30", []string{"0 x 34", "0.1 x 3", "0.2 y 1"}, check.Violated, 1, "period"}, // y joins both
		{"x == y", []string{"0 x 1", "0 y 1", "0.2 y 5", "0.2 x 5"}, check.Held, 0, ""},        // rows stay rows
		{"x == y", []string{"0 x 1", "0 x 5", "0 y 1", "0 y 5"}, check.Held, 0, ""},
		{"x < 0 or x > 5", []string{"0 x -1", "0.2 x 6"}, check.Undecided, 0, "period"},
		{"x -> next y", []string{"0 y 0", "0 x 1", "0.2 x 0"}, check.Undecided, 0, "period"},
		{"ago[1s](x) < 30", []string{"0 x 10", "0.9 x 41", "1.1 x 10"}, check.Held, 0, "ago and delta look back only to the last"},
		{"ago[1s](x) < 30", []string{"0 x 10", "0.9 x 20", "1.1 x 20"}, check.Held, 0, ""},
		{"delta(x) < 5", []string{"0 x 0", "1 x 9", "1.2 x 1"}, check.Undecided, 0, "period"},
	} {
		timed := play(t, "require r: always ("+c.formula+")", 3, c.samples...)
		r, warnings := timed.Results()[0], strings.Join(timed.Warnings(), "\n")
		assert.Equal(t, []any{c.outcome, c.falses, c.warning == ""},
			[]any{r.Outcome, r.FalseTicks, warnings == ""}, "%s on %v", c.formula, c.samples)
		assert.Contains(t, warnings, c.warning)
	}
	assert.EqualError(t, play(t, "require r: always x < 30", 9, "0 x 3", "0.2 x 34", "0.3 x 3", "5 x 3").Err(),
		"r is violated at tick 0 (0s, 2026-01-01 00:00:00 UTC)\n  x < 30 is false at tick 0: x in [3, 34]")
}

// Whatever rows share a tick, the ticks at which a limit is broken are exactly those of the rows that break it.
func TestNoRowIsDropped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		maker := random.Maker{Shape: random.Shape{Text: true}, Rand: r}
		limit := stl.Or(stl.And(maker.Atom(), maker.Atom()), maker.Atom())
		if text := limit.String(); strings.Contains(text, "ago") || strings.Contains(text, "delta") {
			t.Skip("it reads more than one tick")
		}
		spec := &stl.Spec{Period: time.Second, Declarations: map[string]stl.Declaration{},
			Requirements: []stl.Requirement{{Name: "r", Formula: stl.Always(stl.From(0), limit)}}}
		for _, name := range []string{"p", "q", "x", "m"} {
			spec.Declarations[name] = stl.Declaration{Forever: true}
		}
		timed, rows := must(check.NewTimed(spec, epoch, check.WithRibbons(1000))), textual(random.Calm(r, 100, 20))
		var at time.Duration
		broken := make([]bool, 1000)
		for i, verdict := range must(explicit.Verdicts(limit, rows)) {
			for _, name := range random.Names {
				event{at, name, rows[name][i]}.put(timed)
			}
			tick := at.Round(time.Second) / time.Second
			broken[tick] = broken[tick] || verdict.IsFalse()
			at += random.Pick(r, 0, 50*time.Millisecond, 400*time.Millisecond, time.Second)
		}
		timed.Advance(epoch.Add(at + time.Second))
		cells := timed.Results()[0].Ribbon.Cells
		for tick, marks := range cells[:len(cells)-1] {
			require.Equal(t, broken[tick], marks == check.MarkFalse, "tick %d of %v", tick, limit)
		}
	})
}

func TestErrSeesTheSamplesThatWait(t *testing.T) {
	timed := play(t, "require r: always x < 30", 0, "0 x 1", "1 x 2")
	require.NoError(t, timed.Err())
	must(timed.Put(after(2), "x", 100))
	before := must(timed.MarshalBinary())
	assert.EqualError(t, timed.Err(),
		"by samples that are not judged yet, r is violated at tick 2 (2s, 2026-01-01 00:00:02 UTC)\n  x < 30 is false at tick 2: x = 100")
	assert.Equal(t, before, must(timed.MarshalBinary()))
}

func TestASecondSilenceIsNewThoughTheFirstGoesOnInTheSameCall(t *testing.T) {
	spec := specOf("period 1s  signal beat: event  require alive: always eventually[0,2s] beat")
	timed := must(check.NewTimed(spec, epoch, check.WithLateness(30*time.Second)))
	assert.True(t, timed.Advance(after(35))[0].IsNew())
	assert.False(t, timed.Advance(after(36))[0].IsNew())
	must(timed.Put(after(9), "beat", 1))
	v := timed.Advance(after(50))[0]
	assert.True(t, v.Ongoing)
	assert.True(t, v.IsNew())
}

func TestALateSampleSpoilsWhatReadsIt(t *testing.T) {
	timed := play(t, `require reads: always x < 5  require other: always y < 5
		require before: eventually[0,1] x > 0  require across: always[0,2] x < 5`, 4, "0 x 1", "0 y 1")
	require.NoError(t, timed.Err())
	_, err := timed.Put(after(2), "x", 9)
	assert.ErrorIs(t, err, check.ErrLate)
	assert.ErrorContains(t, err, `"x" at 2026-01-01 00:00:02 +0000 UTC is for tick 2`)
	var outcomes []check.Outcome
	for _, r := range timed.Results() {
		outcomes = append(outcomes, r.Outcome)
	}
	assert.Equal(t, []check.Outcome{check.Undecided, check.Held, check.Satisfied, check.Undecided}, outcomes)
	assert.ErrorContains(t, timed.Err(), "reads is undecided: it cannot pass, since a sample of x came too late")
	assert.Contains(t, timed.Warnings()[len(timed.Warnings())-1], "1 sample of x came too late")
	timed.Reset()
	assert.Empty(t, must(timed.Put(epoch, "x", 1)))
	_, err = timed.Put(time.Time{}, "x", 1)
	assert.ErrorIs(t, err, check.ErrLate)
	assert.ErrorContains(t, err, "at 0001-01-01 00:00:00 +0000 UTC is before the start, 2026-01-01 00:00:00")
}

func TestALostSampleIsBlamedOnItsTrueCause(t *testing.T) {
	timed := timedOf("require r: always x < 5", check.WithMemoryLimit(1<<17))
	var err error
	for err == nil {
		_, err = timed.Put(epoch, "x", 1)
	}
	require.ErrorIs(t, err, observer.ErrMemoryLimit)
	timed.Advance(after(2))
	restored := timedOf("require r: always x < 5")
	require.NoError(t, restored.UnmarshalBinary(must(timed.MarshalBinary())))
	for _, run := range []*check.Timed{timed, restored} {
		assert.ErrorContains(t, run.Err(), "since a sample of x found no room to wait")
		assert.Equal(t, []string{"1 sample of x found no room to wait and went unjudged, the earliest for tick 0: " +
			"to let more samples wait, raise the limit with WithMemoryLimit"}, run.Warnings())
	}

	_, err = timed.Put(epoch, "x", 1)
	require.ErrorIs(t, err, check.ErrLate)
	assert.Regexp(t, "2 samples of x came too late or found no room.*WithLateness.*WithMemoryLimit", timed.Warnings()[0])
}

func TestPutRefusesAndKeepsWhatWasFound(t *testing.T) {
	timed := play(t, `signal spare: hold require r: always (speed < 5 or mode == "A" or missing(any))`, 2, "0 speed 1")
	before := must(timed.MarshalBinary())
	refusal := func(_ []check.Violation, err error) error { return err }
	assert.ErrorIs(t, refusal(timed.Put(after(9), "sped", 1)), observer.ErrUnknownSignal)
	assert.ErrorContains(t, refusal(timed.Put(after(9), "sped", 1)), `did you mean "speed"?`)
	assert.ErrorContains(t, refusal(timed.Put(after(9), "mode", 1)), "use PutText")
	assert.ErrorContains(t, refusal(timed.PutText(after(9), "speed", "1")), "is a number")
	assert.Equal(t, before, must(timed.MarshalBinary()))
	for _, wild := range []time.Time{epoch.AddDate(2, 0, 0), epoch.AddDate(9000, 0, 0), time.Unix(1<<60, 0)} {
		assert.ErrorIs(t, refusal(timed.Put(wild, "speed", 1)), check.ErrWildTime)
	}

	assert.NoError(t, refusal(timed.Put(after(2), "spare", 1)))
	assert.NoError(t, refusal(timed.Put(after(2), "any", 1)))
	assert.NoError(t, refusal(timed.PutText(after(3), "any", "text")))
	assert.Contains(t, timed.Warnings()[len(timed.Warnings())-1], "1 sample not judged yet")
	assert.ErrorIs(t, refusal(timed.Put(time.Time{}, "speed", 1)), check.ErrLate)

	_, err := check.NewTimed(specOf("require r: always x"), epoch)
	assert.ErrorContains(t, err, "no period")
}

func TestWaitingSamplesStayWithinTheLimit(t *testing.T) {
	timed := must(check.NewTimed(specOf("period 1s require r: always x < 5"), epoch, check.WithMemoryLimit(1<<20)))
	var err error
	for i := 0; err == nil && i < 1e6; i++ {
		_, err = timed.Put(epoch, "x", 1)
	}
	assert.ErrorIs(t, err, observer.ErrMemoryLimit)
	assert.LessOrEqual(t, timed.Memory(), int64(1<<20))
	timed.Advance(after(3))
	assert.Equal(t, check.Undecided, timed.Results()[0].Outcome, "a sample was lost")
}

func TestSilenceIsOneViolation(t *testing.T) {
	timed := must(check.NewTimed(specOf(`period 1ms signal beat: event
		require alive: always eventually[0,5s] beat`), epoch, check.WithMargins()))
	must(timed.Put(epoch, "beat", 1))
	const century = 100 * 365 * 86_400_000
	assert.Equal(t, []check.Violation{{Requirement: "alive", From: 1, To: century - 5001,
		Ticks: century - 5001, KnownAt: 5001}},
		timed.Advance(timed.Time(century)))
	assert.Contains(t, timed.Err().Error(), "beat is false at ticks 1–5001: beat = 0")
	assert.Len(t, timed.Advance(time.Unix(1<<60, 0)), 1)
	assert.Empty(t, timed.Advance(epoch))
}

func TestACopyFitsWhereAsManySamplesHaveWaited(t *testing.T) {
	spec := specOf("period 1s require r: always x < 5")
	source := must(check.NewTimed(spec, epoch, check.WithLateness(100*time.Second)))
	target := source.Clone()
	for second := range 1000 {
		must(target.Put(after(float64(second)), "x", 1))
		must(source.Put(after(float64(second)), "x", 2))
		memory := target.Memory()
		require.NoError(t, target.CopyFrom(source))
		require.Equal(t, memory, target.Memory())
	}
	require.NoError(t, target.CopyFrom(target))
	assert.Equal(t, must(source.MarshalBinary()), must(target.MarshalBinary()))
}

func TestMessagesUseTheCallersNamesForOptions(t *testing.T) {
	names := optname.With[check.Option](optname.Names{MemoryLimit: "-memory", Period: "-period"})
	_, err := check.NewTimed(specOf("require r: always x"), epoch, names)
	assert.ErrorContains(t, err, "or use -period")

	spec := specOf("period 1s require r: always x")
	_, err = check.NewTimed(spec, epoch, names, check.WithMemoryLimit(1))
	assert.ErrorContains(t, err, "raise the limit with -memory")

	timed := must(check.NewTimed(spec, epoch, names))
	_, err = timed.Put(after(-1), "x", 1)
	assert.ErrorIs(t, err, check.ErrLate)
	assert.Equal(t, []string{"1 sample of x came too late to be judged, the earliest for tick -1"}, timed.Warnings())
}

func TestPutAllocatesNothing(t *testing.T) {
	spec := specOf(`period 1s require r: always (x < 5 and m == "A") require s: always eventually[0,3] x > 7`)
	assert.Zero(t, allocs.Count(func() func() {
		timed, at := must(check.NewTimed(spec, epoch)), epoch
		put := func() {
			for i := range 1000 {
				at = at.Add(time.Duration(i%7) * 300 * time.Millisecond)
				must(timed.Put(at, "x", float64(i%9)))
				must(timed.PutText(at, "m", "A"))
			}
		}
		put() // The queue of waiting samples grows to its size.
		return put
	}))
}
