package ulog_test

import (
	"math/rand/v2"
	"testing"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

// flight returns a log with an IMU at 250 Hz. As in a real flight, other topics take about three quarters of it.
func flight(seconds int) file {
	f := newFile(1).format("imu:uint64_t timestamp;float[9] accel;char[4] state;")
	f = f.format("other:uint64_t timestamp;float[16] x;").subscribe(0, "imu", 0).subscribe(1, "other", 0)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 250 * seconds {
		at := 1 + float64(i)/250
		imu := file{}.data(0, at, [9]float32{2: random.Float32() - 10}, "good")
		other := file{}.data(1, at, make([]byte, 64))
		f = append(append(append(f, imu...), other...), other...)
	}
	return f
}

func TestAllocationsDoNotGrowWithTheLog(t *testing.T) {
	allocations := func(f file) float64 {
		return testing.AllocsPerRun(3, func() { flighttest.Drain(t, f.open(), "imu.accel[2]", "imu.state") })
	}
	short := allocations(flight(2))
	long := allocations(flight(20))
	if long > short {
		t.Errorf("a log takes %v allocations, and one ten times as long takes %v", short, long)
	}
}

// BenchmarkSource reads one signal. Package logcheck has the comparison with pyulog.
func BenchmarkSource(b *testing.B) {
	log := flight(200)
	b.SetBytes(int64(len(log)))
	b.ResetTimer()
	for range b.N {
		flighttest.Drain(b, log.open(), "imu.accel[2]")
	}
}
