package explain

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/stlcheck/internal/random"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// eachViolation explains every False tick of a random formula, at the step that decides it.
func eachViolation(t *testing.T, seed uint64, rows, runs int, visit func(known explicit.Trace, why []Reason)) {
	source := random.New(seed)
	f, trace := source.Formula(1+source.IntN(3)), source.Trace(18)
	log := newLog(random.Signals, rows)
	e, err := log.Watch(f)
	require.NoError(t, err)
	for _, a := range e.atoms {
		a.room = runs
	}
	stream, err := observer.NewStream(f, log.columns)
	require.NoError(t, err)

	for now := range 18 {
		row := random.Row(trace, random.Signals, now)
		log.Add(row, int64(now)+2)
		for _, span := range stream.Step(row) {
			// Skipping some lets the atoms skip rows.
			if span.Verdict == kleene.False && source.IntN(2) == 0 {
				visit(trace.Prefix(now+1), e.Why(span.From+source.Int64N(span.To-span.From+1)))
			}
		}
	}
}

// only returns the trace with every sample missing that the reasons do not name.
func only(trace explicit.Trace, why []Reason) explicit.Trace {
	named := explicit.Trace{}
	for name, samples := range trace {
		named[name] = slices.Repeat([]float64{math.NaN()}, len(samples))
	}
	for _, reason := range why {
		for _, v := range reason.Samples {
			for _, r := range v.At {
				for tick := r.From; tick <= r.To; tick++ {
					named[v.Name][tick] = trace[v.Name][tick] // panics on a sample that had not come
				}
			}
		}
	}
	return named
}

func requireEnough(t *testing.T, known explicit.Trace, why []Reason) {
	named := only(known, why)
	for _, reason := range why {
		verdicts, err := explicit.Verdicts(reason.Formula, named)
		require.NoError(t, err)
		for _, r := range reason.At {
			if slices.ContainsFunc(verdicts[r.From:r.To+1], func(v kleene.Value) bool { return v != reason.Verdict }) {
				require.Fail(t, "not enough", "%v is not %v at %v\nin %v\non %v\nof %v", reason.Formula, reason.Verdict, r, why[0].Formula, named, known)
			}
		}
	}
}

func TestNamedSamplesAreEnoughForEveryReason(t *testing.T) {
	explained := map[claim]bool{}
	for seed := range uint64(4000) {
		eachViolation(t, seed, 1+int(seed%24), fewestRuns, func(known explicit.Trace, why []Reason) {
			requireEnough(t, known, why)
			for _, r := range why {
				require.False(t, r.Coarse, "nothing was forgotten of %v", why[0].Formula)
				explained[claim{r.Formula, r.Verdict}] = true
			}
		})
	}
	cases := map[[2]int]bool{}
	for c := range explained {
		if len(c.formula.Operands()) > 0 {
			cases[[2]int{int(c.formula.Op()), int(c.verdict)}] = true
		}
	}
	assert.Len(t, cases, 2*15, "each operator, True and False")
}

func TestNamedSamplesAreEnoughWhenMuchIsForgotten(t *testing.T) {
	coarse := 0
	for seed := range uint64(3000) {
		eachViolation(t, seed, 3, 2+int(seed%3), func(known explicit.Trace, why []Reason) {
			requireEnough(t, known, why)
			if slices.ContainsFunc(why, func(r Reason) bool { return r.Coarse }) {
				coarse++
			}
		})
	}
	assert.Greater(t, coarse, 100)
}

func TestValuesAreThoseOfTheLog(t *testing.T) {
	for seed := range uint64(300) {
		eachViolation(t, seed, 5, fewestRuns, func(known explicit.Trace, why []Reason) {
			for _, reason := range why {
				require.Equal(t, reason.At.Hull().Plus(ticks.Range{From: 2, To: 2}), reason.Lines)
				for _, v := range reason.Samples {
					var samples []float64
					for _, r := range v.At {
						samples = append(samples, known[v.Name][r.From:r.To+1]...)
					}
					samples = slices.DeleteFunc(samples, math.IsNaN) // delta at tick 0 needs none
					require.Equal(t, len(samples) > 0 && v.At[0].From >= int64(len(known[v.Name])-5), v.Known)
					if v.Known {
						require.Equal(t, [2]float64{slices.Min(samples), slices.Max(samples)}, [2]float64{v.Min, v.Max})
					}
				}
			}
		})
	}
}

// A tick is in doubt once its horizon has passed if and only if it is not True.
func TestDoubted(t *testing.T) {
	for seed := range uint64(1000) {
		source := random.New(seed)
		f, trace := source.Formula(2), source.Trace(20)
		log := newLog(random.Signals, 8)
		e, err := log.Watch(f)
		require.NoError(t, err)
		for now := range 20 {
			log.Add(random.Row(trace, random.Signals, now), 1)
		}
		verdicts, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		horizon, _ := f.Horizon()
		for tick := max(0, 19-horizon); tick < 20; tick++ {
			if verdicts[tick] != kleene.Unknown || tick == 19-horizon {
				require.Equal(t, verdicts[tick] != kleene.True, e.Doubted().Next(tick).From == tick, "%v at %d on %v", f, tick, trace)
			}
		}
	}
}

func TestAWitnessOutlivesItsRow(t *testing.T) {
	log := newLog([]string{"q", "x"}, 16)
	e, err := log.Watch(stl.MustParse("q -> historically x < 5"))
	require.NoError(t, err)
	for now := range int64(100_000) {
		row := []float64{float64(now % 2), 0}
		if now == 7 {
			row[1] = 9
		}
		log.Add(row, now+2)
	}
	why := e.Why(99_999)
	assert.Equal(t, []Value{{Name: "x", At: ticks.Of(7, 7), Min: 0, Max: 0, Known: false}}, why[len(why)-1].Samples)
}

func TestLinesAreRightOrForgotten(t *testing.T) {
	log := NewLog(nil)
	const length = 3 * keptJumps
	for tick := range int64(length) {
		log.Add(nil, 2*tick+1)
	}
	assert.LessOrEqual(t, len(log.jumps), keptJumps)
	for tick := range int64(length) {
		if line := log.Line(tick); line != 2*tick+1 && (line != 0 || tick > length-keptJumps/2) {
			require.Fail(t, "wrong line", "%d for tick %d", line, tick)
		}
	}
}

func TestTextIsOneLineWithoutComments(t *testing.T) {
	f := stl.MustParse("`a # b` > 1 # why\n\t and  q")
	assert.Equal(t, "`a # b` > 1 and q", Text(f))
}

func TestMemoryIsBoundedUnderAnEndlessWindow(t *testing.T) {
	log := newLog([]string{"p"}, 100)
	e, err := log.Watch(stl.MustParse("once p"))
	require.NoError(t, err)
	for now := range int64(4 * keptRuns) {
		log.Add([]float64{float64(now % 2)}, now)
	}
	assert.Len(t, log.rows, 100)
	for _, a := range e.atoms {
		assert.LessOrEqual(t, len(a.holds)+len(a.fails), keptRuns/2)
	}
}

func TestManyExplainersShareTheirMemory(t *testing.T) {
	log := newLog([]string{"p"}, 100)
	for range 32 {
		_, err := log.Watch(stl.MustParse("once p"))
		require.NoError(t, err)
	}
	for now := range int64(allRuns / 16) {
		log.Add([]float64{float64(now % 2)}, now)
	}
	runs := 0
	for _, e := range log.explainers {
		for _, a := range e.atoms {
			runs += len(a.holds) + len(a.fails)
		}
	}
	assert.LessOrEqual(t, runs, allRuns)
}

func TestAForgottenGapStaysInDoubt(t *testing.T) {
	for _, first := range []float64{1, math.NaN()} {
		log := NewLog([]string{"p", "q", "x"})
		e, err := log.Watch(stl.MustParse("(p or q) and eventually[0,1000000] x"))
		require.NoError(t, err)
		log.Add([]float64{first, 0, 0}, 1)
		for now := range int64(keptRuns / 2) {
			log.Add([]float64{float64(now % 2), float64(1 - now%2), 0}, now+2)
		}
		assert.Equal(t, math.IsNaN(first), e.Doubted().Next(0).From == 0)
	}
}
