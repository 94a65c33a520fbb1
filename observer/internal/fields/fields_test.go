package fields_test

import (
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/fields"
)

type Position struct{ X, Y float64 }

type Velocity struct{ X float64 }

// byName returns the fields of a sample's type.
func byName(t *testing.T, sample any) map[string]*fields.Field {
	t.Helper()
	found, err := fields.Of(reflect.TypeOf(sample))
	require.NoError(t, err)
	named := map[string]*fields.Field{}
	for _, f := range found {
		named[f.Name] = f
	}
	return named
}

func TestNamesFollowTagsNestingAndEmbedding(t *testing.T) {
	type sample struct {
		Position
		X       int // It shadows Position.X.
		Goal    *Position
		Motors  [2]Velocity `stl:"motor"`
		Skipped int         `stl:"-"`
		Slice   []float64
		Next    *sample
		hidden  int
		tagged  bool `stl:"armed"`
	}
	value := sample{Position: Position{X: 1, Y: 2}, X: 3, Goal: &Position{X: 4, Y: 5}, hidden: 9, tagged: true}
	value.Motors[1].X = 6
	got := map[string]float64{}
	for name, f := range byName(t, value) {
		got[name] = f.Number(reflect.ValueOf(value))
	}
	want := map[string]float64{"Y": 2, "X": 3, "Goal.X": 4, "Goal.Y": 5, "motor[0].X": 0, "motor[1].X": 6, "armed": 1}
	require.Equal(t, want, got)
}

type readings struct {
	Count uint8
	Wait  time.Duration
	Day   time.Weekday
	Mode  string
}

func TestEachTypeIsANumberOrTextOrBoth(t *testing.T) {
	value := reflect.ValueOf(readings{Count: 200, Wait: 1100 * time.Millisecond, Day: time.Monday, Mode: "ON"})
	named := byName(t, readings{})
	for name, want := range map[string]float64{"Count": 200, "Wait": 1.1, "Day": 1} {
		require.True(t, named[name].IsNumber(), name)
		require.Equal(t, want, named[name].Number(value), name)
	}
	for name, want := range map[string]string{"Day": "Monday", "Mode": "ON"} {
		require.True(t, named[name].IsText(), name)
		require.Equal(t, want, named[name].Text(value), name)
	}
	require.False(t, named["Mode"].IsNumber())
	require.False(t, named["Wait"].IsText(), "a Duration has a String method, but is no enum")
}

func TestANilPointerGivesAMissingSample(t *testing.T) {
	var sample *readings
	day := byName(t, sample)["Day"]
	require.True(t, math.IsNaN(day.Number(reflect.ValueOf(sample))))
	require.Empty(t, day.Text(reflect.ValueOf(sample)))
}

func TestReadingAnEnumAllocatesNothing(t *testing.T) {
	sample := &readings{Day: time.Friday}
	day := byName(t, sample)["Day"]
	require.Zero(t, allocs.Count(func() func() {
		return func() { day.Text(reflect.ValueOf(sample)) }
	}))
}

func TestATypeThatCannotBeReadIsRefusedWithTheCause(t *testing.T) {
	type ambiguous struct {
		Position
		Velocity
	}
	type taggedSlice struct {
		Items []int `stl:"items"`
	}
	for cause, sample := range map[string]any{
		"it is not a struct":                            3,
		"none is a signal":                              struct{ Items []int }{},
		"would copy each sample to the heap":            struct{ Items [20_000]float64 }{},
		"there are over 65536 by Items[":                &struct{ Items [70_000]bool }{},
		`Position.X and Velocity.X are both called "X"`: ambiguous{},
		"Items has a tag, but no signal":                taggedSlice{},
	} {
		_, err := fields.Of(reflect.TypeOf(sample))
		require.ErrorContains(t, err, cause)
	}
}
