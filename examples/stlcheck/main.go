// Stlcheck checks a log against timed requirements, and says what broke, when and why.
//
// Usage:
//
//	stlcheck [flags] SPEC LOG
//	stlcheck [flags] -e FORMULA LOG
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
	"io"
	"os"
	"strings"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/report"
)

const (
	exitPassed    = 0
	exitViolated  = 1
	exitBadInput  = 2
	exitUndecided = 3
)

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	os.Exit(run(os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr}))
}

// run is the whole command. It returns the exit code.
func run(args []string, c console) int {
	o, err := parseFlags(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		printUsage(c.out)
		return exitPassed
	case err != nil:
		return c.fail(fmt.Errorf("%w\n\n%s\n       stlcheck -help", err, synopsis))
	}
	spec, err := o.loadSpec()
	if err != nil {
		return c.fail(err)
	}
	if o.lustre {
		return c.fail(writeLustre(c, o, spec))
	}
	r, err := checkLog(c, o, spec)
	if err != nil {
		return c.fail(err)
	}
	return exitCode(r)
}

func exitCode(r report.Report) int {
	switch {
	case r.Count(check.Violated) > 0:
		return exitViolated
	case r.Count(check.Undecided) > 0:
		return exitUndecided
	default:
		return exitPassed
	}
}

// fail prints an error, if there is one, and returns the exit code.
func (c console) fail(err error) int {
	if err == nil {
		return exitPassed
	}
	fmt.Fprintln(c.err, "stlcheck:", inFlags.Replace(err.Error()))
	return exitBadInput
}

// inFlags turns the library's advice to a programmer into advice to a user of the command.
var inFlags = strings.NewReplacer(
	"with WithMemoryLimit", "with -memory",
	"or use WithPeriod", "or use -period",
	"(WithTime)", "(-period)",
	"(WithTimeUnit)", "(-time-unit)",
	"(WithMaxGap)", "(-max-gap)",
)
