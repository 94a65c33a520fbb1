//go:build unix

package speccheck

import (
	"context"
	"encoding/csv"
	"fmt"
	"maps"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
	"github.com/tristl/tristl/stl"
)

// processorTime returns the time that this process and its ended children have used.
func processorTime(b *testing.B) time.Duration {
	var total time.Duration
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var usage syscall.Rusage
		require.NoError(b, syscall.Getrusage(who, &usage))
		total += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	return total
}

func folderOf(b *testing.B, variable string) string {
	z3test.Need(b)
	folder := os.Getenv(variable)
	if folder == "" {
		b.Skip(variable + " is not set")
	}
	return folder
}

func BenchmarkSuite100(b *testing.B) {
	text, err := os.ReadFile(filepath.Join(folderOf(b, "TRISTL_TRACES"), "suite100.stl"))
	require.NoError(b, err)
	spec, err := stl.ParseSpec(string(text))
	require.NoError(b, err)
	start := processorTime(b)
	for range b.N {
		report, err := Run(context.Background(), spec, WithTimeout(time.Hour))
		require.NoError(b, err)
		require.NoError(b, report.Err())
	}
	b.ReportMetric((processorTime(b)-start).Seconds()/float64(b.N), "cpu-s/op")
}

var (
	bars    = regexp.MustCompile(`\|([^|]+)\|`)
	release = regexp.MustCompile(` R(\[\d+,\d+\]) `)
)

// fromSTLSat translates a formula of stlsat. It has |x| for abs(x), and always writes "(f R[a,b] g)" in parentheses.
func fromSTLSat(text string) string {
	text = bars.ReplaceAllString(strings.ReplaceAll(text, "||", " or "), "abs($1)")
	for at := release.FindStringSubmatchIndex(text); at != nil; at = release.FindStringSubmatchIndex(text) {
		from, to := enclosing(text, at[0], -1), enclosing(text, at[0], +1)
		dual := fmt.Sprintf("not ((not (%s)) until%s (not (%s)))", text[from+1:at[0]], text[at[2]:at[3]], text[at[1]:to])
		text = text[:from+1] + dual + text[to:]
	}
	return text
}

// enclosing returns the place of the first parenthesis in a direction that has no partner on the way there.
func enclosing(text string, place, direction int) int {
	for depth := 0; place >= 0 && place < len(text); place += direction {
		depth += direction * (strings.Count(text[place:place+1], "(") - strings.Count(text[place:place+1], ")"))
		if depth < 0 {
			break
		}
	}
	return place
}

func readTable(b *testing.B, path string) [][]string {
	file, err := os.Open(path)
	require.NoError(b, err)
	defer file.Close() //nolint:errcheck // It is only read.
	rows, err := csv.NewReader(file).ReadAll()
	require.NoError(b, err)
	return rows[1:]
}

// answerAll asks whether each file is satisfiable. An answer counts if it takes at most a limit of processor time.
func answerAll(b *testing.B, paths []string, published map[string]string, limit time.Duration) {
	const patience = 10 // On a busy machine, the clock runs on while the processor does other work.
	answered := 0
	var slowest time.Duration
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(b, err)
		spec, err := stl.ParseRequirement("formula", fromSTLSat(string(text)))
		require.NoError(b, err, path)

		start := processorTime(b)
		ctx, cancel := context.WithTimeout(context.Background(), patience*limit)
		var pool z3.Pool
		a := newAnalysis(&pool, spec)
		a.decideSatisfiability(ctx, patience*limit)
		report := a.report(ctx.Err())
		cancel()
		pool.Close()
		took := processorTime(b) - start

		if report.Satisfiable != nil {
			require.Equal(b, published[path] == "sat", *report.Satisfiable, path)
		}
		if report.Satisfiable == nil || took > limit {
			fmt.Printf("%s (%s) is not answered after %v: %v\n", filepath.Base(path), published[path], took, report.Findings[0].Message)
			continue
		}
		answered++
		slowest = max(slowest, took)
	}
	b.ReportMetric(float64(answered), "answered")
	b.ReportMetric(float64(len(paths)), "specs")
	b.ReportMetric(slowest.Seconds(), "slowest-cpu-s")
}

func BenchmarkSTLSatWritten(b *testing.B) {
	resources := filepath.Join(folderOf(b, "TRISTL_STLSAT"), "resources")
	files := map[string]string{"cars": "car", "batteries": "battery", "mtl_requirements": "mtl", "req_cps": "cps"}
	published := map[string]string{}
	for _, row := range readTable(b, filepath.Join(resources, "results", "stl_benchmarks_results.csv")) {
		name := row[0]
		if file, ok := files[name]; ok {
			name = file
		}
		const answerColumn = 6 // That solver answers all ten.
		published[filepath.Join(resources, "benchmarks", name+".stl")] = row[answerColumn]
	}
	answerAll(b, slices.Sorted(maps.Keys(published)), published, 20*time.Second)
}

func BenchmarkSTLSatRandom(b *testing.B) {
	const sampleSize = 120
	resources := filepath.Join(folderOf(b, "TRISTL_STLSAT"), "resources")
	answers := map[string][]string{}
	for _, solver := range []string{"stlsat", "stlsat_fol", "stlsat_smt", "stltree"} {
		for _, set := range []string{"random", "random0"} {
			for _, row := range readTable(b, filepath.Join(resources, "results", "STL", solver+"_"+set+".csv")) {
				if answer := row[3]; answer == "sat" || answer == "unsat" {
					path := filepath.Join(resources, "benchmarks", set, filepath.Base(row[0]))
					answers[path] = append(answers[path], answer)
				}
			}
		}
	}
	published := map[string]string{}
	for path, given := range answers {
		if len(given) >= 2 && slices.Min(given) == slices.Max(given) {
			published[path] = given[0]
		}
	}
	paths := slices.Sorted(maps.Keys(published))
	rand.New(rand.NewSource(1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	answerAll(b, paths[:sampleSize], published, 5*time.Second)
}
