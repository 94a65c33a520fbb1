package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachGoesOnPastALogThatCannotBeRead(t *testing.T) {
	logs := files{"bad.csv": "x\n9\n", "good.csv": "x\n1\n"}.save(t)
	absent := filepath.Join(t.TempDir(), "absent.csv")
	got := stlcheck("", "-each", "-json", "-e", "always x < 5", absent, logs[0], logs[1])
	assert.Equal(t, exitBadInput, got.code)
	assert.Contains(t, got.err, "absent.csv")
	var outcomes []string
	for _, log := range got.json(t).Keys {
		outcomes = append(outcomes, log.Requirements[0].Outcome)
	}
	assert.Equal(t, []string{"undecided", "violated", "held"}, outcomes)
}

func TestListNeedsNoSpec(t *testing.T) {
	got := stlcheck("t,x\n0,1\n2,-Inf\n", timed("-list", "-json", "-")...)
	require.Equal(t, exitPassed, got.code, got)
	var listing struct{ Signals []map[string]any }
	require.NoError(t, json.Unmarshal([]byte(got.out), &listing))
	assert.Equal(t, map[string]any{"name": "x", "rate": 0.5, "count": 2.0, "missing": 0.0, "min": "-Infinity", "max": 1.0},
		listing.Signals[1])

	got = stlcheck("x\n1\n", "-list", filepath.Join(t.TempDir(), "absent.csv"), "-")
	assert.Equal(t, exitBadInput, got.code)
	assert.Contains(t, got.out, "standard input: 1 signal")
}

func TestJUnitHasACaseForEachRequirementAndLog(t *testing.T) {
	results := filepath.Join(t.TempDir(), "results.xml")
	logs := files{"a.csv": "x\n9\n", "b.csv": "x\n1\n"}
	got := checkFiles(t, "require low: always x < 5\nrequire high: always x > 0", logs, "-each", "-junit", results)
	require.Equal(t, exitViolated, got.code, got)
	text := readFile(t, results)
	assert.Equal(t, 4, strings.Count(text, "<testcase"))
	assert.Equal(t, 1, strings.Count(text, "<failure"))
	assert.Contains(t, text, "x = 9")

	log := tempFile(t, "log.csv", "x\n1\n")
	assert.Contains(t, stlcheck("", "-junit", log, "-e", "always x", log).err, "would overwrite an input")
}
