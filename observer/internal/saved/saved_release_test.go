//go:build ignore

package saved_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	oldobserver "github.com/tristl/release/observer"
	oldcheck "github.com/tristl/release/observer/check"
	oldstl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// A stepper takes a row, and returns what the step said.
type stepper func(tick int, row []float64) string

// A versioned observer is one of the release, or of this checkout.
type versioned struct {
	step stepper
	save func() ([]byte, error)
	load func([]byte) error
}

var oldSignals = func() oldobserver.Signals[[]float64] {
	signals := oldobserver.Columns(random.Names...)
	signals.SetText("m", func(row []float64) string { return random.TextOf(row[2]) })
	return signals
}()

// violated writes the fields of violations that every release has.
func violated[V check.Violation | oldcheck.Violation](violations []V) (text string) {
	for _, v := range violations {
		var fields struct {
			Requirement     string
			From, To, Ticks int64
		}
		convert(v, &fields)
		text += fmt.Sprint(fields)
	}
	return text
}

type timedRun[V any] interface {
	Put(time.Time, string, float64) ([]V, error)
	PutText(time.Time, string, string) ([]V, error)
}

func timedStepper[V check.Violation | oldcheck.Violation](run timedRun[V]) stepper {
	return func(tick int, row []float64) (said string) {
		if tick%50 >= 38 {
			return ""
		}
		at := epoch.Add(time.Duration(tick) * time.Second)
		for i, name := range random.Names {
			violations, _ := run.Put(at, name, row[i]) // The formula need not read every signal.
			said += violated(violations)
		}
		violations, _ := run.PutText(at, "m", random.TextOf(row[2]))
		return said + violated(violations)
	}
}

func bothVersions(kind, formula string) (released, current versioned) {
	spec := fmt.Sprintf("period 1s signal p: event signal q: hold require a: always (%s) require b: eventually[90,200] (%[1]s)", formula)
	switch kind {
	case "stream":
		old := must(oldobserver.NewStream(oldstl.MustParse(formula), oldSignals))
		now := must(observer.NewStream(stl.MustParse(formula), signals))
		released = versioned{step: func(_ int, row []float64) string { return fmt.Sprint(old.Step(row)) }, save: old.MarshalBinary}
		current = versioned{step: func(_ int, row []float64) string { return fmt.Sprint(now.Step(row)) }, load: now.UnmarshalBinary}
	case "margin":
		old := must(oldobserver.NewMargin(oldstl.MustParse(formula), oldSignals))
		now := must(observer.NewMargin(stl.MustParse(formula), signals))
		released = versioned{step: func(_ int, row []float64) string { return fmt.Sprint(old.Step(row)) }, save: old.MarshalBinary}
		current = versioned{step: func(_ int, row []float64) string { return fmt.Sprint(now.Step(row)) }, load: now.UnmarshalBinary}
	case "suite":
		old := must(oldcheck.New(must(oldstl.ParseSpec(spec)), oldSignals, oldcheck.WithMargins(), oldcheck.WithRibbons(8)))
		now := must(check.New(must(stl.ParseSpec(spec)), signals, check.WithMargins(), check.WithRibbons(8)))
		released = versioned{step: func(_ int, row []float64) string { return violated(old.Step(row)) }, save: old.MarshalBinary}
		current = versioned{step: func(_ int, row []float64) string { return violated(now.Step(row)) }, load: now.UnmarshalBinary}
	default:
		old := must(oldcheck.NewTimed(must(oldstl.ParseSpec(spec)), epoch, oldcheck.WithLateness(2*time.Second)))
		now := must(check.NewTimed(must(stl.ParseSpec(spec)), epoch, check.WithLateness(2*time.Second)))
		released = versioned{step: timedStepper(old), save: old.MarshalBinary}
		current = versioned{step: timedStepper(now), load: now.UnmarshalBinary}
	}
	return released, current
}

func TestARunThatTheReleaseSavedGoesOnHere(t *testing.T) {
	for _, kind := range []string{"stream", "margin", "suite", "timed"} {
		t.Run(kind, rapid.MakeCheck(func(t *rapid.T) {
			const ticks = 300
			r, f, trace := draw(t, ticks)
			if _, err := oldstl.Parse(f.String()); err != nil {
				t.Skip("the formula has an operator that the release lacks")
			}
			released, current := bothVersions(kind, f.String())
			savedAt := r.Intn(ticks)
			for tick := range savedAt {
				released.step(tick, random.Row(trace, tick))
			}
			require.NoError(t, current.load(must(released.save())))
			for tick := savedAt; tick < ticks; tick++ {
				row := random.Row(trace, tick)
				require.Equal(t, released.step(tick, row), current.step(tick, row), "tick %d", tick)
			}
		}))
	}
}

// convert copies the fields that two structs have in common.
func convert(from, to any) {
	if err := json.Unmarshal(must(json.Marshal(from)), to); err != nil {
		panic(err)
	}
}
