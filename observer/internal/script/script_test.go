package script_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/script"
	"github.com/tristl/tristl/stl"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	cases, _ := script.Parse("case a gap\nformula x > 0\nsignal x 1 -\nticks T U")
	fmt.Println(cases[0].Why, cases[0].Signals[0].Numbers, cases[0].Ticks)
	// Output: a gap [1 NaN] TU
}

func TestAFaultyScriptIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"formula p":                         "line 1: a script starts with a case",
		"case a\ntick T":                    `line 2: "tick" starts no line`,
		"case a\nsignal p 1 o":              "line 2: the cell o",
		"case a\nsignal p 1 1\nsignal q 1 ": "line 3: q has 1 samples",
	} {
		_, err := script.Parse(text)
		assert.ErrorContains(t, err, want)
	}
}

func eachCase(t *testing.T, visit func(name string, c script.Case)) {
	paths := must(filepath.Glob("testdata/*.txt"))
	require.NotEmpty(t, paths)
	for _, path := range paths {
		cases, err := script.Parse(string(must(os.ReadFile(path))))
		require.NoError(t, err, path)
		for _, c := range cases {
			visit(strings.TrimSuffix(filepath.Base(path), ".txt")+"/"+c.Why, c)
		}
	}
}

func TestScripts(t *testing.T) {
	eachCase(t, func(name string, c script.Case) {
		t.Run(name, func(t *testing.T) {
			if c.Refused != "" {
				checkRefused(t, c)
				return
			}
			require.True(t, c.Ticks+c.Online != "" || c.Margins != nil, "the case expects nothing")
			trial := newTrial(t, c)
			t.Run("oracle", trial.checkOracle)
			t.Run("Batch", trial.checkBatch)
			trial.checkObservers(t)

			trial.restores = true
			t.Run("restored at every tick", trial.checkObservers)
		})
	})
}

func checkRefused(t *testing.T, c script.Case) {
	f, err := stl.Parse(c.Formula, stl.WithPeriod(c.Period))
	if err != nil {
		assert.ErrorContains(t, err, c.Refused)
		return
	}
	_, err = observer.NewMonitor(f, signalsOf(c))
	assert.ErrorContains(t, err, c.Refused, "Monitor")
	_, err = check.New(specOf(c, f), signalsOf(c))
	assert.ErrorContains(t, err, c.Refused, "Suite")
}

func TestEveryOperatorRunsInEveryEngine(t *testing.T) {
	used := map[stl.Op]bool{}
	eachCase(t, func(_ string, c script.Case) {
		if c.Refused != "" {
			return
		}
		f := must(stl.Parse(c.Formula, stl.WithPeriod(c.Period)))
		if _, bounded := f.Horizon(); bounded {
			noteFormula(f, used)
		}
	})
	for number := range math.MaxUint8 + 1 {
		op := stl.Op(number)
		if exists := !strings.HasPrefix(op.String(), "Op("); exists {
			assert.True(t, used[op], "no script with a bounded horizon has the operator %v (%d)", op, number)
		}
	}
}

func noteFormula(f stl.Formula, used map[stl.Op]bool) {
	used[f.Op()] = true
	for _, operand := range f.Operands() {
		noteFormula(operand, used)
	}
	for _, term := range f.Terms() {
		noteExpr(term, used)
	}
}

func noteExpr(e stl.Expr, used map[stl.Op]bool) {
	used[e.Op()] = true
	for _, operand := range e.Operands() {
		noteExpr(operand, used)
	}
	for _, inside := range e.Formulas() {
		noteFormula(inside, used)
	}
}
