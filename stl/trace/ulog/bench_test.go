package ulog_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
	"github.com/tristl/tristl/stl/trace/ulog"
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

// timePyulog is a Python program that prints the least of five times in which pyulog reads one topic.
const timePyulog = `
import sys, timeit, pyulog
print(min(timeit.repeat(lambda: pyulog.ULog(sys.argv[1], [sys.argv[2]]), number=1, repeat=5)))`

// BenchmarkOneTopic reads one signal from a file. If TRISTL_PYTHON names a Python that
// has pyulog, it also reports how many times as fast that is, from the best time of each.
func BenchmarkOneTopic(b *testing.B) {
	b.Run("generated", func(b *testing.B) {
		path := filepath.Join(b.TempDir(), "flight.ulg")
		if err := os.WriteFile(path, flight(200), 0o600); err != nil {
			b.Fatal(err)
		}
		benchmarkFile(b, path, "imu.accel[2]")
	})
	b.Run("real", func(b *testing.B) {
		shared := os.Getenv("TRISTL_SHARED")
		if shared == "" {
			b.Skip("TRISTL_SHARED is not set")
		}
		benchmarkFile(b, filepath.Join(shared, "data/logs/ekf_failure.ulg"), "sensor_combined.accelerometer_m_s2[2]")
	})
}

func benchmarkFile(b *testing.B, path, signal string) {
	info, err := os.Stat(path)
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(info.Size())
	b.ResetTimer()
	best := time.Hour
	for range b.N {
		start := time.Now()
		log, err := os.Open(path)
		if err != nil {
			b.Fatal(err)
		}
		flighttest.Drain(b, ulog.NewSource(log), signal)
		_ = log.Close()
		best = min(best, time.Since(start))
	}
	b.StopTimer()

	python := os.Getenv("TRISTL_PYTHON")
	if python == "" {
		return
	}
	topic, _, _ := strings.Cut(signal, ".")
	output, err := exec.Command(python, "-c", timePyulog, path, topic).CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	seconds, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(seconds/best.Seconds(), "x-pyulog")
}
