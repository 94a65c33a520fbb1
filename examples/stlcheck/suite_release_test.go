//go:build ignore

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// BenchmarkAgainstRelease times this command, the last release and the first in turns on 1,000
// requirements, and compares the best run of each. Their counts and margins must agree.
func BenchmarkAgainstRelease(b *testing.B) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		b.Skip("TRISTL_SHARED is not set")
	}
	generate := func(args ...string) string {
		text, err := exec.Command(filepath.Join(shared, "bench", "make-suite"), args...).Output()
		require.NoError(b, err)
		return tempFile(b, args[0], string(text))
	}
	spec := generate("spec", "1000")
	log := generate("trace")

	type contender struct {
		binary string
		best   time.Duration
		found  results
	}
	ours := &contender{binary: build(b, "."), best: time.Hour}
	last := &contender{binary: build(b, "github.com/tristl/release/examples/stlcheck"), best: time.Hour}
	first := &contender{binary: build(b, "github.com/tristl/first/examples/stlcheck"), best: time.Hour}
	for range b.N {
		for _, c := range []*contender{ours, last, first} {
			out, elapsed, _ := measure(b, c.binary, "-json", spec, log)
			c.best = min(c.best, elapsed)
			c.found = outcome{out: out}.json(b)
			for i, want := range c.found.Requirements {
				got := ours.found.Requirements[i]
				require.Equal(b, want.Violations, got.Violations, want.Name)
				require.Equal(b, want.Margin, got.Margin, want.Name)
			}
		}
	}
	b.ReportMetric(float64(ours.best), "ns/op")
	b.ReportMetric(float64(last.best)/float64(ours.best), "x-as-fast-as-last")
	b.ReportMetric(float64(first.best)/float64(ours.best), "x-as-fast-as-first")
}
