package resample

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/texts"
)

// A fixture is a Resampler with the terms that it writes into. A tick is a second.
type fixture struct {
	Resampler
	termState terms.State
	tracker   *texts.Tracker
}

func newFixture(t *testing.T, text string) *fixture {
	source := parse(t, "period 1s\n"+text)
	spec, err := compile.New(source, compile.DefaultOptions())
	require.NoError(t, err)
	f := &fixture{termState: terms.NewState(spec.Evaluator), tracker: texts.New(nil)}
	f.Resampler = New(NewTable(source, spec.Evaluator, Options{}), &f.termState, f.tracker)
	f.SetStart(time.Unix(0, 0))
	state.Allocate(&f.termState)
	state.Allocate(&f.Resampler)
	return f
}

func (f *fixture) put(milliseconds int64, name string, value float64) error {
	sample := Sample{Value: value}
	if err := f.Admit(&sample, time.UnixMilli(milliseconds), name, Number); err != nil {
		return err
	}
	f.Enqueue(&sample, 1<<20)
	return nil
}

// signals prints the value that each signal has now.
func (f *fixture) signals() string { return fmt.Sprint(f.termState.Values[:len(f.records)]) }

// take takes so many ticks, and returns the signals at each.
func (f *fixture) take(ticks int) (rows []string) {
	for range ticks {
		f.BeginTick()
		f.termState.Take()
		rows = append(rows, f.signals())
	}
	return rows
}

func TestValuesAreHeldAndEventsAreNot(t *testing.T) {
	f := newFixture(t, "signal x: hold 1s  signal e: event  require r: x > e")
	require.NoError(t, f.put(2400, "e", 1))
	require.NoError(t, f.put(600, "x", 7)) // It comes out of order, and belongs to tick 1.
	require.Equal(t, []string{"[NaN 0]", "[7 0]", "[7 1]", "[NaN 0]"}, f.take(4))

	require.ErrorIs(t, f.put(3000, "x", 7), ErrLate)
	record := f.Records()[0]
	record.pace = pace{}
	require.Equal(t, Record{FirstTick: 1, LastTick: 1, Lost: 1, FirstLostTick: 3}, record)
	require.ErrorIs(t, f.put(1e12, "x", 7), ErrWildTime)
}

func TestOnlyTheTermsOfAChangedSignalMustSettle(t *testing.T) {
	f := newFixture(t, "signal x: hold  signal y: hold  require r: ago[10](x) > y")
	require.NoError(t, f.put(20_000, "y", 1))
	require.NoError(t, f.put(30_000, "x", 1))
	f.take(21)
	require.Equal(t, int64(30), f.QuietUntil(), "nothing looks back to y")
	f.take(19)
	require.Equal(t, int64(40), f.QuietUntil(), "ago is about to see the change of x")
	f.take(1)
	require.Greater(t, f.QuietUntil(), int64(1000))
}

func TestASharedTickIsSplitIntoRows(t *testing.T) {
	f := newFixture(t, "require r: delta(x) > y")
	require.NoError(t, f.put(0, "x", 1))
	require.NoError(t, f.put(0, "x", 2))
	require.NoError(t, f.put(0, "y", 3))
	require.NoError(t, f.put(300, "y", 4))
	tick := f.BeginTick()
	require.True(t, tick.Shared)
	rows := f.SplitIntoRows(tick.Samples)
	var got []string
	for rows.Next() {
		got = append(got, f.signals())
	}
	require.Equal(t, []string{"[1 3]", "[2 3]", "[2 4]"}, got)
	require.True(t, rows.HidesValues)
	require.Equal(t, 200*time.Millisecond, FinerPeriod(time.Second, 300*time.Millisecond))
}

func TestASteadyFlowDoesNotGrowTheQueue(t *testing.T) {
	var q queue
	for tick := range int64(1000) {
		q.add(&Sample{At: time.Duration(tick), Tick: tick})
		if tick >= 10 {
			require.Equal(t, []Sample{{At: time.Duration(tick - 10), Tick: tick - 10, rank: int32(tick - 10)}}, q.take(tick-10))
		}
	}
	require.Less(t, q.capacity(), 25)
	q.clear()
	require.Equal(t, q.capacity(), cap(q.waiting), "a copy into the queue can use all its memory")
}
