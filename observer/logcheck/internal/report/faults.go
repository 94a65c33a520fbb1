package report

import (
	"errors"
	"fmt"
	"strings"
)

// mostFaultLines keeps the error about thousands of keys or requirements short enough to read.
const mostFaultLines = 50

// Faults returns an error with a line for each requirement that a log or a key does not pass, or nil if all pass.
func (r Report) Faults() error {
	var lines []string
	if len(r.Keys) == 0 {
		lines = r.faultLines()
	}
	for _, run := range r.Keys {
		lines = append(lines, r.only(run).faultLines()...)
	}
	if len(lines) == 0 {
		return nil
	}
	if more := len(lines) - mostFaultLines; more > 0 {
		lines = append(lines[:mostFaultLines], fmt.Sprintf("and %d more", more))
	}
	return errors.New(strings.Join(lines, "\n"))
}

// faultLines describes the results of one run that do not pass. If its log could not be read
// to the end, that is why any are undecided, and the log's own error says so once for all.
func (r Report) faultLines() []string {
	var lines []string
	for _, result := range r.Results {
		if result.passes() || !result.isViolated() && r.Err != nil {
			continue
		}
		line := fmt.Sprintf("%s: %s is %v", r.Log, result.Requirement, result.Outcome)
		switch {
		case result.First != nil:
			line += " at " + r.describeTick(result.First.From, 0)
		case len(result.Warnings) > 0:
			line += ": " + result.Warnings[0]
		}
		lines = append(lines, Printable(line))
	}
	return lines
}
