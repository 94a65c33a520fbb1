package main

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const benchmarkSpec = `
require response: always (p -> eventually[0,100] q)
require margin:   always always[0,100] eventually[0,10] x > 0.5
`

// BenchmarkAgainstAwk times the built command and awk in turns on one file,
// and reports the best run of each. Linux counts the memory of the benchmark
// into that of its child, so the peak is an upper bound.
func BenchmarkAgainstAwk(b *testing.B) {
	if _, err := exec.LookPath("awk"); err != nil {
		b.Skip("awk is not installed")
	}
	binary, spec := build(b, "."), tempFile(b, "spec.stl", benchmarkSpec)
	for _, rows := range []int{1e6, 1e7} {
		b.Run(fmt.Sprintf("rows=%d", rows), func(b *testing.B) {
			log := filepath.Join(b.TempDir(), "log.csv")
			late, low := writeBenchmarkLog(b, log, rows)
			ours, awk, peak := time.Hour, time.Hour, 0.0
			b.ResetTimer()
			for range b.N {
				out, elapsed, mebibytes := measure(b, binary, spec, log)
				require.Contains(b, out, fmt.Sprintf("  %d violations", late))
				require.Contains(b, out, fmt.Sprintf("  %d violations", low))
				ours, peak = min(ours, elapsed), max(peak, mebibytes)
				_, elapsed, _ = measure(b, "awk", "-F,", "{n+=$4}", log)
				awk = min(awk, elapsed)
			}
			b.ReportMetric(float64(ours), "ns/op")
			b.ReportMetric(float64(ours)/float64(awk), "x-awk")
			b.ReportMetric(peak, "peak-MiB")
		})
	}
}

// measure takes the time on all processors together, which other work on the machine disturbs least.
func measure(b *testing.B, name string, args ...string) (out string, elapsed time.Duration, mebibytes float64) {
	command := exec.Command(name, args...)
	text, err := command.Output()
	require.Contains(b, []int{exitPassed, exitViolated}, command.ProcessState.ExitCode(), err)
	elapsed = command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	return string(text), elapsed, float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

// writeBenchmarkLog writes rare events and a noisy sine, and counts by plain
// loops the ticks that violate each requirement of benchmarkSpec.
func writeBenchmarkLog(b *testing.B, path string, rows int) (late, low int) {
	file, err := os.Create(path)
	require.NoError(b, err)
	w, r := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 0))
	fmt.Fprintln(w, "p,q,s,x")
	chance := func(p float64) int { return int(r.Float64() + p) }
	var waiting []int // the requests with no response yet
	lastHigh, counted := -1, 0
	for t := range rows {
		p, q, x := chance(0.02), chance(0.02), math.Round(1e4*(1+math.Sin(float64(t)/100)+0.1*r.NormFloat64()))/1e4
		fmt.Fprintf(w, "%d,%d,%d,%.4f\n", p, q, chance(0.995), x)
		if p == 1 {
			waiting = append(waiting, t)
		}
		if q == 1 {
			waiting = waiting[:0]
		} else if len(waiting) > 0 && waiting[0] == t-100 {
			waiting, late = waiting[1:], late+1
		}
		if x > 0.5 {
			lastHigh = t
		} else if t-lastHigh > 10 { // low on [t-10, t], which fails the ticks [t-110, t-10]
			low, counted = low+t-9-max(counted, t-110), t-9
		}
	}
	require.NoError(b, w.Flush())
	require.NoError(b, file.Close())
	return late, low
}
