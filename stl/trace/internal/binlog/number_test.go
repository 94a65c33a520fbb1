package binlog

import (
	"math"
	"testing"
)

func TestFloat32IsTheDecimalThatWasLogged(t *testing.T) {
	for _, want := range []float64{0, 0.1, -3.7, 22.95696, 1e-45, 3.4028235e38, 16777216, math.Inf(-1)} {
		if got := Float32(float32(want)); got != want {
			t.Errorf("Float32(%v) = %v", want, got)
		}
	}
}

func TestFloat32AllocatesNothing(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() { Float32(-1.1754944e-38) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
