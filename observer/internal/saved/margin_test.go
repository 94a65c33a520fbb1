package saved_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

func TestTheStateOfAMarginIsAsWrittenDown(t *testing.T) {
	f := stl.MustParse("x > 0 since[0,3] x > 8 and eventually[0,2] x > 5")
	m := must(observer.NewMargin(f, signals))
	for _, x := range []float64{9, 7, 6} {
		m.Step([]float64{0, 0, x})
	}
	// state has the last range from lo to 1.
	state := func(lo float64) []byte {
		w := saved.NewWriter(saved.Of("margin", f))
		w.Int(3)
		for _, run := range []struct{ ticks, margin float64 }{
			{1, 1},                   // the since, with no bound
			{1, -2}, {1, -1}, {1, 1}, // its window
			{1, 1}, {1, 2}, // the eventually
			{2, 1}, // the since again, which waits for that
		} {
			w.Int(int64(run.ticks))
			w.Float(run.margin)
			w.Float(run.margin)
		}
		w.Float(lo)
		w.Float(1)
		return w.Finish()
	}
	assert.Equal(t, state(1), must(m.MarshalBinary()))
	assert.NoError(t, m.UnmarshalBinary(state(math.Inf(-1))))
	assert.ErrorIs(t, m.UnmarshalBinary(state(2)), observer.ErrDamagedState)
	assert.ErrorIs(t, m.UnmarshalBinary(state(math.NaN())), observer.ErrDamagedState)
}
