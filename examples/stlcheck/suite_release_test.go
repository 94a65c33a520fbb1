//go:build ignore

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// A contender is a built stlcheck, and its best run so far by each measure.
type contender struct {
	binary           string
	clock, processor time.Duration
	found            results
}

func (c *contender) run(b *testing.B, spec, log string) {
	start := time.Now()
	out, processor, _ := measure(b, c.binary, "-json", spec, log)
	clock := time.Since(start)
	c.clock = min(clock, cmp.Or(c.clock, clock))
	c.processor = min(processor, cmp.Or(c.processor, processor))
	c.found = outcome{out: out}.json(b)
}

// runInTurns runs ours and the others b.N times each. Their counts and margins must agree.
func runInTurns(b *testing.B, spec, log string, ours *contender, others ...*contender) {
	for range b.N {
		ours.run(b, spec, log)
		for _, other := range others {
			other.run(b, spec, log)
			require.Len(b, ours.found.Requirements, len(other.found.Requirements))
			for i, want := range other.found.Requirements {
				got := ours.found.Requirements[i]
				require.Equal(b, want.Violations, got.Violations, want.Name)
				require.Equal(b, want.Margin, got.Margin, want.Name)
			}
		}
	}
	b.ReportMetric(float64(ours.clock), "ns/op")
}

// makeSuite returns what the generator of the benchmark prints.
func makeSuite(b *testing.B, args ...string) []byte {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		b.Skip("TRISTL_SHARED is not set")
	}
	text, err := exec.Command(filepath.Join(shared, "bench", "make-suite"), args...).Output()
	require.NoError(b, err)
	return text
}

// suiteLog writes the generator's 200,000 rows so many times over, and returns the path of the file.
func suiteLog(b *testing.B, times int) string {
	header, body, _ := bytes.Cut(makeSuite(b, "trace"), []byte("\n"))
	file, err := os.Create(filepath.Join(b.TempDir(), "log.csv"))
	require.NoError(b, err)
	_, err = fmt.Fprintf(file, "%s\n", header)
	for i := 0; i < times && err == nil; i++ {
		_, err = file.Write(body)
	}
	require.NoError(b, err)
	require.NoError(b, file.Sync()) // Otherwise the writing would go on beside the runs.
	require.NoError(b, file.Close())
	return file.Name()
}

const (
	lastRelease  = "github.com/tristl/release/examples/stlcheck"
	firstRelease = "github.com/tristl/first/examples/stlcheck"
)

// BenchmarkMillionRows reports how many times as fast as the last release this command is, by the
// clock and by processor time. The first needs two idle cores. GOMAXPROCS=1 gives the figure for one.
func BenchmarkMillionRows(b *testing.B) {
	log := suiteLog(b, 5)
	ourBinary, lastBinary := build(b, "."), build(b, lastRelease)
	for _, requirements := range []string{"10", "100"} {
		spec := tempFile(b, "spec", string(makeSuite(b, "spec", requirements)))
		b.Run("requirements="+requirements, func(b *testing.B) {
			ours, last := &contender{binary: ourBinary}, &contender{binary: lastBinary}
			runInTurns(b, spec, log, ours, last)
			b.ReportMetric(float64(last.clock)/float64(ours.clock), "x-by-clock")
			b.ReportMetric(float64(last.processor)/float64(ours.processor), "x-by-processor")
		})
	}
}

// BenchmarkAgainstRelease compares the processor time with that of both releases, on 1,000 requirements.
func BenchmarkAgainstRelease(b *testing.B) {
	spec := tempFile(b, "spec", string(makeSuite(b, "spec", "1000")))
	ours := &contender{binary: build(b, ".")}
	last := &contender{binary: build(b, lastRelease)}
	first := &contender{binary: build(b, firstRelease)}
	runInTurns(b, spec, suiteLog(b, 1), ours, last, first)
	b.ReportMetric(float64(last.processor)/float64(ours.processor), "x-as-fast-as-last")
	b.ReportMetric(float64(first.processor)/float64(ours.processor), "x-as-fast-as-first")
}
