package report

import (
	"encoding/xml"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func junitOf(t *testing.T, r Report) junitReport {
	var text strings.Builder
	require.NoError(t, r.WriteJUnit(&text))
	var parsed junitReport
	require.NoError(t, xml.Unmarshal([]byte(text.String()), &parsed))
	return parsed
}

func TestJUnitHasACaseForEachRequirementAndKey(t *testing.T) {
	const spec = "require low: always x < 5 require some: always x > 0"
	r := Report{Log: "log.csv", By: "car"}
	r.SetKeys([]Run{runOf(spec, "a", 1, 2), runOf(spec, "b", 1, 9), runOf(spec, "c", 1, math.NaN(), 1)})
	got := junitOf(t, r)
	assert.Equal(t, junitCounts{Tests: 6, Failures: 3}, got.junitCounts)
	require.Len(t, got.Suites, 3)
	assert.Equal(t, junitCounts{Tests: 2}, got.Suites[0].junitCounts)

	violated := got.Suites[1].Cases[0]
	assert.Equal(t, "low", violated.Name)
	assert.Equal(t, "log.csv, car b", violated.Suite)
	assert.Equal(t, "violated: 1 violation; worst margin -4 at tick 1", violated.Failure.Message)
	assert.Contains(t, violated.Failure.Details, "x < 5  is false at tick 1: x = 9\n")
	assert.Equal(t, "undecided", got.Suites[2].Cases[0].Failure.Type)
}

func TestJUnitFailsOnlyTheLogThatCouldNotBeRead(t *testing.T) {
	broken := runOf(below5, "b.csv", 1)
	broken.Err = errors.New("b.csv:3: bad row")
	r := Report{By: "log", Each: true, Err: broken.Err}
	r.SetKeys([]Run{runOf(below5, "a.csv", 1), broken})
	got := junitOf(t, r)
	assert.Equal(t, junitCounts{Tests: 2, Errors: 1}, got.junitCounts)
	assert.Equal(t, "b.csv", got.Suites[1].Name)
	assert.Equal(t, "b.csv:3: bad row", got.Suites[1].Cases[0].Error.Message)

	r.Each = false // Keys share a log, so its fault is that of them all.
	assert.Equal(t, 2, junitOf(t, r).Errors)
}

func TestJUnitFailsWhereAStrictCheckObjects(t *testing.T) {
	var r Report
	r.SetRun(runOf(below5, "", 1))
	r.Warnings = []string{"odd"}
	assert.Zero(t, junitOf(t, r).Failures)
	r.Objection = errors.New("there are warnings")
	got := junitOf(t, r)
	assert.Equal(t, 1, got.Failures)
	assert.Equal(t, "warning: odd\n", got.Suites[1].Cases[0].Failure.Details)
}

func TestJUnitKeepsTextAsText(t *testing.T) {
	const given = "\"/><testcase>]]>&amp;\x00\x1b[2J\n\u202e\uffff\xff"
	const shown = "\"/><testcase>]]>&amp;\ufffd\ufffd[2J\ufffd\ufffd\ufffd\ufffd"
	r := Report{Log: given, Err: errors.New(given)}
	r.SetRun(runOf(below5, "", 1))
	r.Results[0].Requirement = given
	r.Warnings = []string{given}
	suite := junitOf(t, r).Suites[0]
	require.Len(t, suite.Cases, 1)
	assert.Equal(t, shown, suite.Name)
	assert.Equal(t, shown, suite.Cases[0].Name)
	assert.Equal(t, shown, suite.Cases[0].Error.Message)
	assert.Equal(t, "warning: "+shown+"\n", suite.Warnings)
}
