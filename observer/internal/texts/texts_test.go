package texts

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// newTracker returns the Tracker of one signal, gear, with the literals "park" and "reverse".
func newTracker(t *testing.T) *Tracker {
	spec, err := stl.ParseSpec(`require r: gear == "park" or gear == "reverse"`)
	require.NoError(t, err)
	p := plan.New(memory.DefaultLimit)
	p.Add(spec.Requirements[0].Formula)
	tracker := New(p.Signals)
	state.Allocate(tracker)
	return tracker
}

func TestSetWritesTheCodeOfAText(t *testing.T) {
	tracker := newTracker(t)
	var value float64
	tracker.Set(0, "reverse", &value)
	require.Equal(t, 2.0, value)
	tracker.Set(0, "drive", &value)
	require.Zero(t, value)
	tracker.Set(0, "", &value)
	require.True(t, math.IsNaN(value))
}

func TestWarningsNameTheLiteralsThatNeverOccurred(t *testing.T) {
	for texts, want := range map[string]string{
		"":                             `gear was never "park", "reverse": it had no text at all`,
		"park 1":                       `gear was never "reverse": it was "1", "park"`,
		"1 2 3 4 5 6 7 8 9 Reverse 10": `"7", "Reverse", and perhaps others`,
		"park reverse":                 "",
	} {
		tracker := newTracker(t)
		for _, text := range strings.Fields(texts) {
			tracker.Set(0, text, new(float64))
		}
		got := strings.Join(tracker.Warnings(), "\n")
		require.Contains(t, got, want, texts)
		require.Equal(t, want == "", got == "", texts)
	}
}
