//go:build ignore

package trace

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	first "github.com/tristl/first/stl/trace"
	release "github.com/tristl/release/stl/trace"
	"pgregory.net/rapid"
)

// Run these tests with: .ci/bench ./stl/trace -run Release -bench '^$'

var oddCell = rapid.SampledFrom([]string{
	"", "0", "1", "2", "3", "4", "0.5", "0,5", "1.234", "1e-3", " 1", `"1"`, `"a"`, "#", "# 1", "#N/A", "# x",
	"x", "y", "t", "Log of x y", "sum", "m", "on", "10:00:00", "10:00:01.5", "2024-03-05T10:00:00Z", "NaN", "note",
})

// drawTable returns a table of three rows. It may have titles above it, and one line of random cells.
func drawTable(t *rapid.T, separators string) string {
	separator := string(rapid.SampledFrom([]rune(separators)).Draw(t, "separator"))
	oddLine := func() string { return strings.Join(rapid.SliceOfN(oddCell, 0, 5).Draw(t, "line"), separator) }

	var lines []string
	for range rapid.IntRange(0, 2).Draw(t, "titles") {
		lines = append(lines, oddLine())
	}
	names := rapid.Permutation([]string{"t", "x", "y", "note"}).Draw(t, "header")
	lines = append(lines, strings.Join(names, separator))
	for i := range 3 {
		lines = append(lines, strings.Repeat(fmt.Sprint(i, separator), 3)+oddCell.Draw(t, "cell"))
	}
	if rapid.Bool().Draw(t, "odd line") {
		lines[rapid.IntRange(0, len(lines)-1).Draw(t, "where")] = oddLine()
	}
	return strings.Join(lines, "\n") + "\n"
}

// A request is what a Reader of any version is asked for.
type request struct {
	log, signals string
	timed        bool // by the column t, in seconds
}

func drawRequest(t *rapid.T, separators string) request {
	return request{
		log:     drawTable(t, separators),
		signals: rapid.SampledFrom([]string{"x y", "x", "t", ""}).Draw(t, "signals"),
		timed:   rapid.Bool().Draw(t, "timed"),
	}
}

func (r request) readNow() outcome {
	var opts []Option
	if r.timed {
		opts = every(time.Second)
	}
	return readAll(strings.NewReader(r.log), r.signals, opts...)
}

func (r request) readWithLastRelease() outcome {
	var opts []release.Option
	if r.timed {
		opts = append(opts, release.WithTime("t", time.Second), release.WithTimeUnit(time.Second))
	}
	reader, err := release.NewReader(strings.NewReader(r.log), strings.Fields(r.signals), opts...)
	if err != nil {
		return outcome{err: err.Error()}
	}
	return drain(reader)
}

func (r request) readWithFirstRelease() outcome {
	var opts []first.Option
	if r.timed {
		opts = append(opts, first.WithTime("t", time.Second), first.WithTimeUnit(time.Second))
	}
	reader, err := first.NewReader(strings.NewReader(r.log), strings.Fields(r.signals), opts...)
	if err != nil {
		return outcome{err: err.Error()}
	}
	return drain(reader)
}

// TestReadsWhatTheReleaseReads checks that a log which the last release read gives the same ticks, lines
// and warnings. One that it refused is refused still, unless it ends in a footer.
func TestReadsWhatTheReleaseReads(t *testing.T) {
	read := 0
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			r := drawRequest(t, separators+" ")
			want := r.readWithLastRelease()
			got := r.readNow()
			switch {
			case want.err == "":
				require.Equal(t, want, got, "%#v", r)
				read++
			case got.err == "":
				require.Contains(t, strings.Join(got.warnings, " "), "after the last row", "%#v", r)
				require.Equal(t, want.ticks, got.ticks, "%#v", r)
			}
		}
	})
	require.Greater(t, read, 500, "too few of the logs are readable")
}

// TestReadsWhatTheFirstReleaseReads checks that a log which the first release read with no warning
// gives the same ticks. That release knew fewer forms, so its errors are not compared.
func TestReadsWhatTheFirstReleaseReads(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			r := drawRequest(t, separators)
			want := r.readWithFirstRelease()
			// It wrongly took a row for a comment if the first cell was empty and the next began with #.
			if want.err != "" || len(want.warnings) > 0 || strings.Contains(r.log, "\t#") {
				continue
			}
			compared++
			got := r.readNow()
			require.Empty(t, got.err, "%#v", r)
			require.Equal(t, want.ticks, got.ticks, "%#v", r)
		}
	})
	require.Greater(t, compared, 500, "too few of the logs are readable")
}

const benchmarkRows = 20_000

// reportRatio runs two readings of a log in turn, and reports the ratio of their best times.
func reportRatio(b *testing.B, readWithRelease, readNow func() error) {
	timeOf := func(read func() error) time.Duration {
		start := time.Now()
		require.Equal(b, io.EOF, read())
		return time.Since(start)
	}
	before := time.Hour
	now := time.Hour
	for range b.N {
		before = min(before, timeOf(readWithRelease))
		now = min(now, timeOf(readNow))
	}
	b.ReportMetric(float64(now)/benchmarkRows, "ns/row")
	b.ReportMetric(float64(now)/float64(before), "now/release")
}

// BenchmarkRelease compares the time of a Reader with that of the last release.
func BenchmarkRelease(b *testing.B) {
	readToEnd := func(reader tickReader, err error) error {
		for err == nil {
			_, err = reader.Read()
		}
		return err
	}
	signals := []string{"p", "q", "x"}
	for _, w := range workloads {
		log := w.log(benchmarkRows)
		var opts []release.Option
		if w.opts != nil {
			opts = append(opts, release.WithTime("t", time.Second), release.WithTimeUnit(time.Second))
		}
		b.Run(w.name, func(b *testing.B) {
			reportRatio(b,
				func() error { return readToEnd(release.NewReader(bytes.NewReader(log), signals, opts...)) },
				func() error { return readToEnd(NewReader(bytes.NewReader(log), signals, w.opts...)) })
		})
	}
}

// BenchmarkReleaseRows does the same for Rows.
func BenchmarkReleaseRows(b *testing.B) {
	readToEnd := func(rows interface{ Next() error }, err error) error {
		for err == nil {
			err = rows.Next()
		}
		return err
	}
	for _, w := range rowWorkloads {
		log := w.log(benchmarkRows)
		columns := parseColumns(w.columns)
		var oldColumns []release.Column
		for _, column := range columns {
			oldColumns = append(oldColumns, release.Column(column))
		}
		b.Run(w.name, func(b *testing.B) {
			reportRatio(b,
				func() error { return readToEnd(release.NewRows(bytes.NewReader(log), "t", oldColumns)) },
				func() error { return readToEnd(NewRows(bytes.NewReader(log), "t", columns)) })
		})
	}
}
