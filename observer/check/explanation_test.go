package check_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// requireEnough holds an explanation to its promise: with every sample missing
// that it does not name, and none after the step, the tick is still False.
func requireEnough(t require.TestingT, e check.Explanation, body stl.Formula, known explicit.Trace) {
	named := map[string][]float64{}
	for _, name := range []string{"p", "q", "x", "m"} {
		named[name] = slices.Repeat([]float64{nan}, len(known["p"]))
	}
	for _, reason := range e.Reasons {
		for _, s := range reason.Samples {
			var values []float64
			for _, stretch := range s.Ticks {
				samples := known[strings.Replace(s.Signal, "m", "x", 1)][stretch[0] : stretch[1]+1 : len(known["p"])]
				copy(named[s.Signal][stretch[0]:], samples)
				values = append(values, samples...)
			}
			if values = slices.DeleteFunc(values, math.IsNaN); s.Known && s.Signal == "m" {
				require.ElementsMatch(t, slices.Compact(slices.Sorted(slices.Values(random.Texts(values)))), s.Texts)
			} else if s.Known {
				require.Equal(t, [2]float64{slices.Min(values), slices.Max(values)}, [2]float64{s.Min, s.Max}, "%v", e)
			}
		}
	}
	if strings.Contains(body.String(), "missing") {
		return // hiding a sample is a sample to it
	}
	texts := random.Texts(named["m"])
	delete(named, "m")
	require.Equal(t, kleene.False, must(explicit.Verdicts(body,
		explicit.Trace(named).WithText("m", texts)))[e.Violation.From], "%v\non %v", e, known)
}

func TestNamedSamplesAreEnough(t *testing.T) {
	t.Parallel()
	sharp, coarse := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		for range 6 {
			spec, all := drawRequirements(t, r, 0, 0, 0, 1, 2, 4)
			suite, cramped := must(check.New(spec, rowSignals)), r.Intn(2) == 0
			for cramped {
				smaller, err := check.New(spec, rowSignals, check.WithMemoryLimit(suite.Memory()-1))
				if err != nil {
					break
				}
				suite = smaller
			}
			trace := textual(random.Lively(r, 60))
			for now := range 60 {
				for _, v := range suite.Step(random.Row(trace, now)) {
					if v.Ongoing && r.Intn(8) > 0 {
						continue
					}
					e := suite.Explain(v)
					requireEnough(t, e, all[v.Requirement[1]-'0'].body, trace.Prefix(now+1))
					if text := e.String(); strings.Contains(text, "too far back") || strings.Contains(text, "not kept") {
						require.True(t, cramped, text)
						coarse++
					} else {
						sharp++
					}
				}
			}
			for i, result := range suite.Results() {
				if v := result.First; v != nil {
					requireEnough(t, suite.Explain(*v), all[i].body, trace.Prefix(int(v.KnownAt)+1))
				}
			}
		}
	})
	assert.Greater(t, sharp, 10*randomCases())
	assert.Greater(t, coarse, randomCases(), "with little memory")
}

func TestTheFirstViolationStaysSharp(t *testing.T) {
	suite := stepAll(`require r: always (p -> eventually[0,2] (x > 9 and m == "HIGH"))`, []float64{1, 0, 3}, []float64{0, 0, 4})
	atOnce := suite.Explain(suite.Step([]float64{0, 0, 5})[0])
	assert.Contains(t, atOnce.String(), "x > 9 is false at ticks 0–2: x in [3, 5]")
	for now := range 100_000 {
		suite.Step([]float64{float64(now % 2), 0, float64(now%3) * 10})
	}
	assert.Equal(t, atOnce, suite.Explain(*suite.Results()[0].First))
}

func TestAWitnessOutlivesItsRow(t *testing.T) {
	suite := stepAll("require r: always (q -> historically x < 5)", []float64{0, 0, 9})
	for range 100_000 {
		suite.Step([]float64{0, 0, 0})
	}
	assert.Contains(t, suite.Explain(suite.Step([]float64{0, 1, 0})[0]).String(),
		"x < 5 is false at tick 0: x (values not kept)")
}

func TestExplanationsInWords(t *testing.T) {
	rows := [][]float64{{0, 0, 1}, {1, 0, nan}, {1, 0, 9}}
	for spec, want := range map[string]string{
		"let on = p == 1 # a comment\nrequire r: always not rise(on)": `r is violated at tick 1
  not rise(on) is false at tick 1
  └ rise(on) is true at tick 1
    ├ on (p == 1) is true at tick 1: p = 1
    └ prev not on is true at tick 1
      └ not on is true at tick 0
        └ on (p == 1) is false at tick 0: p = 0`,
		"const most = 7 require r: always x - ago[2](x) < most": `r is violated at tick 2
  x - ago[2](x) < most is false at tick 2: x in [1, 9] at ticks 0, 2, x - ago[2](x) = 8, most = 7`,
		"period 1s require r: not eventually missing(x)": `r is violated at tick 1 (1s)
  not missing(x) is false at tick 1
  └ missing(x) is true at tick 1: x is missing`,
		"require r: not p unless[0,2] q": `r is violated at tick 0, known at tick 1
  not p unless[0,2] q is false at tick 0
  ├ not p until_excl[0,2] q is false at tick 0
  │ ├ not p is false at tick 1
  │ │ └ p is true at tick 1: p = 1
  │ └ q is false at ticks 0–1: q = 0
  └ always[0,2] not p is false at tick 0
    └ not p is false at tick 1: see above`,
		`require r: always m == "a # \"b\"  c"`: `r is violated at tick 0
  m == "a # \"b\"  c" is false at tick 0: m = "high"`,
	} {
		suite := stepAll(spec, rows...)
		assert.Equal(t, want, suite.Explain(*suite.Results()[0].First).String())
	}
}

func TestExplanationAsJSON(t *testing.T) {
	suite := stepAll(`require r: always (x < 1 or m == "LOW")`)
	e := suite.Explain(suite.Step([]float64{0, 0, math.Inf(1)})[0])
	assert.JSONEq(t, `{"requirement": "r", "from": 0, "to": 0, "ticks": 1, "known_at": 0, "ongoing": false, "why": [
		{"depth": 0, "formula": "x < 1 or m == \"LOW\"", "verdict": "F", "ticks": [[0, 0]]},
		{"depth": 1, "formula": "x < 1", "verdict": "F", "ticks": [[0, 0]], "evidence": "x = +∞",
		 "samples": [{"signal": "x", "ticks": [[0, 0]], "min": "Infinity", "max": "Infinity"}]},
		{"depth": 1, "formula": "m == \"LOW\"", "verdict": "F", "ticks": [[0, 0]], "evidence": "m = \"HIGH\"",
		 "samples": [{"signal": "m", "ticks": [[0, 0]], "min": null, "max": null, "texts": ["HIGH"]}]}]}`, string(must(json.Marshal(e))))
}

func TestWhatDidNotHappenIsNotExplained(t *testing.T) {
	suite := stepAll("require r: always p require s: always q", []float64{0, 1, 0}, []float64{1, 1, 0}, []float64{0, 1, 0})
	for _, v := range []check.Violation{{}, {Requirement: "s"}, {Requirement: "r", From: 1, KnownAt: 1},
		{Requirement: "r", From: 9}, {Requirement: "r", From: -1}} {
		assert.Empty(t, suite.Explain(v).Reasons, v)
	}
	bare := must(check.New(specOf("require `r\x1b`: always p"), rowSignals, check.WithoutExplanations()))
	assert.Equal(t, "r\ufffd is violated at tick 0", bare.Explain(bare.Step([]float64{0})[0]).String())
}
