package main

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// files are the contents of logs, by name.
type files map[string]string

// save writes the files to a new folder, and returns their paths.
func (f files) save(t testing.TB) (paths []string) {
	folder := t.TempDir()
	for _, name := range slices.Sorted(maps.Keys(f)) {
		paths = append(paths, filepath.Join(folder, name))
		require.NoError(t, os.WriteFile(paths[len(paths)-1], []byte(f[name]), 0o600))
	}
	return paths
}

// checkFiles runs a spec on some logs.
func checkFiles(t testing.TB, spec string, logs files, flags ...string) outcome {
	return stlcheck("", slices.Concat(flags, []string{tempFile(t, "spec.stl", spec)}, logs.save(t))...)
}

func TestCases(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, "testdata/logs.jsonl")), "\n") {
		var c struct {
			Part, Why, Spec, Outcome, Says string
			Files                          files
			Flags                          []string
			Exit                           int
			Violations                     *int64
		}
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		t.Run(c.Part+"/"+c.Why, func(t *testing.T) {
			got := checkFiles(t, c.Spec, c.Files, append(c.Flags, "-json")...)
			require.Equal(t, c.Exit, got.code, got)
			assert.Regexp(t, c.Says, got.out+got.err)
			assert.NotRegexp(t, "With[A-Z]", got.out+got.err, "advice names flags, not the library's options")
			if c.Outcome != "" {
				assert.Equal(t, c.Outcome, got.json(t).Requirements[0].Outcome, got)
			}
			if c.Violations != nil {
				assert.Equal(t, *c.Violations, got.json(t).Requirements[0].Violations, got)
			}
		})
	}
}

// The results of these cases were worked out with the readers that each format's own project has.
func TestRealLogs(t *testing.T) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		t.Skip("TRISTL_SHARED does not name the folder of the shared data")
	}
	folder := filepath.Join(shared, "data", "logs")
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, filepath.Join(folder, "cases.jsonl"))), "\n") {
		var c struct {
			Log, Spec string
			Flags     []string
			Exit      int
			Margin    *float64
			Within    float64
		}
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		t.Run(c.Log+"/"+c.Spec, func(t *testing.T) {
			got := stlcheck("", append(c.Flags, "-json", tempFile(t, "spec.stl", c.Spec), filepath.Join(folder, c.Log))...)
			require.Equal(t, c.Exit, got.code, got)
			if c.Margin != nil {
				assert.InDelta(t, *c.Margin, got.json(t).Requirements[0].Margin["hi"], c.Within, got)
			}
		})
	}
}
