package observer_test

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A smallCase is a line of testdata/formulas.jsonl.
type smallCase struct {
	Why, Formula, Period string
	Signals              map[string][]*float64 // null is a missing sample
	Online               string                // a Monitor's verdict after each step
	Ticks                string                // a Stream's verdict of each tick
	DecidedAt            []int                 `json:"decided_at"`
	Margin               *float64              // at tick 0
	Refused              bool
}

func TestSmallCases(t *testing.T) {
	lines := json.NewDecoder(strings.NewReader(string(must(os.ReadFile("testdata/formulas.jsonl")))))
	lines.DisallowUnknownFields()
	require.True(t, lines.More())
	for lines.More() {
		var c smallCase
		require.NoError(t, lines.Decode(&c))
		t.Run(c.Why, c.check)
	}
}

func (c smallCase) samples() (names []string, rows [][]float64, trace explicit.Trace) {
	names, trace = slices.Sorted(maps.Keys(c.Signals)), explicit.Trace{}
	rows = make([][]float64, len(c.Signals[names[0]]))
	for _, name := range names {
		for tick, sample := range c.Signals[name] {
			value := math.NaN()
			if sample != nil {
				value = *sample
			}
			rows[tick], trace[name] = append(rows[tick], value), append(trace[name], value)
		}
	}
	return names, rows, trace
}

func (c smallCase) check(t *testing.T) {
	names, rows, trace := c.samples()
	signals := observer.Columns(names...)
	var opts []stl.Option
	if c.Period != "" {
		opts = append(opts, stl.WithPeriod(must(time.ParseDuration(c.Period))))
	}
	f, err := stl.Parse(c.Formula, opts...)
	if err == nil {
		_, err = observer.NewMonitor(f, signals)
	}
	if c.Refused {
		assert.ErrorContains(t, err, "line 1, column ")
		return
	}
	require.NoError(t, err)
	require.NotEmpty(t, c.Online+c.Ticks)

	if c.Online != "" {
		m := must(observer.NewMonitor(f, signals))
		for now, row := range rows {
			assert.Equal(t, c.Online[now:now+1], m.Step(row).String(), "step %d", now)
			assert.Equal(t, c.Online[now:now+1], oracleAtZero(t, f, trace, now).String(), "the oracle, step %d", now)
		}
	}
	if c.Ticks != "" {
		s, l := must(observer.NewStream(f, signals)), newLedger(f)
		for _, row := range rows {
			l.record(t, s.Step(row))
		}
		assert.Equal(t, c.Ticks, ribbon(l.verdicts))
		assert.Equal(t, c.Ticks, ribbon(must(explicit.Verdicts(f, trace))), "the oracle")
		if c.DecidedAt != nil {
			assert.Equal(t, c.DecidedAt, l.steps)
		}
	}
	if c.Margin != nil {
		want := observer.Range{Lo: *c.Margin, Hi: *c.Margin}
		got := marginsOfRows(must(observer.NewMargin(f, signals)), rows)
		assert.Equal(t, want, got[0])
		assert.Equal(t, want, oracleMargins(t, f, trace)[0], "the oracle")
	}
}

func marginsOfRows(m *observer.Margin[[]float64], rows [][]float64) (ranges []observer.Range) {
	for _, row := range rows {
		if _, r, ok := m.Step(row); ok {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

func ribbon(verdicts []kleene.Value) (letters string) {
	for _, v := range verdicts {
		letters += v.String()
	}
	return letters
}
