package logcheck

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// untidyLog writes a trace with comments and empty lines among its rows, and returns the line of each tick.
func untidyLog(g generator, trace explicit.Trace) (log string, lines []int64) {
	all := []string{"# p,q,x"}
	for tick := range trace["p"] {
		if g.IntN(5) == 0 {
			all = append(all, []string{"", "# a note"}[g.IntN(2)])
		}
		all = append(all, fmt.Sprintf("%v,%v,%v", trace["p"][tick], trace["q"][tick], trace["x"][tick]))
		lines = append(lines, int64(len(all)))
	}
	return strings.Join(all, "\n") + "\n", lines
}

func TestEveryClaimOfAnExplanationIsTrue(t *testing.T) {
	t.Parallel()
	explained := 0
	for seed := range uint64(200) {
		g := newGenerator(seed)
		body, trace, from := g.formula(1+g.IntN(3)), g.trace(30), g.IntN(20)
		log, lines := untidyLog(g, trace)
		formula := stl.Always(stl.From(int64(from)), body).String()
		got := checkFiles(formula, files{"log.csv": log}, WithFormula(), littleMemory).json(t)
		require.Empty(t, got.Error, formula)
		verdicts := func(f stl.Formula) []kleene.Value {
			all, err := explicit.Verdicts(f, trace)
			require.NoError(t, err)
			return all
		}

		r, want := got.Requirements[0], verdicts(body)
		var falseTicks []int64
		for tick := from; tick < len(want); tick++ {
			if want[tick].IsFalse() {
				falseTicks = append(falseTicks, int64(tick))
			}
		}
		require.Len(t, falseTicks, int(r.Violations), formula)
		if len(falseTicks) == 0 {
			continue
		}
		explained++
		require.Equal(t, []int64{falseTicks[0], lines[falseTicks[0]], lines[r.First.KnownAt]},
			[]int64{r.First.Tick, r.First.Line, r.First.KnownLine}, formula)
		for _, reason := range r.First.Why {
			if f, err := stl.Parse(reason.Formula); err == nil { // or else it was cut short
				require.Equal(t, []kleene.Value{reason.Verdict}, slices.Compact(at(verdicts(f), reason.Ticks)), "%v in %s", f, formula)
			}
			for _, s := range reason.Samples {
				values := slices.DeleteFunc(at(trace[s.Signal], s.Ticks), math.IsNaN)
				require.Equal(t, []float64{slices.Min(values), slices.Max(values)}, []float64{s.Min, s.Max}, formula)
			}
		}
	}
	assert.Greater(t, explained, 40)
}

func at[T float64 | kleene.Value](column []T, ticks [][2]int64) (values []T) {
	for _, r := range ticks {
		values = append(values, column[r[0]:r[1]+1]...)
	}
	return values
}

func TestTheSamplesNamedAreEnough(t *testing.T) {
	t.Parallel()
	explained := 0
	for seed := range uint64(400) {
		g := newGenerator(seed)
		body, trace := g.formula(3), g.trace(15)
		f := []stl.Formula{
			body, stl.Always(stl.Between(1, 4), body), stl.Not(stl.Eventually(stl.From(1), body)),
			stl.Or(stl.Always(stl.From(0), body), stl.Always(stl.From(2), g.formula(1))),
		}[seed%4]
		log := strings.Join(randomSignals, ",")
		for tick := range 15 {
			log += fmt.Sprintf("\n%v,%v,%v", trace["p"][tick], trace["q"][tick], trace["x"][tick])
		}
		first := checkPipe(f.String(), log, WithFormula(), littleMemory).json(t).Requirements[0].First
		if first == nil {
			continue
		}
		explained++
		named := explicit.Trace{}
		for name := range trace {
			named[name] = slices.Repeat([]float64{math.NaN()}, int(first.KnownAt)+1)
		}
		for _, reason := range first.Why {
			for _, s := range reason.Samples {
				for _, r := range s.Ticks {
					copy(named[s.Signal][r[0]:r[1]+1], trace[s.Signal][r[0]:])
				}
			}
		}
		verdicts, err := explicit.Verdicts(f, named)
		require.NoError(t, err)
		require.Equal(t, kleene.False, verdicts[0], "%v on\n%s", f, log)
	}
	assert.Greater(t, explained, 150)
}

func TestTheTreeOfReasonsHasLines(t *testing.T) {
	t.Parallel()
	got := checkFiles("let on = p and q\nrequire r: (prev p or on) or next on", files{"log": "p,q\n1,0\n1,0\n"})
	assert.Contains(t, got.text(), `
    (prev p or on) or next on  is false at tick 0
    ├ prev p or on  is false at tick 0
    │ ├ prev p  is false at tick 0: its window lies before the start of the log
    │ └ on  is false at ticks 0–1
    │   └ q  is false at ticks 0–1 (lines 2–3): q = 0
    └ next on  is false at tick 0
      └ on  is false at tick 1: see above
`)
	got = checkPipe("eventually[0,9999] (p and q)", "p,q\n"+strings.Repeat("0,1\n1,0\n", 5000), WithFormula())
	assert.Contains(t, got.text(), "├ p  is false at 5000 of ticks 0–9998 (lines 2–10000): p = 0\n")
}
