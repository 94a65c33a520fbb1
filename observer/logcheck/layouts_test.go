package logcheck

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

// An event is a sample, at a time in milliseconds. A tick has ten.
type event struct {
	ms     int
	signal string
	value  float64
}

// A layout is one way to write events down.
type layout struct {
	logs    files
	options []Option
}

// layouts takes events in time order.
func layouts(events []event) map[string]layout {
	const origin = 1_700_000_000_000
	sparse, objects, long, each := "t,p,q,x\n", "", "", files{}
	for _, e := range events {
		t, cells := origin+int64(e.ms), make([]string, 3)
		cells[slices.Index(randomSignals, e.signal)] = fmt.Sprint(e.value)
		sparse += fmt.Sprintf("%d,%s\n", t, strings.Join(cells, ","))
		objects += strings.Replace(fmt.Sprintf("{\"t\":%d,%q:%v}\n", t, e.signal, e.value), "NaN", "null", 1)
		long += fmt.Sprintf("%s,%d,%v\n", e.signal, t, e.value)
		name := e.signal + ".csv"
		each[name] = cmp.Or(each[name], "t,"+e.signal+"\n") + fmt.Sprintf("%d,%v\n", t, e.value)
	}
	rows := strings.SplitAfter(long, "\n")
	slices.SortStableFunc(rows, func(a, b string) int { return cmp.Compare(b[:min(1, len(b))], a[:min(1, len(a))]) })
	asLong := []Option{WithLong("name", "value")}
	return map[string]layout{
		"sparse":  {files{"log.csv": sparse}, nil},
		"JSON":    {files{"log.jsonl": objects}, nil},
		"long":    {files{"log.csv": "name,t,value\n" + long}, asLong},
		"by name": {files{"log.csv": "name,t,value\n" + strings.Join(rows, "")}, asLong},
		"merged":  {each, nil},
	}
}

// events returns declarations, samples with jitter, and the trace that they mean.
func (d generator) events(ticks int) (declarations string, events []event, trace explicit.Trace) {
	trace = explicit.Trace{}
	for _, name := range randomSignals {
		hold, between, rate := 5, math.NaN(), 0.1+0.9*d.Float64()
		switch kind := d.IntN(4); {
		case kind == 0:
			hold, between, declarations = 0, 0, declarations+"signal "+name+": event\n"
		case kind == 1:
			hold, declarations = ticks, declarations+"signal "+name+": hold\n"
		case kind == 2 || name == "x": // so that there is a declaration
			hold = d.IntN(4)
			declarations += fmt.Sprintf("signal %s: hold %dms\n", name, 10*hold+d.IntN(10))
		}
		last, value := -2*ticks, 0.0
		for t := range ticks {
			if first := name == "p" && t == 0; first || d.Float64() < rate || t == ticks-1 && last < 0 || t == ticks-1 && name == "q" {
				last = t
				value = d.value(name)
				if d.IntN(20) == 0 {
					value = math.NaN()
				}
				ms := max(0, 10*t+d.IntN(10)-5)
				if first {
					ms = 0
				}
				events = append(events, event{ms, name, value})
			}
			trace[name] = append(trace[name], between)
			if t-last <= hold {
				trace[name][t] = value
			}
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.ms, b.ms) })
	return declarations, events, trace
}

// ribbonOf returns the oracle's verdict at each tick.
func ribbonOf(t *testing.T, f stl.Formula, trace explicit.Trace) (ribbon string) {
	verdicts, err := explicit.Verdicts(f, trace)
	require.NoError(t, err)
	for _, verdict := range verdicts {
		ribbon += verdict.String()
	}
	return ribbon
}

func TestEveryLayoutGivesTheOraclesVerdicts(t *testing.T) {
	t.Parallel()
	outcomes := map[string]int{}
	for seed := range uint64(100) {
		d := newGenerator(seed)
		spec, events, trace := d.events(2 + d.IntN(70))
		spec = "period 10ms\n" + spec
		var want []string
		for i, body := range []stl.Formula{d.formula(3), d.formula(2), d.formula(1), stl.MustParse("missing(x) or p or not q")} {
			spec += fmt.Sprintf("require r%d: always (%v)\n", i, body)
			want = append(want, ribbonOf(t, body, trace))
		}
		for name, l := range layouts(events) {
			got := checkFiles(spec, l.logs, append(l.options, inMilliseconds, littleMemory)...)
			require.NotEqual(t, badInput, got.ending, got)
			for i, r := range got.json(t).Requirements {
				require.Equal(t, want[i], r.Ribbon, "seed %d, %s, %s\n%s\n%v", seed, name, r.Name, spec, l.logs)
				require.EqualValues(t, strings.Count(want[i], "F"), r.Violations)
				outcomes[r.Outcome]++
			}
		}
	}
	for _, outcome := range []string{"held", "violated", "undecided"} {
		assert.Greater(t, outcomes[outcome], 50, outcome)
	}
}

func TestALimitThatAnyRowBreaksIsNeverHeld(t *testing.T) {
	t.Parallel()
	for seed := range uint64(120) {
		d := newGenerator(seed)
		var events []event
		for ms := 0; len(events) < 30; ms += d.IntN(2) * d.IntN(12) {
			events = append(events, event{ms, randomSignals[len(events)%3], float64(d.IntN(30))})
		}
		spike := &events[d.IntN(len(events))]
		spike.value = 41
		spec := fmt.Sprintf("period %s\n%s\nrequire plain: always %s < 30\nrequire window: always always[0,2] %[3]s < 30\nrequire all: always p + q + x < 999",
			d.pick("1ms", "10ms", "1s"), d.pick("", "signal p: event", "signal q: hold", "signal x: hold 1s"), spike.signal)
		for name, l := range layouts(events) {
			got := checkFiles(spec, l.logs, append(l.options, inMilliseconds, littleMemory)...)
			require.Equal(t, violated, got.ending, "seed %d, %s: %v", seed, name, got)
			r := got.json(t).Requirements
			require.Equal(t, "violated", r[0].Outcome, "seed %d, %s: %v", seed, name, got)
			require.Equal(t, -11.0, r[0].Margin["hi"], "seed %d, %s: %v", seed, name, got)
			require.NotEqual(t, "held", r[1].Outcome, "seed %d, %s: %v", seed, name, got)
		}
	}
}

// The reference is package trace's grid, as the README gives it: the last row is held across a short gap.
func TestWholeRowsAreHeldOnlyAcrossShortGaps(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		d := newGenerator(seed)
		rows, trace, log := d.trace(12), explicit.Trace{}, "t,p,q,x\n"
		for i, tick := 0, 0; i < 12; i++ {
			step := 1 + d.IntN(2)*d.IntN(6)
			if i == 11 {
				step = 1
			}
			log += strings.ReplaceAll(fmt.Sprintf("%d,%v,%v,%v\n", 10*tick, rows["p"][i], rows["q"][i], rows["x"][i]), "NaN", d.pick("", "NaN"))
			for name, column := range rows {
				between := column[i]
				if step > 5 {
					between = math.NaN()
				}
				trace[name] = append(append(trace[name], column[i]), slices.Repeat([]float64{between}, step-1)...)
			}
			tick += step
		}
		body := d.formula(2)
		got := checkPipe(fmt.Sprintf("period 10ms\nrequire r: always (%v)", body), log, inMilliseconds, littleMemory)
		r, want := got.json(t).Requirements[0], ribbonOf(t, body, trace)
		require.Equal(t, want, r.Ribbon, "%v on\n%s", body, log)
		if horizon, _ := body.Horizon(); strings.Contains(want[:max(0, len(want)-int(horizon))], "U") {
			require.NotEqual(t, "held", r.Outcome, "%v on\n%s", body, log)
		}
	}
}

func TestEachKeyIsJudgedAsALogOfItsOwn(t *testing.T) {
	t.Parallel()
	for seed := range uint64(100) {
		d := newGenerator(seed)
		options := [][]Option{nil, {inMilliseconds}, {inMilliseconds, WithHold(30 * time.Millisecond)}}[seed%3]
		spec := fmt.Sprintf("period 10ms\nrequire r: always (%v)", d.formula(2))
		all, alone, clocks := "id,t,p,q,x\n", map[string]string{}, map[string]int{}
		for range 40 {
			key := d.pick("a", "b", "c")
			clocks[key] += d.IntN(30)
			row := fmt.Sprintf("%s,%d,%v,%v,%s\n", key, clocks[key], d.value("p"), d.value("q"), d.pick("0", "1", "2", "3", "0", "1", ""))
			all, alone[key] = all+row, cmp.Or(alone[key], "id,t,p,q,x\n")+row
		}
		if seed%3 == 2 { // Under a declared hold, a key that ends before the others would be judged for longer.
			for key := range alone {
				row := fmt.Sprintf("%s,%d,0,0,0\n", key, max(clocks["a"], clocks["b"], clocks["c"]))
				all, alone[key] = all+row, alone[key]+row
			}
		}
		got := checkPipe(spec, all, append(options, WithKey("id"))...)
		r := got.json(t)
		worst := passed
		require.Len(t, r.Keys, len(alone))
		var violations int64
		for _, key := range r.Keys {
			own := checkPipe(spec, alone[key.Key], append(options, littleMemory)...)
			want, have := own.json(t).Requirements[0], key.Requirements[0]
			want.First, have.First = nil, nil // whose lines differ
			want.Warnings, have.Warnings = withoutLines(want.Warnings), withoutLines(have.Warnings)
			require.Equal(t, want, have, "seed %d, key %s", seed, key.Key)
			violations += want.Violations
			if worst != violated && own.ending != passed {
				worst = own.ending
			}
		}
		require.Equal(t, violations, r.Requirements[0].Violations)
		require.Equal(t, worst, got.ending)
	}
}
