package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/stlcheck/internal/random"
	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// untidyLog writes a trace with comments and empty lines among its rows, and returns the line of each tick.
func untidyLog(source *random.Source, trace explicit.Trace) (log string, lines []int64) {
	all := []string{"# p,q,x"}
	for tick := range trace["p"] {
		if source.IntN(5) == 0 {
			all = append(all, []string{"", "# a note"}[source.IntN(2)])
		}
		all = append(all, fmt.Sprintf("%v,%v,%v", trace["p"][tick], trace["q"][tick], trace["x"][tick]))
		lines = append(lines, int64(len(all)))
	}
	return strings.Join(all, "\n") + "\n", lines
}

func TestEveryClaimOfAnExplanationIsTrue(t *testing.T) {
	violated := 0
	for seed := range uint64(200) {
		source := random.New(seed)
		body, trace, from := source.Formula(1+source.IntN(3)), source.Trace(30), source.IntN(20)
		log, lines := untidyLog(source, trace)
		formula := stl.Always(stl.From(int64(from)), body).String()
		got := stlcheck("", "-json", "-e", formula, tempFile(t, "log.csv", log)).json(t)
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
		violated++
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
	assert.Greater(t, violated, 40)
}

func at[T float64 | kleene.Value](column []T, ticks [][2]int64) (values []T) {
	for _, r := range ticks {
		values = append(values, column[r[0]:r[1]+1]...)
	}
	return values
}
