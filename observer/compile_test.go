package observer_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// refusals returns the errors of NewMonitor, NewStream and NewMargin.
func refusals(f stl.Formula, signals observer.Signals[[]float64], opts ...observer.Option) []error {
	return []error{
		errorOf(observer.NewMonitor(f, signals, opts...)),
		errorOf(observer.NewStream(f, signals, opts...)),
		errorOf(observer.NewMargin(f, signals, opts...)),
	}
}

func TestBadInputIsRefusedAlike(t *testing.T) {
	signals := observer.Columns("p", "q", "speed", "spin", "twice", "twice")
	for _, c := range []struct {
		formula string
		cause   error
		text    string
	}{
		{"p and\n  abs(sped) > 0", observer.ErrUnknownSignal, `line 2, column 7, at "sped": unknown signal "sped": did you mean "speed"?`},
		{"SPIN", observer.ErrUnknownSignal, `did you mean "spin"?`},
		{"once[3,4] r", observer.ErrUnknownSignal, `unknown signal "r"`},
		{"twice", observer.ErrUnknownSignal, "two columns have that name"},
		{"always[0,3] (p -> eventually q)", observer.ErrUnbounded, `line 1, column 19, at "eventually q": eventually has no upper bound`},
		{"once always[7,inf] p", observer.ErrUnbounded, "as in always[7,107]"},
		{"next always p", observer.ErrUnbounded, "column 6"},
		{"not (p until q)", observer.ErrUnbounded, "as in until[0,100]"},
		{"next eventually[0,1000000000000] p", observer.ErrMemoryLimit, "over the memory limit of 256 MiB"},
		{"next eventually[0,9223372036854775806] p", observer.ErrMemoryLimit, "which no limit allows"},
		{"next once[0,9223372036854775806] next next p", observer.ErrMemoryLimit, "narrow its windows"},
		{"next once[9223372036854775807,inf] p", observer.ErrMemoryLimit, "narrow its windows"},
		{"next (p since[1,9223372036854775806] next q)", observer.ErrMemoryLimit, "narrow its windows"},
		{"next eventually[0,2000000000] p", observer.ErrMemoryLimit, "narrow its windows"},
		{"temperature > 0", observer.ErrUnknownSignal, "the nearest name is"},
	} {
		for _, err := range refusals(stl.MustParse(c.formula), signals) {
			assert.ErrorIs(t, err, c.cause, c.formula)
			assert.ErrorContains(t, err, c.text)
		}
	}
}

func TestFaultyArgumentsAreRefused(t *testing.T) {
	p, deep := stl.Flag("p"), stl.Flag("p")
	for range 100_000 {
		deep = stl.Not(deep)
	}
	for text, errs := range map[string][]error{
		"empty formula":        refusals(stl.Formula{}, columns),
		"reversed bounds":      refusals(stl.Not(stl.Always(stl.Between(2, 1), p)), columns),
		"limit of 1,000":       refusals(deep, columns),
		"no signals are given": refusals(p, nil),
		"function is nil":      refusals(p, observer.Signals[[]float64]{"p": nil}),
		"an option is nil":     refusals(p, columns, nil),
		"above 0, not -1":      refusals(p, columns, observer.WithMemoryLimit(-1)),
		"limit of 10 bytes":    refusals(p, columns, observer.WithMemoryLimit(10)),
		"over the memory limit": refusals(stl.MustParse("next eventually[0,4000000000000000000] p"), columns,
			observer.WithMemoryLimit(math.MaxInt64)),
	} {
		for _, err := range errs {
			assert.ErrorContains(t, err, text)
		}
	}
}

func TestOnlyAMonitorTakesAnUnboundedAlways(t *testing.T) {
	errs := refusals(stl.MustParse("not always p -> eventually[3,inf] once q"), columns)
	assert.NoError(t, errs[0])
	assert.ErrorIs(t, errs[1], observer.ErrUnbounded)
	assert.ErrorIs(t, errs[2], observer.ErrUnbounded)
}

func TestTheAdviceFitsTheFormula(t *testing.T) {
	for text, advice := range map[string]string{
		"always (p -> eventually[0,5] q)": "always[0,100], use a Monitor, or drop it, since every tick is judged anyway",
		"q or eventually p":               "eventually[0,100], or use a Monitor",
		"always (p -> eventually q)":      "eventually[0,100]",
	} {
		err := errorOf(observer.NewStream(stl.MustParse(text), columns))
		assert.True(t, strings.HasSuffix(err.Error(), "as in "+advice), err)
	}
}

func TestFormulasShareTheErrorsOfBounds(t *testing.T) {
	assert.ErrorIs(t, errorOf(observer.NewMonitor(stl.Always(stl.Between(5, 2), stl.True()), columns)), observer.ErrReversedBounds)
	assert.ErrorIs(t, errorOf(stl.Parse("once[-1,2] p")), observer.ErrNegativeBound)
}

func TestAShortRowHasMissingSamples(t *testing.T) {
	assert.Equal(t, kleene.Unknown, newMonitor(t, stl.MustParse("x > 0")).Step([]float64{1}))
}

func TestLargeFormulas(t *testing.T) {
	var lets strings.Builder
	lets.WriteString("let f0 = eventually[0,2] p\nlet e0 = x\n")
	for i := range 40 {
		fmt.Fprintf(&lets, "let f%d = f%d and (q or f%[2]d)\nlet e%[1]d = max(e%[2]d, e%[2]d)\n", i+1, i)
	}
	lets.WriteString("require r: f40 and e40 > 0")
	trace := explicit.Trace{"p": {0, 1, 0, 0, 0}, "q": {1, 0, 1, 0, 1}, "x": {1, 2, 3, 0, 1}}

	for _, f := range []stl.Formula{
		must(stl.ParseSpec(lets.String())).Requirements[0].Formula,
		stl.MustParse(strings.Repeat("not prev ", 499) + "next next p"),
		stl.MustParse(strings.Repeat("x>0 or ", 3000) + "next p"),
	} {
		checkEveryStep(t, newStream(t, f), f, trace)
		checkMonitor(t, newMonitor(t, f), f, trace)
		got := marginsOf(t, newMargin(t, f), f, trace, func(int) {})
		require.Equal(t, oracleMargins(t, f, trace)[:len(got)], got)
	}
}

func TestEqualSubFormulasAreOneNode(t *testing.T) {
	const part = "eventually[0,5000] abs(x) > 1"
	once, thrice := stl.MustParse(part), stl.MustParse(part+" and ("+part+" or not "+part+")")
	assert.Less(t, newMargin(t, thrice).Memory(), newMargin(t, once).Memory()+2000, "two gates more, and no second window")
}
