package check_test

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// randomCases returns how many cases each random search tries. CI sets TRISTL_THOROUGH, and so runs them all.
func randomCases() int {
	if os.Getenv("TRISTL_THOROUGH") != "" {
		return 100
	}
	return 30
}

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=N to search afresh.
func TestMain(m *testing.M) {
	for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": randomCases()} {
		if err := flag.Set(name, fmt.Sprint(value)); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// roll turns one drawn seed into many rolls. Drawing each would favour the small and the simple.
func roll(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewSource(int64(crc32.ChecksumIEEE(rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, "seed")))))
}

var rowSignals = func() observer.Signals[[]float64] {
	signals := observer.Columns(random.Names...)
	signals.SetText("m", func(row []float64) string { return random.TextOf(row[2]) })
	return signals
}()

func textual(trace explicit.Trace) explicit.Trace {
	return trace.WithText("m", random.Texts(trace["x"]))
}

// A drawn requirement comes with how the design says it is to be judged.
type drawn struct {
	body      stl.Formula
	everyTick bool
	window    stl.Interval
}

func (d drawn) counts(tick int) bool {
	return int64(tick) >= d.window.Lo && (d.window.Unbounded || int64(tick) <= d.window.Hi)
}

// drawRequirements makes a spec whose requirements share parts.
func drawRequirements(t *rapid.T, r *rand.Rand, bounds ...int64) (*stl.Spec, []drawn) {
	maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true, Text: true}, Rand: r}
	spec, all := &stl.Spec{}, []drawn{}
	for i := range 1 + r.Intn(5) {
		f, g := maker.Formula(r.Intn(4)), maker.Formula(r.Intn(2))
		a := random.Pick[int64](r, 0, 0, 0, 1, 25)
		in := random.Pick(r, stl.From(a), stl.From(a), stl.Between(a, a+r.Int63n(50)))
		var whole stl.Formula
		d := drawn{f, true, in}
		switch r.Intn(8) {
		case 0:
			whole, d.body = stl.And(stl.Always(in, f), stl.Not(stl.Eventually(in, g))), stl.And(f, stl.Not(g))
		case 1:
			whole = stl.Eventually(in, f)
			d = drawn{body: whole}
		case 2:
			whole = stl.Implies(g, random.Pick(r, f, stl.Always(in, f)))
			d = drawn{body: whole}
		default:
			whole = stl.Always(in, f)
		}
		t.Logf("require r%d: %v", i, whole)
		spec.Requirements, all = append(spec.Requirements, stl.Requirement{Name: fmt.Sprint("r", i), Formula: whole}), append(all, d)
	}
	return spec, all
}

func drawSamples(r *rand.Rand, ticks int) explicit.Trace {
	if r.Intn(4) == 0 {
		return textual(random.Lively(r, ticks))
	}
	return textual(random.Calm(r, ticks, random.Pick(r, 15, 50)))
}

// An oracle follows a spec by package explicit alone.
type oracle struct {
	spec     *stl.Spec
	drawn    []drawn
	verdicts [][]kleene.Value // of each body, after the last step
	knownAt  [][]int64        // the step that decided each tick
}

func newOracle(spec *stl.Spec, all []drawn) *oracle {
	return &oracle{spec, all, make([][]kleene.Value, len(all)), make([][]int64, len(all))}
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
		for tick, verdict := range o.verdicts[i] {
			if !verdict.IsFalse() || !d.counts(tick) || o.knownAt[i][tick] < int64(len(before)) {
				continue
			}
			if v.Ticks == 0 {
				v.From, v.KnownAt, v.Ongoing = int64(tick), o.knownAt[i][tick], d.counts(tick-1) && o.verdicts[i][tick-1].IsFalse()
			}
			v.To, v.Ticks, v.KnownAt = int64(tick), v.Ticks+1, min(v.KnownAt, o.knownAt[i][tick])
		}
		if v.Ticks > 0 {
			violations = append(violations, v)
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
			marks[tick], trues, lastTrue = check.MarkTrue, trues+1, max(lastTrue, step)
		case verdict.IsFalse():
			if marks[tick], want.FalseTicks = check.MarkFalse, want.FalseTicks+1; want.First == nil {
				want.First, want.DecidedAt = &check.Violation{Requirement: want.Requirement, From: int64(tick), To: int64(tick), Ticks: 1, KnownAt: step}, step
			}
			want.DecidedAt = min(want.DecidedAt, step)
		case worst[tick].IsFalse() || bounded && tick+int(horizon) < ticks:
			if marks[tick], want.GapTicks = check.MarkGap, want.GapTicks+1; want.FirstGap < 0 {
				want.FirstGap = int64(tick)
			}
		default:
			marks[tick], want.OpenTicks = check.MarkOpen, want.OpenTicks+1
		}
	}
	switch want.Violations = min(want.FalseTicks, 1); {
	case want.FalseTicks > 0 && d.window.Unbounded:
		want.Outcome, want.Violations = check.Violated, want.FalseTicks
	case want.FalseTicks > 0:
		want.Outcome = check.Violated
	case !d.window.Unbounded && trues == d.window.Hi-d.window.Lo+1:
		want.Outcome, want.DecidedAt = check.Satisfied, lastTrue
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
			want.Outcome = check.Held // which TestStartUp holds to its rule
		}
		if cells := got.Ribbon.Cells; len(cells) > 0 && got.EveryTick {
			merged := make([]check.Marks, len(cells))
			for tick, mark := range marks {
				merged[int64(tick)/got.Ribbon.Width] |= mark
			}
			require.Equal(t, merged, cells, got.Requirement)
		}
		got.Formula, got.Warnings, got.Ribbon, got.Margin, got.StartupTicks = "", nil, check.Ribbon{}, nil, 0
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
				flags[name] = append(flags[name], map[bool]float64{true: 1}[verdict.IsTrue() || verdict.IsUnknown() && !positive])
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

func rebuild(f stl.Formula, operands []stl.Formula) stl.Formula {
	unary := map[stl.Op]func(stl.Interval, stl.Formula) stl.Formula{
		stl.OpNext: stl.Eventually, stl.OpEventually: stl.Eventually, stl.OpAlways: stl.Always,
		stl.OpPrev: stl.Once, stl.OpOnce: stl.Once, stl.OpHistorically: stl.Historically,
	}
	binary := map[stl.Op]func(stl.Interval, stl.Formula, stl.Formula) stl.Formula{
		stl.OpUntil: stl.Until, stl.OpUntilExcl: stl.UntilExcl, stl.OpUnless: stl.Unless, stl.OpSince: stl.Since, stl.OpSinceExcl: stl.SinceExcl,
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
