package stl_test

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// readmeBetween returns the text of the README from the first start to the next end.
func readmeBetween(t *testing.T, start, end string) string {
	readme, err := os.ReadFile("README.md")
	require.NoError(t, err)
	_, text, found := strings.Cut(string(readme), start)
	require.True(t, found, start)
	text, _, _ = strings.Cut(text, end)
	return text
}

// everydayTable maps each need of the everyday table to its require statement.
func everydayTable(t *testing.T) map[string]string {
	row := regexp.MustCompile("(?m)^\\| (.*) \\| `(.*)` \\|$")
	table := map[string]string{}
	for _, match := range row.FindAllStringSubmatch(readmeBetween(t, "## Everyday requirements", "###"), -1) {
		table[match[1]] = match[2]
		if !strings.HasPrefix(match[2], "require ") {
			table[match[1]] = "require r: " + match[2]
		}
	}
	require.Greater(t, len(table), 25)
	return table
}

func TestTheReadmeGivesAdviceThatGetsNoWarning(t *testing.T) {
	for _, statement := range everydayTable(t) {
		assert.Empty(t, warningsOf(t, "period 10ms "+statement))
	}
	for _, start := range []string{"`stl.ParseSpec` reads it.", "### Lets with parameters", "### Repeats and ranges"} {
		assert.Empty(t, warningsOf(t, readmeBetween(t, start+"\n\n```", "```")))
	}
}

// cells returns one tick of 96 cells, of which one has the given voltage.
func cells(volts float64) explicit.Trace {
	trace := explicit.Trace{}
	for i := range 96 {
		trace[fmt.Sprintf("cell[%d].volts", i)] = []float64{3.7}
	}
	trace["cell[95].volts"][0] = volts
	return trace
}

func TestRecipesTellAFaultyRunFromAGoodOne(t *testing.T) {
	type run = explicit.Trace
	nan := math.NaN()
	logOf := func(texts ...string) run { return run{}.WithText("log", texts) }
	flight := []float64{0, 1, 1}
	goal := []float64{0, 10, 10, 10, 2}
	motors := func(rpm float64) run {
		return run{"motor[0].rpm": {1}, "motor[1].rpm": {1}, "motor[2].rpm": {1}, "motor[3].rpm": {rpm}}
	}
	table := everydayTable(t)
	for _, c := range []struct {
		need, period string
		good, faulty run
	}{
		{"no dropout", "250ms", run{"gps": {1, nan, nan, 0}}, run{"gps": {1, nan, nan, nan, 1}}},
		{"warms by", "1s", run{"temperature": {0, 2, nan, 6}}, run{"temperature": {0, 2, nan, 7}}},
		{"the fault bit", "1s", run{"status": {7, 16}}, run{"status": {7, 9}}},
		{"each alert", "10s", logOf("reading", "alert"), logOf("reading", "idle", "alert")},
		{"a cycle", "1s", run{"cycle": {0.009}}, run{"cycle": {0.01}}},
		{"the mean over", "5s", run{"current": {0, 9, 5, 0}}, run{"current": {0, 9, 5, 1}}},
		{"at most 3 starts", "10min", run{"running": {0, 1, 0, 1, 0, 1, 0, 0, 1}}, run{"running": {0, 1, 0, 1, 0, 1, 0, 1}}},
		{"above 8", "10min", run{"temperature": {9, 0, 9, 9}}, run{"temperature": {9, nan, 9, 9, 9}}},
		{"shakes", "1s", run{"flying": flight, "vibration": {99, 0, 0}}, run{"flying": flight, "vibration": {0, 99, 0}}},
		{"quick 95%", "1s", run{"latency": append(make([]float64, 19), 100)}, run{"latency": append(make([]float64, 18), 100)}},
		{"the sensor is never", "5s", run{"level": {1, 1, 2, 2}}, run{"level": {1, 2, 2, 2}}},
		{"overshoots", "1s", run{"goal": goal, "y": {0, 0, 11, 10, 10}}, run{"goal": goal, "y": {0, 0, 11.5, 10, 2}}},
		{"at most 3 errors", "1min", run{"errors": {50, 51, 0, 2}}, run{"errors": {50, 52, 0, 2}}},
		{"the cells", "1s", cells(3.75), cells(3.5)},
		{"no motor", "1s", motors(8999), motors(9000)},
	} {
		t.Run(c.need, func(t *testing.T) {
			text := "period " + c.period
			for need, statement := range table {
				if strings.HasPrefix(need, c.need) {
					text += " " + statement
				}
			}
			spec, err := stl.ParseSpec(text)
			require.NoError(t, err)
			last := spec.Requirements[len(spec.Requirements)-1]
			assert.NotEqual(t, kleene.False, judge(t, last, c.good))
			assert.Equal(t, kleene.False, judge(t, last, c.faulty))
		})
	}
}
