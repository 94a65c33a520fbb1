// Stlcheck checks a log against timed requirements, and says what broke, when and why.
//
// Usage:
//
//	stlcheck [flags] SPEC LOG...
//	stlcheck [flags] -e FORMULA LOG...
//	stlcheck [flags] -list LOG...
//	stlcheck [flags] -analyze SPEC
//	stlcheck -lustre SPEC
//
// LOG is CSV, TSV, JSON, ULog, DataFlash, MCAP or Parquet, gzipped or not, or
// - for standard input. The exit code is 0 if every requirement is satisfied or
// held, 1 if any is violated, else 3 if any is undecided, and 2 for bad use or
// input. The README of this folder is the manual.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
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
		oldLimit := debug.SetMemoryLimit(line.processMemory())
		defer debug.SetMemoryLimit(oldLimit)
	}

	code, err := execute(c, line)
	if err != nil {
		c.sayError(err)
		return exitBadInput
	}
	return code
}

// processMemory returns the bytes that the whole process should stay under.
func (l *commandLine) processMemory() int64 {
	checks := int64(1)
	if l.each {
		checks = int64(max(1, min(runtime.GOMAXPROCS(0), len(l.logs)))) // So many run at once.
	}
	limit := min(l.memory, maxMemory/checks) * checks
	return limit + limit/4 + spareMemory
}

// execute does what a valid command line asks. The exit code counts only if there is no error.
func execute(c console, line *commandLine) (int, error) {
	if line.list {
		return exitPassed, listSignals(c, line)
	}
	spec, err := line.specText()
	if err != nil {
		return exitBadInput, err
	}
	if line.analyze {
		return analyze(c, line, spec)
	}
	if line.lustre {
		return exitPassed, writeLustre(c, line, spec)
	}
	report, err := checkLogs(c, line, spec)
	if report == nil {
		return exitBadInput, err
	}
	// What was found before a fault in a log is still written.
	if err := errors.Join(err, writeReport(c, line, report, err == nil)); err != nil {
		return exitBadInput, err
	}
	return exitCode(c, report), nil
}

// writeReport writes the files first, since printing may fail, or wait for ever on a pager.
// It prints no text if a fault came before anything was judged, since the error says all.
func writeReport(c console, line *commandLine, report *logcheck.Report, logsWereRead bool) error {
	var faults []error
	for _, file := range line.outputs() {
		faults = append(faults, file.save(report))
	}
	if line.json {
		faults = append(faults, report.WriteJSON(c.out))
	} else if logsWereRead || report.Ticks() > 0 {
		faults = append(faults, report.WriteText(c.out))
	}
	return errors.Join(faults...)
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
