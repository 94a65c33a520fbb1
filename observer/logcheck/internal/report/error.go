package report

import (
	"errors"
	"fmt"
	"strings"
)

// mostErrorLines keeps the error about thousands of keys or requirements short enough to read.
const mostErrorLines = 50

// FailuresAsError returns an error with a line for each requirement that a log or a key does not pass, or else nil.
// It leaves out those that are undecided where the reading stopped, so the caller must report r.Err too.
func (r Report) FailuresAsError() error {
	var lines []string
	if len(r.Keys) == 0 {
		lines = r.failureLines()
	}
	for _, run := range r.Keys {
		lines = append(lines, r.onlyKey(run).failureLines()...)
	}
	if len(lines) == 0 {
		return nil
	}
	if more := len(lines) - mostErrorLines; more > 0 {
		lines = append(lines[:mostErrorLines], fmt.Sprintf("and %d more", more))
	}
	return errors.New(strings.Join(lines, "\n"))
}

// failureLines describes the results of one run that do not pass. If its log could not be read
// to the end, that is why any are undecided, and the log's own error says so once for all.
func (r Report) failureLines() []string {
	var lines []string
	for _, result := range r.Results {
		if result.passes() || !result.isViolated() && r.Err != nil {
			continue
		}
		line := fmt.Sprintf("%s: %s is %v", r.Log, result.Requirement, result.Outcome)
		switch {
		case result.First != nil:
			line += " at " + r.describeTickInFull(result.First.From, 0)
		case len(result.Warnings) > 0:
			line += ": " + result.Warnings[0]
		}
		lines = append(lines, Printable(line))
	}
	return lines
}
