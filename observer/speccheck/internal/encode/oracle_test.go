package encode

import (
	"context"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
	"github.com/tristl/tristl/stl"
)

const traceTicks = 9

// A pinned is a formula on a run whose samples are all fixed.
type pinned struct {
	t       *testing.T
	formula stl.Formula
	encoder *Encoder
	script  *circuit.Script
	process *z3.Process
}

// pin fixes the samples to those of a trace, from a tick of it on.
func pin(t *testing.T, process *z3.Process, f stl.Formula, columns map[string][]float64, from int, runs Runs) pinned {
	graph := NewGraph(&stl.Spec{Requirements: []stl.Requirement{{Formula: f}}})
	for name, u := range graph.uses {
		if u == asBits {
			graph.uses[name] |= asNumber // The trace has numbers that are not whole.
		}
	}
	e := New(graph, runs)
	script := circuit.NewScript(e.Circuit)
	for name, column := range columns {
		for tick, x := range column[from:] {
			s := e.sampleAt(name, tick)
			if math.IsNaN(x) {
				script.Assert(s.present.Not())
				continue
			}
			if name == "m" {
				x = float64(graph.textCodes[name][random.TextOf(x)])
			} else if graph.uses[name] == asFlag {
				x = math.Abs(x)
			}
			script.Assert(s.isNew)
			script.Assert(e.Circuit.Equal(s.value.Sum(), decimal(x)))
		}
	}
	return pinned{t: t, formula: f, encoder: e, script: script, process: process}
}

// allows reports whether the circuit allows a verdict at a tick.
func (p pinned) allows(verdict kleene.Value, tick int) bool {
	ctx := context.Background()
	isTrue, err := p.encoder.IsTrue(ctx, p.formula, tick)
	require.NoError(p.t, err)
	isNotFalse, err := p.encoder.IsNotFalse(ctx, p.formula, tick)
	require.NoError(p.t, err)
	if !verdict.IsTrue() {
		isTrue = isTrue.Not()
	}
	if verdict.IsFalse() {
		isNotFalse = isNotFalse.Not()
	}
	assumptions := []string{p.script.Assumption(isTrue), p.script.Assumption(isNotFalse)}
	exists, err := p.process.Check(ctx, p.script.Flush(), assumptions)
	require.NoError(p.t, err)
	return exists
}

// eachCase visits random formulas, each with a trace and the oracle's verdicts. Every fourth trace has gaps.
func eachCase(t *testing.T, visit func(*z3.Process, stl.Formula, map[string][]float64, []string, []kleene.Value)) {
	z3test.Need(t)
	var pool z3.Pool
	defer pool.Close()
	for seed := range z3test.Rounds(100) {
		r := rand.New(rand.NewSource(int64(seed)))
		shape := random.Shape{Bounds: []int64{0, 1, 2, 3}, EndlessPast: true, Text: true, Aggregates: seed%3 > 0}
		f := (&random.Maker{Shape: shape, Rand: r}).Formula(seed % 4)
		values := []float64{0, 0, 1, 1, 2, -1, 0.5}
		var watched []string
		if seed%16 < 4 {
			values = append(values, math.NaN())
			watched = []string{"m", "p", "q", "x"}
		}
		columns := map[string][]float64{}
		for _, name := range []string{"m", "p", "q", "x"} {
			for range traceTicks {
				columns[name] = append(columns[name], random.Pick(r, values...))
			}
		}
		trace := explicit.Trace{"p": columns["p"], "q": columns["q"], "x": columns["x"]}.WithText("m", random.Texts(columns["m"]))
		want, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		process, err := pool.Take()
		require.NoError(t, err)
		func() {
			defer pool.Return(process)
			visit(process, f, columns, watched, want)
		}()
	}
}

// hasAggregateOfUnknown reports whether an aggregate may have had a gap, after which it may be anything.
func hasAggregateOfUnknown(e *Encoder) bool {
	for t := range e.values {
		if !t.expr.Op().IsAggregate() {
			continue
		}
		conditionMayBeUnknown := slices.ContainsFunc(t.expr.Formulas(), func(f stl.Formula) bool { return e.graph.Extent(f).mayBeUnknown })
		if len(e.MayBeMissing) > 0 || conditionMayBeUnknown || len(t.operands) > 0 && t.operands[0].mayBeUnknown {
			return true
		}
	}
	return false
}

func TestTheCircuitHasTheOraclesVerdictAtEveryTick(t *testing.T) {
	cases, exactCases := 0, 0
	eachCase(t, func(process *z3.Process, f stl.Formula, columns map[string][]float64, watched []string, want []kleene.Value) {
		p := pin(t, process, f, columns, 0, Runs{Ticks: traceTicks, MayBeMissing: watched})
		for tick, verdict := range want {
			require.True(t, p.allows(verdict, tick), "%v is %v at tick %d of %v", f, verdict, tick, columns)
		}
		cases++
		if p.encoder.Opaque.Op() != 0 || hasAggregateOfUnknown(p.encoder) {
			return
		}
		exactCases++
		for tick, verdict := range want {
			for _, other := range []kleene.Value{kleene.True, kleene.False, kleene.Unknown} {
				require.False(t, other != verdict && p.allows(other, tick), "%v is not %v at tick %d of %v", f, other, tick, columns)
			}
		}
	})
	require.Greater(t, exactCases, cases/3)
}

func TestAnUnknownPastAllowsTheVerdictsOfEveryLongerRun(t *testing.T) {
	const cut = 3
	eachCase(t, func(process *z3.Process, f stl.Formula, columns map[string][]float64, watched []string, want []kleene.Value) {
		p := pin(t, process, f, columns, cut, Runs{Ticks: traceTicks - cut, MayBeMissing: watched, UnknownPast: true})
		for tick := p.encoder.graph.Extent(f).Back; tick < traceTicks-cut; tick++ {
			require.True(t, p.allows(want[cut+tick], tick), "%v is %v at tick %d of %v", f, want[cut+tick], cut+tick, columns)
		}
	})
}
