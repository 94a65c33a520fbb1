//go:build ignore

package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	old "github.com/tristl/release/stl/trace"
	"pgregory.net/rapid"
)

// TestReadsWhatTheReleaseReads checks that a log which the release read with no warning gives the same ticks.
// Run it with .ci/bench ./stl/trace -run Release -bench none.
func TestReadsWhatTheReleaseReads(t *testing.T) {
	odd := rapid.SampledFrom([]string{
		"", "0", "1", "2", "3", "4", "0.5", "0,5", "1.234", "1e-3", " 1", `"1"`, `"a"`, "#", "# 1", "#N/A", "# x", "x", "y", "t", "Log of x y",
		"sum", "m", "on", "10:00:00", "10:00:01.5", "2024-03-05T10:00:00Z", "NaN", "note",
	})
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		separator := string(rapid.SampledFrom([]rune(separators)).Draw(t, "separator"))
		line := func() string { return strings.Join(rapid.SliceOfN(odd, 0, 5).Draw(t, "line"), separator) }
		for range 50 {
			names := rapid.Permutation([]string{"t", "x", "y", "note"}).Draw(t, "header")
			lines := []string{strings.Join(names, separator)}
			for i := range 3 {
				lines = append(lines, strings.Repeat(fmt.Sprint(i, separator), 3)+odd.Draw(t, "cell"))
			}
			for range rapid.IntRange(0, 2).Draw(t, "titles") {
				lines = append([]string{line()}, lines...)
			}
			if rapid.Bool().Draw(t, "odd line") {
				lines[rapid.IntRange(0, len(lines)-1).Draw(t, "where")] = line()
			}
			log := strings.Join(lines, "\n") + "\n"
			var oldOpts []old.Option
			var opts []Option
			if rapid.Bool().Draw(t, "timed") {
				oldOpts, opts = []old.Option{old.WithTime("t", time.Second), old.WithTimeUnit(time.Second)}, every(time.Second)
			}
			signals := rapid.SampledFrom([]string{"x y", "x", "t", ""}).Draw(t, "signals")
			reader, err := old.NewReader(strings.NewReader(log), strings.Fields(signals), oldOpts...)
			var want []string
			for err == nil {
				var tick []float64
				if tick, err = reader.Read(); err == nil {
					want = append(want, strings.Trim(fmt.Sprint(tick), "[]"))
				}
			}
			// The release took a row for a comment if its first cell was empty and the next began with #.
			if errors.Is(err, io.EOF) && len(reader.Warnings()) == 0 && !strings.Contains(log, "\t#") {
				compared++
				got := readAll(strings.NewReader(log), signals, opts...)
				require.Equal(t, strings.Join(want, "|"), got.ticks+got.err, "%q of %q, timed: %v", signals, log, opts != nil)
			}
		}
	})
	require.Greater(t, compared, 500)
}

// BenchmarkRelease reads each log with both readers in turn, and reports the ratio of their best times.
func BenchmarkRelease(b *testing.B) {
	type reader interface{ Read() ([]float64, error) }
	took := func(r reader, err error) time.Duration {
		start := time.Now()
		for err == nil {
			_, err = r.Read()
		}
		require.Equal(b, io.EOF, err)
		return time.Since(start)
	}
	const rows = 20_000
	signals := []string{"p", "q", "x"}
	for _, w := range workloads {
		log := w.log(rows)
		var opts []old.Option
		if w.opts != nil {
			opts = []old.Option{old.WithTime("t", time.Second), old.WithTimeUnit(time.Second)}
		}
		b.Run(w.name, func(b *testing.B) {
			before, now := time.Hour, time.Hour
			for range b.N {
				before = min(before, took(old.NewReader(bytes.NewReader(log), signals, opts...)))
				now = min(now, took(NewReader(bytes.NewReader(log), signals, w.opts...)))
			}
			b.ReportMetric(float64(now)/rows, "ns/row")
			b.ReportMetric(float64(now)/float64(before), "now/release")
		})
	}
}
