package check_test

import (
	"fmt"
	"math/rand"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

// A steppedRun takes the row of a tick, and returns how many violations that shows.
type steppedRun func(tick int) int

// A runMaker returns a new run of a spec over some rows of plantSignals.
type runMaker func(spec string, rows [][]float64, opts ...check.Option) steppedRun

func steppedSuite(spec string, rows [][]float64, opts ...check.Option) steppedRun {
	suite := newPlantSuite(spec, opts...)
	return func(tick int) int { return len(suite.Step(rows[tick])) }
}

// steppedTimed counts all the Puts of one tick as a step.
func steppedTimed(spec string, rows [][]float64, opts ...check.Option) steppedRun {
	timed := must(check.NewTimed(specOf(spec), epoch, opts...))
	names := specOf(spec).Signals()
	var columns []int
	for _, name := range names {
		columns = append(columns, slices.Index(plantSignals, name))
	}
	return func(tick int) (violations int) {
		at := timed.Time(int64(tick))
		for i, name := range names {
			violations += len(must(timed.Put(at, name, rows[tick][columns[i]])))
		}
		return violations
	}
}

// noisyRows returns rows in which each signal is random, from 0 to 100.
func noisyRows(count int) [][]float64 {
	r := rand.New(rand.NewSource(1))
	cells := make([]float64, count*len(plantSignals))
	for i := range cells {
		cells[i] = 100 * r.Float64()
	}
	return slices.Collect(slices.Chunk(cells, len(plantSignals)))
}

// switchedOnAt returns noisy rows, but for x0, which is 0 before a tick and 1 from then on.
func switchedOnAt(tick, count int) [][]float64 {
	rows := noisyRows(count)
	for i, row := range rows {
		row[0] = 0
		if i >= tick {
			row[0] = 1
		}
	}
	return rows
}

// repeatedSpec returns a spec of so many requirements. The format gets a signal
// other than x0, and a threshold near 69 that no other requirement has.
func repeatedSpec(requirements int, format string) string {
	var spec strings.Builder
	spec.WriteString("period 1ms\n")
	for i := range requirements {
		signal := plantSignals[1+i%(len(plantSignals)-1)]
		fmt.Fprintf(&spec, "require r%d: %s\n", i, fmt.Sprintf(format, signal, 69+float64(i)/1000))
	}
	return spec.String()
}

// BenchmarkSlowestExplainedStep has specs whose requirements are all violated for the first time at the same step.
func BenchmarkSlowestExplainedStep(b *testing.B) {
	const (
		settlesIn60s = "always (rise(x0) -> eventually[0,60s] always[0,1s] %s < %v)"
		settlesIn1s  = "always (rise(x0) -> eventually[0,1s] always[0,100ms] %s < %v)"
		wasCool      = "always (rise(x0) -> historically[0,4s] %s < %v)"
		limit        = "always (rise(x0) -> %s > 100 + %v)"
	)
	allCool := "always (rise(x0) -> once[0,4s] max(" + strings.Join(plantSignals, ", ") + ") + %s < %v / 10)"
	for _, c := range []struct {
		name         string
		requirements int
		format       string
		onAt, ticks  int
	}{
		{"settles", 1, settlesIn60s, 1000, 80_000},
		{"settles", 100, settlesIn1s, 2000, 6000},
		{"past", 100, wasCool, 5000, 10_000},
		{"past", 1000, wasCool, 500, 1000},
		{"limit", 1000, limit, 500, 1000},
		{"all_signals", 100, allCool, 1000, 3000},
	} {
		spec := repeatedSpec(c.requirements, c.format)
		b.Run(fmt.Sprint("Suite/", c.name, "/", c.requirements), func(b *testing.B) {
			reportSteps(b, steppedSuite, spec, switchedOnAt(c.onAt, c.ticks))
		})
		b.Run(fmt.Sprint("Timed/", c.name, "/", c.requirements), func(b *testing.B) {
			reportSteps(b, steppedTimed, spec, switchedOnAt(c.onAt, c.ticks))
		})
	}
}

// BenchmarkSlowestExplainedStepOfThePlant has the reference specs, on their trace and on noise.
func BenchmarkSlowestExplainedStepOfThePlant(b *testing.B) {
	const ticks = 50_000
	for _, requirements := range []int{10, 100, 1000} {
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			spec, rows := plant(b, requirements)
			reportSteps(b, steppedSuite, spec, rows[:ticks])
		})
	}
	b.Run("noisy", func(b *testing.B) {
		spec, _ := plant(b, 100)
		reportSteps(b, steppedSuite, spec, noisyRows(ticks/5))
	})
}

// reportSteps reports the mean step and the slowest, with explanations and without. Each step counts with
// the best of b.N passes, which leaves out interruptions. The mean is taken over stretches of steps, so that it
// does not include reading the clock. The first steps wake every requirement, so they are reported apart.
func reportSteps(b *testing.B, newRun runMaker, spec string, rows [][]float64) {
	const stretch, firstSteps = 250, 3
	variants := []struct {
		name             string
		opts             []check.Option
		steps, stretches bestTimes
	}{
		{name: "explained"},
		{name: "bare", opts: []check.Option{check.WithoutExplanations()}},
	}
	for range b.N {
		for i := range variants {
			v := &variants[i]
			debug.FreeOSMemory() // The run gets pages that were never written to, as in a program that has just started.
			require.NotZero(b, v.steps.pass(newRun(spec, rows, v.opts...), len(rows), 1))
			v.stretches.pass(newRun(spec, rows, v.opts...), len(rows), stretch)
		}
	}

	b.ReportMetric(0, "ns/op")
	for _, v := range variants {
		var total time.Duration
		for _, best := range v.stretches {
			total += best
		}
		b.ReportMetric(float64(total)/float64(len(v.stretches)*stretch), "ns/mean_"+v.name)
		b.ReportMetric(float64(slices.Max(v.steps[:firstSteps])), "ns/first_"+v.name)
		b.ReportMetric(float64(slices.Max(v.steps[firstSteps:])), "ns/slowest_"+v.name)
	}
}

// bestTimes has the best time so far of each stretch of steps.
type bestTimes []time.Duration

// pass times each stretch of a run once more. It returns how many violations the run showed.
func (times *bestTimes) pass(step steppedRun, ticks, stretch int) (violations int) {
	if *times == nil {
		*times = slices.Repeat([]time.Duration{time.Hour}, ticks/stretch)
	}
	for i, best := range *times {
		start := time.Now()
		for tick := i * stretch; tick < (i+1)*stretch; tick++ {
			violations += step(tick)
		}
		(*times)[i] = min(best, time.Since(start))
	}
	return violations
}
