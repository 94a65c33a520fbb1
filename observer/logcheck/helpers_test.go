package logcheck

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
)

var (
	inSeconds      = WithTime("t", time.Second)
	inMilliseconds = WithTime("t", time.Millisecond)
	inNoUnit       = WithTime("t", 0)

	// Under a generous limit, a run clears megabytes of history, which would be most of the time of a random test.
	littleMemory = WithMemoryLimit(1 << 19)
)

// An ending is how a check came out, as stlcheck's exit code tells it.
type ending string

const (
	passed    ending = "passed"
	violated  ending = "violated"
	undecided ending = "undecided"
	badInput  ending = "bad input"
)

// An outcome is what Run returned.
type outcome struct {
	ending ending
	report *Report
	err    string
}

// files are the contents of logs, by name. They can be read twice, as files can.
type files map[string]string

func checkFiles(spec string, contents files, opts ...Option) outcome {
	var logs []Log
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		logs = append(logs, Reader(name, strings.NewReader(contents[name])))
	}
	return checkAll(spec, logs, opts...)
}

// checkPipe checks a live log.
func checkPipe(spec, log string, opts ...Option) outcome {
	return checkAll(spec, []Log{Reader("pipe", io.MultiReader(strings.NewReader(log)))}, opts...)
}

func checkAll(spec string, logs []Log, opts ...Option) outcome {
	report, err := Run(context.Background(), spec, logs, opts...)
	isViolated := func(result check.Result) bool { return result.Outcome == check.Violated }
	switch {
	case err != nil:
		return outcome{ending: badInput, report: report, err: err.Error()}
	case report.Err() == nil:
		return outcome{ending: passed, report: report}
	case slices.ContainsFunc(report.Results(), isViolated):
		return outcome{ending: violated, report: report}
	default:
		return outcome{ending: undecided, report: report}
	}
}

// text returns the report as text, and then the error.
func (o outcome) text() string {
	var text strings.Builder
	if o.report != nil {
		_ = o.report.WriteText(&text) // A Builder does not fail.
	}
	return text.String() + o.err
}

func (o outcome) String() string { return o.text() }

func (o outcome) json(t testing.TB) jsonReport {
	t.Helper()
	require.NotNil(t, o.report, o.err)
	var text strings.Builder
	require.NoError(t, o.report.WriteJSON(&text))
	var decoded jsonReport
	require.NoError(t, json.Unmarshal([]byte(text.String()), &decoded))
	return decoded
}

// A jsonReport is the JSON as a user's program would read it.
type jsonReport struct {
	Ticks        int64
	Warnings     []string
	Error        string
	Key          string
	Keys         []jsonReport
	Requirements []jsonRequirement
}

type jsonRequirement struct {
	Name, Outcome, Ribbon string
	Violations            int64
	DecidedAt             *int64 `json:"decided_at"`
	OpenTicks             int64  `json:"open_ticks"`
	GapTicks              int64  `json:"gap_ticks"`
	Margin                map[string]any
	Warnings              []string
	First                 *jsonViolation `json:"first_violation"`
}

type jsonViolation struct {
	Tick, Line int64
	KnownAt    int64 `json:"known_at"`
	KnownLine  int64 `json:"known_line"`
	Why        []struct {
		Formula string
		Verdict kleene.Value
		Ticks   [][2]int64
		Samples []struct {
			Signal   string
			Min, Max float64
			Ticks    [][2]int64
		}
	}
}

// rows returns n lines of a log.
func rows(n int, row func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(row(i) + "\n")
	}
	return b.String()
}

var lineNumber = regexp.MustCompile(`line \d+`)

// withoutLines returns warnings without the numbers of their lines.
func withoutLines(warnings []string) (bare []string) {
	for _, warning := range warnings {
		bare = append(bare, lineNumber.ReplaceAllString(warning, "line"))
	}
	return bare
}
