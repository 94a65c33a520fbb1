package resample

import (
	"errors"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

func parse(t *testing.T, text string) *stl.Spec {
	t.Helper()
	spec, err := stl.ParseSpec(text)
	require.NoError(t, err)
	return spec
}

func TestHoldsFollowTheDeclarations(t *testing.T) {
	spec := parse(t, "period 10ms\nsignal e: event\nsignal f: hold\nsignal h: hold 30ms\nrequire r: e + f + h + x > 0")
	for signal, want := range map[string]Hold{"e": Event, "f": Forever, "h": 3, "x": 5} {
		require.Equal(t, want, HoldIn(spec, signal), signal)
	}
	require.Equal(t, Hold(2), HoldOf(stl.Declaration{Hold: 29}, 10), "a hold is rounded down")
	require.Equal(t, Forever, HoldOf(stl.Declaration{Hold: math.MaxInt64}, 1))
	require.Equal(t, 50*time.Millisecond, DefaultHoldTime(spec.Period))
	require.Positive(t, DefaultHoldTime(math.MaxInt64/4))
}

func TestAnEventLastsOneTickAndIsThenZero(t *testing.T) {
	require.Equal(t, int64(7), Event.LastTick(7))
	require.Zero(t, Event.WithoutSample())
	require.Equal(t, int64(12), DefaultHold.LastTick(7))
	require.True(t, math.IsNaN(DefaultHold.WithoutSample()))
}

func TestAWildStepIsLongInTimeAndInTicks(t *testing.T) {
	const leapYear = 366 * 24 * time.Hour
	require.False(t, IsWild(leapYear, time.Millisecond))
	require.True(t, IsWild(leapYear+1, time.Millisecond))
	require.False(t, IsWild(10_000_000*time.Minute, time.Minute))
	require.True(t, IsWild(10_000_001*time.Minute, time.Minute))
}

func TestKindsFollowFromUse(t *testing.T) {
	spec := parse(t, `require r: on and mode == "a" and missing(mode) and missing(x) and x > 0 and missing(beat)`)
	want := map[string]Kind{"on": Number, "x": Number, "mode": Text, "beat": Presence}
	require.Equal(t, want, Kinds(spec, memory.DefaultLimit))
}

func TestAlignFillsTheRowsThatASignalLacks(t *testing.T) {
	var x, y RowCounter
	require.Equal(t, []int32{0, 0, 1}, []int32{x.Add(3), x.Add(7), x.Add(7)})

	var filled []int
	require.NoError(t, Align(7, []*RowCounter{&x, &y}, func(i int) error {
		filled = append(filled, i)
		return nil
	}))
	require.Equal(t, []int{1, 1}, filled)
	require.Equal(t, []int32{2, 2}, []int32{x.Add(7), y.Add(7)})

	full := errors.New("full")
	require.Equal(t, full, Align(7, []*RowCounter{&x, {}}, func(int) error { return full }))
}
