package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

type definition interface {
	Offline() bool
	True(now int) bool
	False(now int) bool
	Unknown(now int) bool
	ExplicitTrue(now int) bool
	ExplicitFalse(now int) bool
}

// The paper is written down twice, in spec/ and in package explicit.
func TestSpecificationAgreesWithOracle(t *testing.T) {
	t.Parallel()
	z := needZ3(t)
	const ticks = 5
	for name, signalNames := range map[string][]string{"eventually": {"phi"}, "always": {"phi"}, "until": {"phi1", "phi2"}} {
		th, random := theoryOf(t, subjectNamed(name)), rand.New(rand.NewPCG(1, 1))
		for range 24 {
			a := random.IntN(ticks - 1)
			facts := fmt.Sprintf("(= a %d)", a)
			var signals []explicit.Signal
			for _, name := range signalNames {
				signal, chance := make(explicit.Signal, ticks), random.Float64()
				for k := range signal {
					signal[k] = random.Float64() < chance || name == "phi1" && random.IntN(2) == 0
					facts += fmt.Sprintf(" (= (%s %d) %t)", name, k, signal[k])
				}
				signals = append(signals, signal)
			}
			var same strings.Builder
			for b := a; b < ticks; b++ {
				d := map[string]definition{
					"eventually": explicit.Eventually{A: a, B: b, Phi: signals[0]},
					"always":     explicit.Always{A: a, B: b, Phi: signals[0]},
					"until":      explicit.Until{A: a, B: b, Phi1: signals[0], Phi2: signals[len(signals)-1]},
				}[th.name]
				fmt.Fprintf(&same, "(= (offline %d) %t)", b, d.Offline())
				for name, logic := range map[string]func(int) bool{
					"T": d.True, "F": d.False, "U": d.Unknown, "explicit-T": d.ExplicitTrue, "explicit-F": d.ExplicitFalse,
				} {
					for now := range ticks {
						fmt.Fprintf(&same, "(= (%s %d %d) %t)", name, b, now, logic(now))
					}
				}
			}
			g := goal{assume: "(and " + facts + ")", show: "(and " + same.String() + ")"}
			require.NoError(t, z.proveGoal(th, g), "%s, given\n%s", name, facts)
		}
	}
}

// So is the three-valued semantics: in spec/semantics.smt2 with the rules of plan.go, and in package explicit.
func TestSemanticsAgreesWithOracle(t *testing.T) {
	t.Parallel()
	z, random := needZ3(t), rand.New(rand.NewPCG(1, 1))
	th := theory{text: `(declare-datatypes ((Formula 0)) (((f) (g)))) (declare-fun is (Formula Bool Int) Bool)` + read("semantics")}
	f, g := stl.Flag("f"), stl.Flag("g")
	operators := map[stl.Op]bool{}
	for range 12 {
		n, a := 1+random.IntN(4), random.Int64N(3)
		in := []stl.Interval{stl.Between(a, a), stl.Between(a, a+1), stl.Between(a, a+3), stl.From(a)}[random.IntN(4)]
		trace, facts := explicit.Trace{}, ""
		for _, name := range []string{"f", "g"} {
			for tick := range n {
				x := []float64{1, 1, 0, math.NaN()}[random.IntN(4)]
				trace[name] = append(trace[name], x)
				facts += fmt.Sprintf("(assert (and (= (is %s true %d) %t) (= (is %[1]s false %[2]d) %[4]t)))", name, tick, x == 1, x != 0)
			}
		}
		formulas := map[string]stl.Formula{
			"Not": stl.Not(f), "And": stl.And(f, g), "Or": stl.Or(f, g), "Implies": stl.Implies(f, g), "Iff": stl.Iff(f, g),
			"Next": stl.Next(f), "Eventually": stl.Eventually(in, f), "Always": stl.Always(in, f),
			"Until": stl.Until(in, f, g), "UntilExcl": stl.UntilExcl(in, f, g), "Unless": stl.Unless(in, f, g),
			"Prev": stl.Prev(f), "Once": stl.Once(in, f), "Historically": stl.Historically(in, f), "Rise": stl.Rise(f), "Fall": stl.Fall(f),
			"Since": stl.Since(in, f, g), "SinceExcl": stl.SinceExcl(in, f, g),
		}
		b := fmt.Sprint(in.Hi)
		if in.Unbounded {
			b = "inf"
		}
		for _, r := range slices.Concat(unaryRules, binaryRules) {
			verdicts, err := explicit.Verdicts(formulas[r.name], trace)
			require.NoError(t, err)
			operators[formulas[r.name].Op()] = true
			var same strings.Builder
			for tick, v := range verdicts {
				for sure, want := range map[bool]bool{true: v.IsTrue(), false: !v.IsFalse()} {
					fmt.Fprintf(&same, "(let ((a %d) (b %s) (n %d) (t %d) (sure %t)) (= %s %t))", a, b, n, tick, sure, r.meaning, want)
				}
			}
			differs, err := z.satisfiable(th, facts+"(assert (not (and "+same.String()+")))", forProofs)
			require.NoError(t, err)
			require.False(t, differs, "%v on %v", formulas[r.name], trace)
		}
	}
	all := 0
	for op := stl.OpTrue; !strings.HasPrefix(op.String(), "Op("); op++ {
		all++
	}
	onlyTested := []stl.Op{stl.OpSampled, stl.OpBit} // The README says so.
	require.Equal(t, all, len(operators)+len(atomRules)+len(onlyTested), "each operator needs a rule")
}
