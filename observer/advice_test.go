package observer_test

import (
	"math/rand"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

func TestAnEventuallyInsideAlwaysIsToldOfItsDeadline(t *testing.T) {
	_, err := observer.NewMonitor(stl.MustParse("always (p -> eventually q)"), observer.Columns("p", "q"))
	assert.ErrorContains(t, err, "no run could ever show it False): give it one, as in eventually[0,100]")
}

func TestWhatIsAdvisedForNoUpperBoundFindsTheSameViolations(t *testing.T) {
	signals, random := observer.Columns("p", "q", "t"), rand.New(rand.NewSource(1))
	advice := regexp.MustCompile(`what breaks (.*) breaks (.*)$`)
	for _, text := range []string{
		"p until q", "p until_excl q", "p unless q",
		"always (t -> always p)", "always (t -> p until q)", "always (t -> p until_excl q)", "always (t -> p unless q)",
	} {
		_, err := observer.NewMonitor(stl.MustParse(text), signals)
		require.ErrorIs(t, err, observer.ErrUnbounded)
		forms := advice.FindStringSubmatch(err.Error())
		require.NotNil(t, forms, err)
		require.Equal(t, text, forms[1])
		for range 200 {
			monitor, err := observer.NewMonitor(stl.MustParse(forms[2]), signals)
			require.NoError(t, err)
			trace := explicit.Trace{}
			for range 6 {
				p, q, trigger := float64(min(random.Intn(4), 1)), float64(random.Intn(4)/3), float64(random.Intn(2))
				trace = explicit.Trace{"p": append(trace["p"], p), "q": append(trace["q"], q), "t": append(trace["t"], trigger)}
				want, err := explicit.Verdicts(stl.MustParse(forms[1]), trace)
				require.NoError(t, err)
				require.Equal(t, want[0].IsFalse(), monitor.Step([]float64{p, q, trigger}).IsFalse(), "%s on %v", forms[2], trace)
			}
		}
	}
}
