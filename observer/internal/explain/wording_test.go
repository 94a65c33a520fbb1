package explain_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/stl"
)

// evidenceAtEnd returns the evidence of each reason for which a formula is False at the last tick.
func evidenceAtEnd(t *testing.T, formula string, trace explicit.Trace) string {
	f, err := stl.Parse(formula, stl.WithPeriod(10*time.Minute))
	require.NoError(t, err)
	length := len(trace[f.Signals()[0]])
	r := newRecorder(f, plentyOfRoom)
	r.record(trace, length)
	var evidence []string
	for _, sentence := range explain.Sentences(r.history.Explain(r.violationAt(int64(length - 1)))) {
		evidence = append(evidence, sentence.Evidence)
	}
	return strings.Join(evidence, " | ")
}

func TestEvidence(t *testing.T) {
	gap := math.NaN()
	trace := explicit.Trace{
		"temp":  {5, 9, 5, 9, 5, 9, 9},
		"holey": {5, 9, gap, 9, 5, 9, 9},
		"late":  {gap, gap, gap, gap, 1, 2, 3},
		"x":     {1, 7, 3, 2, 4, gap, 1204},
		"p":     {0, 1, 0, 1, 0, 0, 0},
		"hi":    {0, 0, 0, 0, 0, 0, 3.5},
		"lo":    {0, 0, 0, 0, 0, 0, 3.3},
		"big":   {0, 0, 0, 0, 0, 1000000.1, 1000000.3},
		"dead":  {1, 1, 1, 1, 1, 1, gap},
	}
	const cutShort = "the start of the log cuts its window short"
	const rounding = "the two sides differ only by what may be rounding"
	for formula, want := range map[string]string{
		"duration(temp > 8) <= 30min": "duration(temp > 8) = 40min, from ticks 1, 3 and 5–6; temp = 9 at ticks 1, 3, 5–6",
		"duration(holey > 8) <= 30min": "duration(holey > 8) in [40min, 50min], from ticks 1, 3 and 5–6, " +
			"with a gap at tick 2; holey = 9 at ticks 1, 3, 5–6",
		"count[0,2](p) > 0":          "count[0,2](p) = 0, from no tick; p = 0 at ticks 4–6",
		"count[0,9](p) > 2":          "count[0,9](p) = 2, from ticks 1 and 3; p in [0, 1] at ticks 0–6; " + cutShort,
		"count[0,9](p) < 2":          "count[0,9](p) = 2, from ticks 1 and 3; p = 1 at ticks 1, 3",
		"fraction(p) > 0.5":          "fraction(p) = 0.2857143, from ticks 1 and 3; p in [0, 1] at ticks 0–6",
		"mean[0,4](late) > 5":        "mean[0,4](late) = 2, over ticks 4–6; late in [1, 3] at ticks 2–6; " + cutShort,
		"max[2,5](x) < 5":            "max[2,5](x) = 7, from tick 1; x = 7 at tick 1",
		"last(x where p) > 2":        "last(x where p) = 2, from tick 3; p in [0, 1] at ticks 3–6, x in [2, 1204] at ticks 3–6",
		"sum(temp from p) < 9":       "sum(temp from p) = 32, over ticks 3–6; p in [0, 1] at ticks 3–6, temp in [5, 9] at ticks 3–6",
		"2 * count[0,1](temp>8) < 1": "count[0,1](temp>8) = 2, from ticks 5–6; temp = 9 at ticks 5–6, 2 * count[0,1](temp>8) = 4",

		"rate(x) < 1":         "x in [4, 1204] at ticks 4, 6, rate(x) = 1",
		"sampled(dead)":       "no sample of dead came",
		"bit(temp, 1)":        "temp = 9; 9 is 1001 in binary",
		"min(hi, lo, x) > 4":  "min(hi, lo, x) = 3.3, from lo; hi = 3.5, lo = 3.3, x = 1204",
		"hi - lo <= 0.2":      "hi = 3.5, lo = 3.3, hi - lo = 0.20000000000000018; " + rounding,
		"delta(big) <= 0.2":   "big in [1000000.1, 1000000.3] at ticks 5–6, delta(big) = 0.2000000000698492; " + rounding,
		"hi - lo <= 0.199999": "hi = 3.5, lo = 3.3, hi - lo = 0.2",
		"hi < 3.5":            "hi = 3.5",
		"big * 1e-20 < 1e-15": "big = 1000000.3, big * 1e-20 = 1e-14",

		"once[0,7] temp > 9":          cutShort + " | temp in [5, 9]",
		"once[0,6] temp > 9":          " | temp in [5, 9]",
		"once temp > 9":               " | temp in [5, 9]",
		"historically[0,7] temp > 8":  " | temp = 5",
		"not historically[0,7] p < 2": " | " + cutShort + " | p in [0, 1]",
		"p < 2 since[0,7] temp > 9":   cutShort + " | temp in [5, 9]",
		"p < 1 since[0,7] temp > 9":   " | p = 1 | temp in [5, 9]",
		"ago[7](temp) > 5":            "temp = 5 at tick 0, ago[7](temp) = 5; " + cutShort,
	} {
		assert.Equal(t, want, evidenceAtEnd(t, formula, trace), formula)
	}
}

func TestAnExplanationOverManyCellsNamesTheCell(t *testing.T) {
	trace := explicit.Trace{}
	for i := range 96 {
		trace[fmt.Sprintf("cell[%d].volts", i)] = []float64{3.5, 3.5}
	}
	trace["cell[17].volts"][1] = 4.25
	trace["cell[80].volts"][1] = 3
	for formula, want := range map[string]string{
		"max(cell[0..95].volts) < 4.2": "max(cell[0..95].volts) = 4.25, from cell[17].volts; " +
			"cell[17].volts = 4.25, 95 other signals in [3, 3.5]",
		"max(cell[0..95].volts) - min(cell[0..95].volts) < 1": "max(cell[0..95].volts) = 4.25, from cell[17].volts; " +
			"min(cell[0..95].volts) = 3, from cell[80].volts; cell[17].volts = 4.25, cell[80].volts = 3, " +
			"94 other signals = 3.5, max(cell[0..95].volts) - min(cell[0..95].volts) = 1.25",
		"sum(cell[0..95].volts) < 300": "cell[0].volts = 3.5, cell[10].volts = 3.5, cell[11].volts = 3.5, " +
			"93 other signals in [3, 4.25], sum(cell[0..95].volts) = 336.25",
	} {
		assert.Equal(t, want, evidenceAtEnd(t, formula, trace), formula)
	}
}

func TestAWindowLongerThanTheHistoryStillHasItsValue(t *testing.T) {
	const length = 100_000
	rare, often := make([]float64, length), slices.Repeat([]float64{0, 1}, length/2)
	rare[3], rare[50_000], rare[length-1] = 1, 1, 1
	trace := explicit.Trace{"rare": rare, "often": often}

	assert.Equal(t, "count(rare) = 3, from ticks 3, 50000 and 99999; rare = 1 at ticks 3, 50000, 99999",
		evidenceAtEnd(t, "count(rare) < 3", trace))
	assert.Regexp(t, `^count\(often\) = 50000, from \d+ of ticks \d+–99999, and from among ticks 0–\d+, which are too far back`,
		evidenceAtEnd(t, "count(often) < 3", trace))
}

// explainFirst returns the explanation of the first violation of a spec on a Timed, after an hour.
// Each sample is a second, a signal and a number or a text.
func explainFirst(t *testing.T, text string, samples ...[3]any) string {
	spec, err := stl.ParseSpec(text)
	require.NoError(t, err)
	start := time.Unix(0, 0)
	timed, err := check.NewTimed(spec, start)
	require.NoError(t, err)
	var violations []check.Violation
	for _, sample := range samples {
		at, signal := start.Add(time.Duration(sample[0].(int))*time.Second), sample[1].(string)
		var found []check.Violation
		if text, isText := sample[2].(string); isText {
			found, err = timed.PutText(at, signal, text)
		} else {
			found, err = timed.Put(at, signal, float64(sample[2].(int)))
		}
		require.NoError(t, err)
		violations = append(violations, found...)
	}
	violations = append(violations, timed.Advance(start.Add(time.Hour))...)
	require.NotEmpty(t, violations)
	return timed.Explain(violations[0]).String()
}

func TestEvidenceFromATimed(t *testing.T) {
	const held = "period 1s\nsignal x: hold 2h\n"
	assert.Contains(t, explainFirst(t, held+"require r: always duration(x > 8) <= 30min", [3]any{0, "x", 5}, [3]any{60, "x", 9}),
		"duration(x > 8) = 1801s, from ticks 60–1860; x = 9 at ticks 60–1860")
	assert.Contains(t, explainFirst(t, held+"require r: always rate(x) < 2", [3]any{0, "x", 5}, [3]any{10, "x", 35}),
		"x in [5, 35] at ticks 9–10, rate(x) = 3")
	assert.Contains(t, explainFirst(t, held+"require r: always once[0,5] sampled(x)", [3]any{0, "x", 5}),
		"sampled(x) is false at ticks 1–6: no sample of x came")
	assert.Contains(t,
		explainFirst(t, "period 1s\nsignal m: event\nrequire r: always (m == \"ask\" -> eventually[1,3] m == \"ok\")",
			[3]any{5, "m", "ask"}),
		`m == "ok" is false at ticks 6–8: m has no event`)

	// The ticks around tick 100 were skipped, so the value there is known only to lie between two rows.
	skipped := explainFirst(t, held+"require r: always[100,inf] count(x > 8) > 1000", [3]any{0, "x", 9})
	low, high := 0, 0
	_, value, _ := strings.Cut(skipped, ": count(x > 8) ")
	if _, err := fmt.Sscanf(value, "in [%d, %d]", &low, &high); err != nil {
		assert.Contains(t, skipped, "count(x > 8) = 101,")
	} else {
		assert.True(t, low <= 101 && 101 <= high, skipped)
	}
}
