package binlog

import (
	"math"
	"os"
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

// With TRISTL_THOROUGH=1 it tries every positive float32.
func TestArithmeticAgreesWithText(t *testing.T) {
	stride := uint32(10_007)
	if os.Getenv("TRISTL_THOROUGH") == "1" {
		stride = 1
	}
	compared := 0
	for bits := uint32(0); bits < 1<<31; bits += stride {
		f := math.Float32frombits(bits)
		got, ok := shortestByArithmetic(f)
		if !ok {
			continue
		}
		compared++
		if want := shortestByText(float64(f)); got != want || Float32(-f) != -want {
			t.Fatalf("%v gives %v, and its negative %v", want, got, Float32(-f))
		}
	}
	if compared < 30_000 {
		t.Errorf("arithmetic served for only %d numbers", compared)
	}
}

func TestFloat16(t *testing.T) {
	values := map[uint16]float64{0: 0, 1: 0x1p-24, 0x3C00: 1, 0xC100: -2.5, 0x7BFF: 65504, 0xFC00: math.Inf(-1)}
	for bits, want := range values {
		if got := Float16(bits); got != want {
			t.Errorf("Float16(%#x) = %v, want %v", bits, got, want)
		}
	}
	if got := Float16(0x7E00); !math.IsNaN(got) {
		t.Errorf("the NaN is %v", got)
	}
}
