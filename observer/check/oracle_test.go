package check_test

import (
	"fmt"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// An oracle follows a spec by package explicit alone.
type oracle struct {
	spec     *stl.Spec
	drawn    []drawn
	verdicts [][]kleene.Value // of each body, after the last step
	knownAt  [][]int64        // the step that decided each tick
}

func newOracle(spec *stl.Spec, all []drawn) *oracle {
	return &oracle{
		spec:     spec,
		drawn:    all,
		verdicts: make([][]kleene.Value, len(all)),
		knownAt:  make([][]int64, len(all)),
	}
}

// call takes the steps up to so many ticks, and returns the violations of them all.
func (o *oracle) call(trace explicit.Trace, ticks int) (violations []check.Violation) {
	for i, d := range o.drawn {
		before := o.verdicts[i]
		for now := len(before); now < ticks; now++ {
			verdicts := must(explicit.Verdicts(d.body, trace.Prefix(now+1)))
			o.knownAt[i] = append(o.knownAt[i], -1)
			for tick, verdict := range verdicts {
				if o.knownAt[i][tick] < 0 && !verdict.IsUnknown() {
					o.knownAt[i][tick] = int64(now)
				}
			}
			o.verdicts[i] = verdicts
		}
		v := check.Violation{Requirement: o.spec.Requirements[i].Name}
		isNew := false
		for tick, verdict := range o.verdicts[i] {
			if !verdict.IsFalse() || !d.counts(tick) || o.knownAt[i][tick] < int64(len(before)) {
				continue
			}
			if v.Ticks == 0 {
				v.From = int64(tick)
				v.KnownAt = o.knownAt[i][tick]
				v.Ongoing = d.counts(tick-1) && o.verdicts[i][tick-1].IsFalse()
			}
			prolongs := d.counts(tick-1) && o.verdicts[i][tick-1].IsFalse() && o.knownAt[i][tick-1] <= o.knownAt[i][tick]
			isNew = isNew || !prolongs
			v.To = int64(tick)
			v.Ticks++
			v.KnownAt = min(v.KnownAt, o.knownAt[i][tick])
		}
		if v.Ticks > 0 {
			violations = append(violations, check.WithIsNew(v, isNew))
		}
	}
	return violations
}

// result returns what the design says of the i-th requirement, with a mark for each tick.
func (o *oracle) result(i int, trace explicit.Trace) (check.Result, []check.Marks) {
	d, ticks := o.drawn[i], len(o.verdicts[i])
	want := check.Result{Requirement: o.spec.Requirements[i].Name, EveryTick: d.everyTick, DecidedAt: -1, FirstGap: -1}
	worst, marks := worstCase(d.body, trace.Prefix(ticks)), make([]check.Marks, ticks)
	horizon, bounded := d.body.Horizon()
	var trues, lastTrue int64
	for tick, verdict := range o.verdicts[i] {
		switch step := o.knownAt[i][tick]; {
		case !d.counts(tick):
		case verdict.IsTrue():
			marks[tick] = check.MarkTrue
			trues++
			lastTrue = max(lastTrue, step)
		case verdict.IsFalse():
			marks[tick] = check.MarkFalse
			want.FalseTicks++
			if want.First == nil {
				at := int64(tick)
				want.First = &check.Violation{Requirement: want.Requirement, From: at, To: at, Ticks: 1, KnownAt: step}
				want.DecidedAt = step
			}
			want.DecidedAt = min(want.DecidedAt, step)
		case worst[tick].IsFalse() || bounded && tick+int(horizon) < ticks:
			marks[tick] = check.MarkGap
			want.GapTicks++
			if want.FirstGap < 0 {
				want.FirstGap = int64(tick)
			}
		default:
			marks[tick] = check.MarkOpen
			want.OpenTicks++
		}
	}
	want.Violations = min(want.FalseTicks, 1)
	switch {
	case want.FalseTicks > 0 && d.window.Unbounded:
		want.Outcome = check.Violated
		want.Violations = want.FalseTicks
	case want.FalseTicks > 0:
		want.Outcome = check.Violated
	case !d.window.Unbounded && trues == d.window.Hi-d.window.Lo+1:
		want.Outcome = check.Satisfied
		want.DecidedAt = lastTrue
	case d.window.Unbounded && trues > 0 && want.GapTicks == 0:
		want.Outcome = check.Held
	}
	return want, marks
}

// requireResults compares all but the words.
func (o *oracle) requireResults(t require.TestingT, results []check.Result, trace explicit.Trace) {
	require.Len(t, results, len(o.drawn))
	for i, got := range results {
		want, marks := o.result(i, trace)
		if got.StartupTicks > 0 && got.Outcome == check.Held && want.Outcome == check.Undecided {
			want.Outcome = check.Held // TestStartUp checks when start-up is excused.
		}
		if want.Outcome == check.Held && strings.Contains(strings.Join(got.Warnings, ""), "only at ticks that are still open") {
			want.Outcome = check.Undecided // TestAPremiseThatHeldOnlyAtOpenTicks checks when that is so.
		}
		if cells := got.Ribbon.Cells; len(cells) > 0 && got.EveryTick {
			merged := make([]check.Marks, len(cells))
			for tick, mark := range marks {
				merged[int64(tick)/got.Ribbon.Width] |= mark
			}
			require.Equal(t, merged, cells, got.Requirement)
		}
		got.Formula = ""
		got.Warnings = nil
		got.Ribbon = check.Ribbon{}
		got.Margin = nil
		got.StartupTicks = 0
		got.Incidents = 0 // The tests of Status count them.
		got.Obligations = 0
		require.Equal(t, want, got)
	}
}

// worstCase judges f with each comparison that is missing taken the way that harms f.
func worstCase(f stl.Formula, trace explicit.Trace) []kleene.Value {
	flags := explicit.Trace{"none": make([]float64, len(trace["p"]))}
	var harm func(f stl.Formula, positive bool) stl.Formula
	harm = func(f stl.Formula, positive bool) stl.Formula {
		operands := f.Operands()
		if len(operands) == 0 {
			name := fmt.Sprint("flag", len(flags))
			flags[name] = []float64{}
			for _, verdict := range must(explicit.Verdicts(f, trace)) {
				value := 0.0
				if verdict.IsTrue() || verdict.IsUnknown() && !positive {
					value = 1
				}
				flags[name] = append(flags[name], value)
			}
			return stl.Flag(name)
		}
		phi, psi := operands[0], operands[len(operands)-1]
		switch f.Op() {
		case stl.OpNot:
			return stl.Not(harm(phi, !positive))
		case stl.OpImplies:
			return harm(stl.Or(stl.Not(phi), psi), positive)
		case stl.OpIff:
			return harm(stl.And(stl.Implies(phi, psi), stl.Implies(psi, phi)), positive)
		case stl.OpRise:
			return harm(stl.And(phi, stl.Prev(stl.Not(phi))), positive)
		case stl.OpFall:
			return harm(stl.And(stl.Not(phi), stl.Prev(phi)), positive)
		}
		for i, operand := range operands {
			operands[i] = harm(operand, positive)
		}
		return rebuild(f, operands)
	}
	harmed := harm(f, true)
	return must(explicit.Verdicts(harmed, flags))
}

// rebuild returns f with other operands.
func rebuild(f stl.Formula, operands []stl.Formula) stl.Formula {
	unary := map[stl.Op]func(stl.Interval, stl.Formula) stl.Formula{
		stl.OpNext: stl.Eventually, stl.OpEventually: stl.Eventually, stl.OpAlways: stl.Always,
		stl.OpPrev: stl.Once, stl.OpOnce: stl.Once, stl.OpHistorically: stl.Historically,
	}
	binary := map[stl.Op]func(stl.Interval, stl.Formula, stl.Formula) stl.Formula{
		stl.OpUntil: stl.Until, stl.OpUntilExcl: stl.UntilExcl, stl.OpUnless: stl.Unless,
		stl.OpSince: stl.Since, stl.OpSinceExcl: stl.SinceExcl,
	}
	switch op := f.Op(); {
	case op == stl.OpAnd:
		return stl.And(operands...)
	case op == stl.OpOr:
		return stl.Or(operands...)
	case unary[op] != nil:
		return unary[op](f.Interval(), operands[0])
	default:
		return binary[op](f.Interval(), operands[0], operands[1])
	}
}
