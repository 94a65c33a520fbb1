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

// BenchmarkAgainstRelease times both commands in turns on 1,000 requirements,
// and reports the best run of each. Their counts and margins must agree.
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
	spec, log := generate("spec", "1000"), generate("trace")
	binaries := []string{build(b, "."), build(b, "github.com/tristl/release/examples/stlcheck")}
	best := []time.Duration{time.Hour, time.Hour}
	for range b.N {
		var found [2]results
		for i, binary := range binaries {
			out, elapsed, _ := measure(b, binary, "-json", spec, log)
			found[i], best[i] = outcome{out: out}.json(b), min(best[i], elapsed)
		}
		for i, want := range found[1].Requirements {
			got := found[0].Requirements[i]
			require.Equal(b, want.Violations, got.Violations, want.Name)
			require.Equal(b, want.Margin, got.Margin, want.Name)
		}
	}
	b.ReportMetric(float64(best[0]), "ns/op")
	b.ReportMetric(float64(best[1])/float64(best[0]), "x-as-fast")
}
