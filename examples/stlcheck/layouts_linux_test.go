package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

//nolint:unparam // The comparison with the releases, which has a build tag, builds other packages.
func build(b *testing.B, pkg string) string {
	binary := filepath.Join(b.TempDir(), "stlcheck")
	out, err := exec.Command("go", "build", "-o", binary, pkg).CombinedOutput()
	require.NoError(b, err, string(out))
	return binary
}

var violationCounts = regexp.MustCompile(`(?m)^  \d+ violations?`)

// BenchmarkLayouts times the same samples in each layout, in turns, and reports
// the time a row in the best run of each, against a plain log with -time.
func BenchmarkLayouts(b *testing.B) {
	const ticks, keys = 300_000, 100
	source := filepath.Join(b.TempDir(), "source.csv")
	late, low := writeBenchmarkLog(b, source, ticks)
	lines := strings.Split(readFile(b, source), "\n")[1:]
	cell := func(tick int, signal rune) string {
		return strings.Split(lines[tick], ",")[strings.IndexRune("pqsx", signal)]
	}
	stamp := func(tick int) string { return fmt.Sprintf("%d.%02d", 1_700_000_000+tick/100, tick%100) }
	merged, byName := files{}, "t,name,value\n"
	for _, signal := range "pqx" {
		merged[string(signal)] = fmt.Sprintf("t,%c\n", signal) + rows(ticks, func(i int) string { return stamp(i) + "," + cell(i, signal) })
		byName += rows(ticks, func(i int) string { return fmt.Sprintf("%s,%c,%s", stamp(i), signal, cell(i, signal)) })
	}
	long := "t,name,value\n" + rows(3*ticks, func(i int) string {
		signal := rune("pqx"[i%3])
		return fmt.Sprintf("%s,%c,%s", stamp(i/3), signal, cell(i/3, signal))
	})
	keyed := "t,id,p,q,s,x\n" + rows(ticks, func(i int) string {
		return fmt.Sprintf("%s,unit%d,%s", stamp(i/keys), i%keys, lines[i%keys*(ticks/keys)+i/keys])
	})
	plain := "t,p,q,s,x\n" + rows(ticks, func(i int) string { return stamp(i) + "," + lines[i] })
	runs := []struct {
		name string
		rows int
		args []string
		best time.Duration
	}{
		{name: "plain", rows: ticks, args: files{"log": plain}.save(b)},
		{name: "merged", rows: 3 * ticks, args: merged.save(b)},
		{name: "long", rows: 3 * ticks, args: append(files{"log": long}.save(b), "-long", "name,value")},
		{name: "sorted", rows: 3 * ticks, args: append(files{"log": byName}.save(b), "-long", "name,value")},
		{name: "keyed", rows: ticks, args: append(files{"log": keyed}.save(b), "-by", "id")},
	}
	binary, common := build(b, "."), timed(tempFile(b, "spec.stl", benchmarkSpec), "-period", "10ms")
	for range b.N {
		for i, run := range runs {
			out, elapsed, _ := measure(b, binary, slices.Concat(common, run.args)...)
			if run.name == "keyed" { // whose cuts change the counts
				require.Contains(b, out, fmt.Sprintf("%d ticks of 10ms under %d keys: 2 violated", ticks, keys))
			} else {
				require.Equal(b, []string{fmt.Sprintf("  %d violations", late), fmt.Sprintf("  %d violations", low)}, violationCounts.FindAllString(out, -1))
			}
			runs[i].best = min(elapsed, cmp.Or(run.best, elapsed))
		}
	}
	plainRow := float64(runs[0].best) / ticks
	b.ReportMetric(plainRow, "ns/op")
	for _, run := range runs[1:] {
		b.ReportMetric(float64(run.best)/float64(run.rows)/plainRow, run.name+"-x-plain")
	}
}

// BenchmarkGrowth reports how much longer ten times the requirements take, each with a signal of its own.
func BenchmarkGrowth(b *testing.B) {
	binary, best := build(b, "."), map[int]time.Duration{}
	for range b.N {
		for _, n := range []int{1000, 10_000} {
			spec := rows(n, func(i int) string {
				return fmt.Sprintf("require r%d: always (x%[1]d > 5 -> eventually[0,9] x%[1]d < 2)", i)
			})
			line := func(cell func(int) string) string {
				return strings.ReplaceAll(strings.TrimSpace(rows(n, cell)), "\n", ",")
			}
			log := line(func(i int) string { return fmt.Sprint("x", i) }) + "\n" + rows(100, func(t int) string {
				return line(func(i int) string { return fmt.Sprint((t + i) / 6 % 10) })
			})
			out, elapsed, peak := measure(b, binary, "-html", filepath.Join(b.TempDir(), "page.html"), tempFile(b, "spec.stl", spec), tempFile(b, "log", log))
			require.Contains(b, out, fmt.Sprintf("%d violated", n))
			best[n] = min(elapsed, cmp.Or(best[n], elapsed))
			b.ReportMetric(peak, "peak-MiB")
		}
	}
	b.ReportMetric(float64(best[10_000]), "ns/op")
	b.ReportMetric(float64(best[10_000])/float64(best[1000]), "x-1000")
}
