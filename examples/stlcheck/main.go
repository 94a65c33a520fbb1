// Stlcheck checks a log against timed requirements, and says what broke, when and why.
//
// Usage:
//
//	stlcheck [flags] SPEC LOG...
//	stlcheck [flags] -e FORMULA LOG...
//	stlcheck -lustre SPEC
//
// LOG is CSV, TSV or JSON Lines, gzipped or not, or - for standard input. The
// exit code is 0 if every requirement is satisfied or held, 1 if any is
// violated, else 3 if any is undecided, and 2 for bad use or input. The README
// of this folder is the manual.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck"
)

const (
	exitPassed    = 0
	exitViolated  = 1
	exitBadInput  = 2
	exitUndecided = 3
)

// spareMemory is for what -memory does not cover: the spec, the reading and the reports.
const spareMemory = 64 << 20

func main() {
	os.Exit(run(os.Args[1:], console{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

// run is the whole command. It returns the exit code.
func run(args []string, c console) int {
	line, err := parseCommandLine(args)
	if errors.Is(err, flag.ErrHelp) {
		printUsage(c.out)
		return exitPassed
	}
	if err != nil {
		c.say(err.Error())
		fmt.Fprintf(c.err, "\n%s\n       stlcheck -help\n", synopsis)
		return exitBadInput
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		// With no limit, Go lets garbage grow as large as all that is in use.
		oldLimit := debug.SetMemoryLimit(line.memory + line.memory/4 + spareMemory)
		defer debug.SetMemoryLimit(oldLimit)
	}

	code, err := execute(c, line)
	if err != nil {
		c.sayError(err)
		return exitBadInput
	}
	return code
}

// execute does what a valid command line asks. The exit code counts only if there is no error.
func execute(c console, line *commandLine) (int, error) {
	spec, err := line.specText()
	if err != nil {
		return exitBadInput, err
	}
	if line.lustre {
		return exitPassed, writeLustre(c, line, spec)
	}
	report, err := checkLogs(c, line, spec)
	if report == nil {
		return exitBadInput, err
	}
	// What was found before a fault in a log is still written.
	if err := errors.Join(err, writeReport(c, line, report)); err != nil {
		return exitBadInput, err
	}
	return exitCode(c, report), nil
}

// writeReport writes the page first, since printing may fail, or wait for ever on a pager.
func writeReport(c console, line *commandLine, report *logcheck.Report) error {
	var pageErr, printErr error
	if line.html != "" {
		pageErr = writePage(line.html, report.WriteHTML)
	}
	if line.json {
		printErr = report.WriteJSON(c.out)
	} else if report.Ticks() > 0 {
		printErr = report.WriteText(c.out)
	}
	return errors.Join(pageErr, printErr)
}

// exitCode returns the code for logs that were read to their end.
func exitCode(c console, report *logcheck.Report) int {
	err := report.Err()
	switch {
	case err == nil:
		return exitPassed
	case hasOutcome(report, check.Violated):
		return exitViolated
	case hasOutcome(report, check.Undecided):
		return exitUndecided
	default:
		c.say(err.Error()) // Only -strict objects, which the report does not show.
		return exitUndecided
	}
}

func hasOutcome(report *logcheck.Report, outcome check.Outcome) bool {
	for _, result := range report.Results() {
		if result.Outcome == outcome {
			return true
		}
	}
	return false
}
