package observer_test

import (
	"math"
	"math/rand"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

func TestAFloat32GivesWhatItsExportGives(t *testing.T) {
	type sample struct{ X float32 }
	read := must(observer.Fields[sample]())["X"]
	require.Equal(t, 0.7, read(sample{X: 0.7}))
	require.True(t, math.IsNaN(read(sample{X: float32(math.NaN())})))

	r := rand.New(rand.NewSource(1))
	values := []float32{0, -3, 1 << 24, 1<<27 + 16, math.MaxFloat32, math.SmallestNonzeroFloat32, float32(math.Inf(-1))}
	for range 1000 {
		values = append(values, math.Float32frombits(r.Uint32()&^(1<<23))) // The exponent is even, so it is no NaN.
	}
	for _, x := range values {
		exported := strconv.FormatFloat(float64(x), 'g', -1, 32)
		require.Equal(t, must(strconv.ParseFloat(exported, 64)), read(sample{X: x}), exported)
	}
	require.Zero(t, testing.AllocsPerRun(10, func() { read(sample{X: -1.2345678e-30}) }))
}

type fragileGear int

func (g fragileGear) String() string { return [...]string{"PARK", "DRIVE"}[g] }

func TestAnEnumWhoseStringPanicsIsMissing(t *testing.T) {
	type sample struct{ Gear fragileGear }
	stream := must(observer.NewStream(stl.MustParse(`Gear != "PARK"`), must(observer.Fields[sample]())))
	for range 100 { // This is more often than there are boxes for the calls, so each must have been given back.
		require.Equal(t, kleene.Unknown, stream.Step(sample{Gear: 7})[0].Verdict)
	}
	require.Equal(t, kleene.True, stream.Step(sample{Gear: 1})[0].Verdict)
	require.Zero(t, testing.AllocsPerRun(10, func() { stream.Step(sample{Gear: 1}) }))
}
