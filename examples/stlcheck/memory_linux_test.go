package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Linux counts the memory of a benchmark into that of its child, so these keep no log in memory.

// BenchmarkLongFlight reports the peak memory for a ULog, and how much more ten times the messages take.
// Its two topics are written a little apart, as by a logger, or one after the other, as by a converter.
func BenchmarkLongFlight(b *testing.B) {
	const messages = 200_000
	binary := build(b, ".")
	for name, lag := range map[string]int{"interleaved": 100, "topic by topic": math.MaxInt32} {
		b.Run(name, func(b *testing.B) {
			peaks := map[int]float64{}
			for _, n := range []int{messages, 10 * messages} {
				log := filepath.Join(b.TempDir(), "flight.ulg")
				writeFlight(b, log, n, min(lag, n))
				for range b.N {
					out, elapsed, peak := measure(b, binary, "-e", "always (a.v > 8 -> eventually[0,100ms] b.v < 1)", log)
					require.Contains(b, out, "1 held")
					peaks[n] = max(peaks[n], peak)
					b.ReportMetric(float64(elapsed)/float64(2*n), "ns/op")
				}
			}
			b.ReportMetric(peaks[10*messages], "peak-MiB")
			b.ReportMetric(peaks[10*messages]/peaks[messages], "x-tenth")
		})
	}
}

// writeFlight writes n messages of each of the topics a and b, at 250 Hz. Those of b come lag messages late.
func writeFlight(b *testing.B, path string, n, lag int) {
	file, err := os.Create(path)
	require.NoError(b, err)
	w := bufio.NewWriter(file)
	put := func(data []byte) { _, _ = w.Write(data) } // Flush tells of an error.
	message := func(kind byte, body []byte) {
		put([]byte{byte(len(body)), 0, kind})
		put(body)
	}
	body := make([]byte, 18)
	sample := func(topic byte, i int) {
		body[0] = topic
		binary.LittleEndian.PutUint64(body[2:], uint64(1_000_000+4000*i))
		binary.LittleEndian.PutUint64(body[10:], math.Float64bits(float64(i%10)))
		message('D', body)
	}

	put([]byte("ULog\x01\x12\x35\x01\x00\x00\x00\x00\x00\x00\x00\x00"))
	message('F', []byte("a:uint64_t timestamp;double v;"))
	message('F', []byte("b:uint64_t timestamp;double v;"))
	message('A', []byte("\x00\x00\x00a"))
	message('A', []byte("\x00\x01\x00b"))
	for i := range n + lag {
		if i < n {
			sample(0, i)
		}
		if i >= lag {
			sample(1, i-lag)
		}
	}
	require.NoError(b, w.Flush())
	require.NoError(b, file.Close())
}

// BenchmarkManyFiles reports the peak memory for 4,000 small files, and how many times that for 1,000 it is.
func BenchmarkManyFiles(b *testing.B) {
	binary := build(b, ".")
	for _, c := range []struct {
		name        string
		flags       []string
		requirement func(file int) string
	}{
		{name: "merged", requirement: func(file int) string { return fmt.Sprintf("require r%d: always s%[1]d.x < 10", file) }},
		{name: "keyed", flags: []string{"-by", "id"}},
		{name: "each", flags: []string{"-each"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			peaks := map[int]float64{}
			for _, n := range []int{1000, 4000} {
				spec := "require r: always x < 10"
				if c.requirement != nil {
					spec = rows(n, c.requirement)
				}
				logs := files{}
				for file := range n {
					logs[fmt.Sprintf("s%d.csv", file)] = "t,id,x\n" + rows(10, func(i int) string { return fmt.Sprintf("%d,%d,%[1]d", i, file) })
				}
				args := slices.Concat(timed(tempFile(b, "spec.stl", "period 1s\n"+spec)), c.flags, logs.save(b))
				for range b.N {
					out, elapsed, peak := measure(b, binary, args...)
					require.Contains(b, out, " held\n")
					peaks[n] = max(peaks[n], peak)
					b.ReportMetric(float64(elapsed), "ns/op")
				}
			}
			b.ReportMetric(peaks[4000], "peak-MiB")
			b.ReportMetric(peaks[4000]/peaks[1000], "x-1000")
		})
	}
}
