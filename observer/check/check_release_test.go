//go:build ignore

package check_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	lastobserver "github.com/tristl/release/observer"
	lastcheck "github.com/tristl/release/observer/check"
	laststl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
)

// drawSpecText returns a spec as text, which both this code and the last release can read.
func drawSpecText(t *rapid.T) string {
	r := roll(t)
	spec, _ := drawRequirements(t, r, 0, 0, 0, 1, 2, 5, 12, 33)
	var text strings.Builder
	text.WriteString("period 1s\n")
	for _, name := range []string{"p", "q", "x", "m"} {
		if declaration := random.Pick(r, "", "hold", "hold 0s", "hold 20s", "event"); declaration != "" {
			fmt.Fprintf(&text, "signal %s: %s\n", name, declaration)
		}
	}
	for _, requirement := range spec.Requirements {
		fmt.Fprintf(&text, "require %s: %v\n", requirement.Name, requirement.Formula)
	}
	return text.String()
}

// asReleased writes those fields of a value that the type Released has too.
func asReleased[Released any](value any) string {
	var released Released
	must(0, json.Unmarshal(must(json.Marshal(value)), &released))
	return string(must(json.Marshal(released)))
}

// findings returns what the results of either version say of their ticks. It leaves out the
// outcomes and the warnings, since passes that the release gave unearned have been corrected.
func findings[Result check.Result | lastcheck.Result](results []Result) (text string) {
	for _, result := range results {
		fields := reflect.ValueOf(result)
		for _, name := range []string{"FalseTicks", "OpenTicks", "GapTicks", "Violations", "FirstGap", "Ribbon"} {
			text += fmt.Sprintln(name, fields.FieldByName(name))
		}
		text += asReleased[*lastcheck.Violation](fields.FieldByName("First").Interface())
	}
	return text
}

// The samples come late, share ticks and leave long silences, so that every part of a Timed has state.
func TestTimedGoesOnFromTheReleasesStatesAndFindsWhatItDoes(t *testing.T) {
	said := func(violations any, err error) string {
		return fmt.Sprint(asReleased[[]lastcheck.Violation](violations), err != nil)
	}
	rapid.Check(t, func(t *rapid.T) {
		text := drawSpecText(t)
		lastSpec, err := laststl.ParseSpec(text)
		if err != nil {
			t.Skip("a text signal was declared an event")
		}
		r := roll(t)
		lateness := random.Pick(r, 0, 3*time.Second)
		ours := must(check.NewTimed(specOf(text), epoch,
			check.WithLateness(lateness), check.WithRibbons(9), check.WithMargins()))
		theirs := must(lastcheck.NewTimed(lastSpec, epoch,
			lastcheck.WithLateness(lateness), lastcheck.WithRibbons(9), lastcheck.WithMargins()))

		newest := epoch
		for range 300 {
			newest = newest.Add(random.Pick[time.Duration](r, 0, 0, 0, 100, 400, 1000, 1000, 30_000) * time.Millisecond)
			at := newest.Add(-random.Pick(r, 0, 0, 0, 0, 0, 0, 0, lateness, lateness+400*time.Millisecond))
			name := random.Pick(r, random.Names...)
			value := random.Sample(r, name, true, 0.03)
			if name == "x" && r.Intn(2) == 0 {
				want := said(theirs.PutText(at, "m", random.TextOf(value)))
				require.Equal(t, want, said(ours.PutText(at, "m", random.TextOf(value))))
			} else {
				require.Equal(t, said(theirs.Put(at, name, value)), said(ours.Put(at, name, value)))
			}
			if r.Intn(30) > 0 {
				continue
			}
			require.Equal(t, findings(theirs.Results()), findings(ours.Results()))
			if r.Intn(3) == 0 {
				require.NoError(t, ours.UnmarshalBinary(must(theirs.MarshalBinary())))
			}
		}
	})
}

// A contender does a piece of work in stretches, each of which is timed apart.
type contender struct {
	reset   func()
	stretch func(i int)
}

// race lets two contenders take turns on each stretch, and compares the sums of their best times.
func race(b *testing.B, stretches, unitsPerStretch int, ours, theirs contender) {
	contenders := []contender{ours, theirs}
	best := slices.Repeat([][2]time.Duration{{time.Hour, time.Hour}}, stretches)
	for pass := range b.N {
		ours.reset()
		theirs.reset()
		for i := range best {
			for turn := range contenders {
				which := (pass + turn) % 2 // The second finds the input in the cache, so they swap places.
				start := time.Now()
				contenders[which].stretch(i)
				best[i][which] = min(best[i][which], time.Since(start))
			}
		}
	}
	var ourTime, theirTime time.Duration
	for _, times := range best {
		ourTime += times[0]
		theirTime += times[1]
	}
	b.ReportMetric(float64(ourTime)/float64(stretches*unitsPerStretch), "ns/op")
	b.ReportMetric(float64(ourTime)/float64(theirTime), "of_the_release's_time")
}

// requireSameCounts fails a benchmark that has timed a wrong answer.
func requireSameCounts(b *testing.B, ours []check.Result, theirs []lastcheck.Result) {
	require.Len(b, ours, len(theirs))
	for i, want := range theirs {
		got := ours[i]
		require.Equal(b, []int64{want.FalseTicks, want.OpenTicks, want.GapTicks},
			[]int64{got.FalseTicks, got.OpenTicks, got.GapTicks}, want.Requirement)
	}
}

func newLastSuite(spec string, opts ...lastcheck.Option) *lastcheck.Suite[[]float64] {
	return must(lastcheck.New(must(laststl.ParseSpec(spec)), lastobserver.Columns(plantSignals...), opts...))
}

// stepping returns a contender that steps through stretches of rows.
func stepping[V any](reset func(), step func([]float64) []V, rows [][]float64, stretch int) contender {
	return contender{reset: reset, stretch: func(i int) {
		for _, row := range rows[i*stretch:][:stretch] {
			step(row)
		}
	}}
}

func BenchmarkStepAgainstRelease(b *testing.B) {
	const stretches, stretch = 80, 250
	for name, requirements := range map[string]int{"10": 10, "100": 100, "1000": 1000, "noisy": 100} {
		b.Run(name, func(b *testing.B) {
			spec, rows := plant(b, requirements)
			if name == "noisy" {
				rows = noisyRows(len(rows))
			}
			ours, theirs := newPlantSuite(spec), newLastSuite(spec)
			race(b, stretches, stretch,
				stepping(ours.Reset, ours.Step, rows, stretch), stepping(theirs.Reset, theirs.Step, rows, stretch))
			requireSameCounts(b, ours.Results(), theirs.Results())
		})
	}
}

// A timedRun is a Timed of this code or of the last release.
type timedRun[V any] interface {
	Reset()
	Put(time.Time, string, float64) ([]V, error)
	Advance(time.Time) []V
	Time(int64) time.Time
}

// putting returns a contender that puts stretches of rows, one sample at a time.
func putting[V any](timed timedRun[V], signals []string, rows [][]float64, stretch int) contender {
	var columns []int
	for _, name := range signals {
		columns = append(columns, slices.Index(plantSignals, name))
	}
	return contender{reset: timed.Reset, stretch: func(i int) {
		for tick := i * stretch; tick < (i+1)*stretch; tick++ {
			at := timed.Time(int64(tick))
			for j, name := range signals {
				must(timed.Put(at, name, rows[tick][columns[j]]))
			}
		}
	}}
}

// newTimeds returns a Timed of this code and one of the last release, with a period of 1ms.
func newTimeds(text string) (*check.Timed, *lastcheck.Timed) {
	spec, lastSpec := specOf(text), must(laststl.ParseSpec(text))
	spec.Period = time.Millisecond
	lastSpec.Period = time.Millisecond
	return must(check.NewTimed(spec, epoch)), must(lastcheck.NewTimed(lastSpec, epoch))
}

func BenchmarkPutAgainstRelease(b *testing.B) {
	const stretches, stretch = 80, 100
	spec, rows := plant(b, 100)
	signals := specOf(spec).Signals()
	ours, theirs := newTimeds(spec)
	race(b, stretches, stretch*len(signals),
		putting[check.Violation](ours, signals, rows, stretch),
		putting[lastcheck.Violation](theirs, signals, rows, stretch))
	requireSameCounts(b, ours.Results(), theirs.Results())
}

func silentDays[V any](timed timedRun[V], days int) contender {
	return contender{reset: func() {}, stretch: func(int) {
		for range days {
			timed.Reset()
			must(timed.Put(epoch, "beat", 1))
			must(timed.Put(epoch, "temp", 95))
			timed.Advance(epoch.Add(24 * time.Hour))
		}
	}}
}

func BenchmarkSilentDayAgainstRelease(b *testing.B) {
	const days = 2
	ours, theirs := newTimeds(silentDaySpec)
	race(b, 10, days, silentDays[check.Violation](ours, days), silentDays[lastcheck.Violation](theirs, days))
}

// copying returns a contender that copies a run to its clone so many times.
func copying[R interface {
	Clone() R
	CopyFrom(R) error
}](run R, times int) contender {
	clone := run.Clone()
	return contender{reset: func() {}, stretch: func(int) {
		for range times {
			_ = clone.CopyFrom(run)
		}
	}}
}

func BenchmarkCopyFromAgainstRelease(b *testing.B) {
	const stretches, copies = 20, 50
	for _, requirements := range []int{10, 100} {
		spec, _ := plant(b, requirements)
		b.Run(fmt.Sprint(requirements, "/explained"), func(b *testing.B) {
			race(b, stretches, copies, copying(newPlantSuite(spec), copies), copying(newLastSuite(spec), copies))
		})
		b.Run(fmt.Sprint(requirements, "/bare"), func(b *testing.B) {
			ours := newPlantSuite(spec, check.WithoutExplanations())
			theirs := newLastSuite(spec, lastcheck.WithoutExplanations())
			race(b, stretches, copies, copying(ours, copies), copying(theirs, copies))
		})
		b.Run(fmt.Sprint(requirements, "/timed"), func(b *testing.B) {
			ours, theirs := newTimeds(spec)
			race(b, stretches, copies, copying(ours, copies), copying(theirs, copies))
		})
	}
}
