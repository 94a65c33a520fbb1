package check_test

import (
	"math/rand"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

// finishOn gives x these values at these seconds, and finishes the run.
func finishOn(timed *check.Timed, secondsAndValues ...float64) check.Result {
	for i := 0; i < len(secondsAndValues); i += 2 {
		must(timed.Put(after(secondsAndValues[i]), "x", secondsAndValues[i+1]))
	}
	timed.Finish()
	return timed.Results()[0]
}

func TestSampledAndRateGoByTheTimestamps(t *testing.T) {
	for _, c := range []struct {
		spec         string
		samples      []float64
		falses, gaps int64
	}{
		{"require r: always sampled(x)", []float64{0, 1, 1, nan, 3, 0, 3.2, nan, 1000, 1}, 998, 0},
		{"signal x: event require r: always sampled(x)", []float64{0, 0, 1, 0}, 0, 0},
		{"require r: always (prev true -> rate(x) == 4)", []float64{0, 0, 1.25, 5, 1.75, 7, 4, 16}, 0, 0},
		{"require r: always rate(x) == 0", []float64{0, 7, 8, 7}, 0, 2},
		{"require r: always rate(x) < 2", []float64{0, 0, 1, nan, 2, 8}, 1, 1},
		{"require r: always rate(x) < 2", []float64{0, 0, 1, 1, 1, 1}, 0, 0},
		{"require r: always rate(x) < 2", []float64{0, 0, 1, 1, 1, 9}, 0, 1},
	} {
		result := finishOn(timedOf(c.spec), c.samples...)
		assert.Equal(t, []int64{c.falses, c.gaps}, []int64{result.FalseTicks, result.GapTicks}, "%v", c)
	}
}

func TestATextEventEqualsNoTextBetweenItsSamples(t *testing.T) {
	timed := timedOf(`signal m: event require r: always m != "alarm"`)
	for _, second := range []float64{2, 3, 9} {
		must(timed.PutText(after(second), "m", "alarm"))
	}
	timed.Advance(after(20))
	result := timed.Results()[0]
	assert.Equal(t, []int64{3, 0, 2}, []int64{result.FalseTicks, result.GapTicks, result.Incidents})
}

func TestEqualEventsInOneTickGetAWarningIfTheyAreAddedUp(t *testing.T) {
	for body, warnings := range map[string]int{"sum(x) < 2": 1, "count(sampled(x)) < 2": 1, "x < 2": 0} {
		timed := timedOf("signal x: event require r: always " + body)
		finishOn(timed, 0, 1, 0.2, 1)
		assert.Len(t, timed.Warnings(), warnings, body)
	}
}

func TestAHoleThatADefaultHoldFillsInGetsAWarningWhoseCuresWork(t *testing.T) {
	const dropout = "require r: always not always[0,4s] missing(x)"
	holed := []float64{0, 1, 2, 1, 4, 1, 6, 1, 16, 1, 18, 1, 20, 1}
	result := finishOn(timedOf(dropout), holed...)
	require.Equal(t, check.Held, result.Outcome)
	require.Len(t, result.Warnings, 1)
	assert.Contains(t, result.Warnings[0], "x had no sample for 10s after tick 6, against a usual 2s")
	assert.Contains(t, result.Warnings[0], "sampled(x)")

	cures := regexp.MustCompile("“(always .*?)”.*“(signal .*)”").FindStringSubmatch(result.Warnings[0])
	assert.Equal(t, check.Violated, finishOn(timedOf("require r: "+cures[1]), holed...).Outcome)
	assert.Empty(t, finishOn(timedOf(cures[2]+"\n"+dropout), holed...).Warnings)

	declared := "signal x: hold 5s " + dropout
	for _, spec := range []string{declared, "require r: always (prev true -> count[0,20](sampled(x)) > 0)"} {
		assert.Empty(t, finishOn(timedOf(spec), holed...).Warnings, spec)
	}

	r := rand.New(rand.NewSource(1))
	for _, pace := range []float64{0.3, 1, 1.5, 4} {
		clean := []float64{0, 1}
		for i := 1.0; i < 200; i++ {
			clean = append(clean, pace*(i+0.4*r.Float64()-0.2), 1)
		}
		assert.Empty(t, finishOn(timedOf(dropout), clean...).Warnings, "a sample every %vs, with jitter", pace)
	}
}

func TestFinishJudgesWhatWaitsAndThenRefusesSamples(t *testing.T) {
	const spec = "signal x: hold require limit: always x < 5 require last at end: x < 5"
	timed := timedOf(spec, check.WithLateness(time.Minute))
	var changes []check.Status
	timed.OnChange(func(s check.Status) { changes = append(changes, s) })
	feed(timed, "x", 1, 0, 2)
	feed(timed, "x", 9, 3, 3)
	assert.Len(t, timed.Finish(), 2)
	assert.Equal(t, timed.Status(), changes[1:])
	assert.Empty(t, timed.Finish())

	restored := timedOf(spec)
	require.NoError(t, restored.UnmarshalBinary(must(timed.MarshalBinary())))
	_, err := restored.Put(after(9), "x", 1)
	assert.ErrorContains(t, err, "after Finish")
	restored.Advance(after(99))
	assert.Equal(t, timed.Results(), restored.Results())
	restored.Reset()
	finishOn(restored, 0, 1)
	assert.NoError(t, restored.Err())
}

func TestFinishJudgesTheSilenceThatTheLatenessHeldBack(t *testing.T) {
	timed := timedOf("require r: always eventually[0,3s] sampled(x)", check.WithLateness(time.Minute))
	feed(timed, "x", 1, 0, 2)
	timed.Advance(after(30))
	assert.Len(t, timed.Finish(), 1)
}

func TestErrSeesAMissingSampleThatWaits(t *testing.T) {
	timed := timedOf("require r: always x < 5", check.WithStrict())
	feed(timed, "x", 1, 0, 2)
	assert.NoError(t, timed.Err())
	feed(timed, "x", nan, 3, 3)
	assert.ErrorContains(t, timed.Err(), "not judged yet")
}

func TestASampleTooFarAheadIsRefusedAndDeniesAPass(t *testing.T) {
	timed := timedOf("signal x: hold require r: always x < 5", check.WithMaxAhead(time.Minute))
	feed(timed, "x", 1, 0, 2)
	_, err := timed.Put(after(3600), "x", 1)
	assert.ErrorIs(t, err, check.ErrWildTime)
	feed(timed, "x", 1, 3, 4)
	require.NoError(t, timed.UnmarshalBinary(must(timed.MarshalBinary())))
	assert.ErrorContains(t, timed.Err(), "wild time")

	timed.Advance(after(3600))
	feed(timed, "x", 1, 3600, 3600)
	assert.NoError(t, timed.Err(), "the sample has been put again")

	_, err = check.NewTimed(specOf("period 1s require r: x"), epoch, check.WithMaxAhead(0))
	assert.ErrorContains(t, err, "above 0")
	_, err = check.New(specOf("require r: x"), rowSignals, check.WithMaxAhead(time.Second))
	assert.ErrorContains(t, err, "only for a Timed")
}

func TestTheOrderOfArrivalWithinTheLatenessDoesNotCount(t *testing.T) {
	const seconds = 300
	stateAfter := func(order []int) []byte {
		timed := timedOf("require r: always delta(x) == 2", check.WithLateness(seconds*time.Second))
		for _, second := range order {
			feed(timed, "x", float64(2*second-1), second, second)
			feed(timed, "x", float64(2*second), second, second) // Samples of one time keep their order.
		}
		timed.Advance(after(1.5 * seconds))
		return must(timed.Clone().MarshalBinary())
	}
	var forward, backward []int
	for second := range seconds {
		forward = append(forward, second)
		backward = append(backward, seconds-1-second)
	}
	assert.Equal(t, stateAfter(forward), stateAfter(backward))
	assert.Equal(t, stateAfter(forward), stateAfter(rand.New(rand.NewSource(1)).Perm(seconds)))
}

func TestAZeroTimedGivesErrors(t *testing.T) {
	made := timedOf("require r: always x")
	for _, timed := range []*check.Timed{{}, nil} {
		_, putErr := timed.PutText(epoch, "x", "a")
		_, saveErr := timed.MarshalBinary()
		_, adoptErr := timed.Adopt(made)
		for _, err := range []error{
			putErr, saveErr, adoptErr, timed.Clone().Err(), timed.UnmarshalBinary(nil), timed.CopyFrom(made), made.CopyFrom(timed),
		} {
			assert.ErrorContains(t, err, "no spec")
		}
		timed.Restart(epoch)
		timed.OnChange(nil)
		assert.Empty(t, append(timed.Advance(epoch), timed.Finish()...))
		assert.Zero(t, len(timed.Status())+len(timed.Results())+len(timed.Warnings())+int(timed.Ticks()+timed.Memory()))
	}
}

// BenchmarkReverseOrder shows how the time of a sample grows with the number that come in reverse order.
func BenchmarkReverseOrder(b *testing.B) {
	for name, samples := range map[string]int{"1000": 1000, "100000": 100_000} {
		b.Run(name, func(b *testing.B) {
			timed := timedOf("require r: always x < 5", check.WithLateness(48*time.Hour))
			for range b.N {
				timed.Reset()
				for second := samples - 1; second >= 0; second-- {
					feed(timed, "x", 1, second, second)
				}
				timed.Finish()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*samples), "ns/sample")
		})
	}
}

// BenchmarkASilentDayOfAggregates lets a day pass at 1 ms, after a few samples that are then held.
func BenchmarkASilentDayOfAggregates(b *testing.B) {
	for _, body := range []string{
		"count[0,10min](x > 1) < 5000", "duration(x > 1) < 12h", "fraction(x > 1) < 0.99", "mean[0,10s](x) < 9",
		"mean(x) < 1.99", "max[0,1min](x) < 9", "integral(x) < 100000", "stddev[0,10s](x) < 9", "stddev(x) < 9",
	} {
		b.Run(strings.Fields(body)[0], func(b *testing.B) {
			timed := must(check.NewTimed(specOf("period 1ms signal x: hold require r: always "+body), epoch))
			for range b.N {
				timed.Reset()
				feed(timed, "x", 1, 0, 1)
				feed(timed, "x", 2, 2, 2)
				timed.Advance(epoch.Add(24 * time.Hour))
			}
		})
	}
}
