package logcheck

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/ulog"
)

// timePyulog is a Python program that prints the least of five times in which pyulog reads one topic.
const timePyulog = `
import sys, timeit, pyulog
print(min(timeit.repeat(lambda: pyulog.ULog(sys.argv[1], [sys.argv[2]]), number=1, repeat=5)))`

// BenchmarkOneTopic reads, and then checks, one signal of the PX4 flight in the file TRISTL_FLIGHT. If TRISTL_PYTHON
// names a Python that has pyulog, it also reports how many times as fast each is, from the best times.
func BenchmarkOneTopic(b *testing.B) {
	path := os.Getenv("TRISTL_FLIGHT")
	if shared := os.Getenv("TRISTL_SHARED"); path == "" && shared != "" {
		path = filepath.Join(shared, "data/logs/ekf_failure.ulg")
	}
	if path == "" {
		b.Skip("neither TRISTL_FLIGHT nor TRISTL_SHARED is set")
	}
	for _, signal := range []string{"sensor_combined.accelerometer_m_s2[2]", "battery_status.voltage_v"} {
		topic, _, _ := strings.Cut(signal, ".")
		b.Run(topic+"/read", func(b *testing.B) {
			againstPyulog(b, path, topic, func() { readSignal(b, path, signal) })
		})
		b.Run(topic+"/check", func(b *testing.B) {
			againstPyulog(b, path, topic, func() {
				spec := "require r: always " + signal + " > -400"
				report, err := Run(context.Background(), spec, []Log{File(path)}, WithoutPage())
				require.NoError(b, err)
				require.NoError(b, report.WriteText(io.Discard))
			})
		})
	}
}

func readSignal(b *testing.B, path, signal string) {
	log, err := os.Open(path)
	require.NoError(b, err)
	source := ulog.NewSource(log)
	_, err = source.Start(trace.Query{Signals: []trace.Signal{{Name: signal}}})
	for err == nil {
		_, err = source.Next()
	}
	require.ErrorIs(b, err, io.EOF)
	require.NoError(b, log.Close())
}

func againstPyulog(b *testing.B, path, topic string, work func()) {
	best := time.Hour
	for range b.N {
		start := time.Now()
		work()
		best = min(best, time.Since(start))
	}
	b.StopTimer()

	python := os.Getenv("TRISTL_PYTHON")
	if python == "" {
		return
	}
	output, err := exec.Command(python, "-c", timePyulog, path, topic).CombinedOutput()
	require.NoError(b, err, "%s", output)
	seconds, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
	require.NoError(b, err)
	b.ReportMetric(seconds/best.Seconds(), "x-pyulog")
}
