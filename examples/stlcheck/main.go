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
	"io"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/tristl/tristl/examples/stlcheck/internal/report"
	"github.com/tristl/tristl/observer/check"
)

const (
	exitPassed    = 0
	exitViolated  = 1
	exitBadInput  = 2
	exitUndecided = 3
)

// spareMemory is for what -memory does not cover: the spec, the reading and the reports.
const spareMemory = 64 << 20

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
		c.say(err.Error())
		fmt.Fprintf(c.err, "\n%s\n       stlcheck -help\n", synopsis)
		return exitBadInput
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		// Or else garbage may grow as large as all that is in use.
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(o.memory + o.memory/4 + spareMemory))
	}
	spec, err := o.loadSpec()
	if err != nil {
		return c.fail(err)
	}
	if o.lustre {
		return c.fail(writeLustre(c, o, spec.Spec))
	}
	r, err := checkLogs(c, o, spec)
	if err != nil {
		return c.fail(err)
	}
	if err := errors.Join(r.Err, o.write(c, r)); err != nil {
		return c.fail(err)
	}
	return o.exitCode(c, r.Report)
}

// write writes the page first: printing may fail, or wait for ever on a pager.
func (o *options) write(c console, r findings) (err error) {
	if o.html != "" {
		err = writePage(o.html, func(w io.Writer) error { return r.WriteHTML(w, r.plots) })
	}
	switch {
	case o.json:
		return errors.Join(err, r.WriteJSON(c.out))
	case r.Ticks > 0:
		return errors.Join(err, r.WriteText(c.out, hasColour(c.out)))
	default:
		return err
	}
}

func (o *options) exitCode(c console, r report.Report) int {
	switch {
	case r.Count(check.Violated) > 0:
		return exitViolated
	case r.Count(check.Undecided) > 0:
		return exitUndecided
	case o.strict && r.Warned():
		c.say("-strict does not pass a run with a warning")
		return exitUndecided
	case o.strict && r.Open() > 0:
		c.say("-strict does not pass a run with an open obligation")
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
	if joined, ok := err.(interface{ Unwrap() []error }); ok && errors.Join(joined.Unwrap()...).Error() == err.Error() {
		for _, each := range joined.Unwrap() {
			c.fail(each)
		}
	} else if !errors.Is(err, syscall.EPIPE) { // whoever closed our output knows of it
		c.say(err.Error())
	}
	return exitBadInput
}

// say prints one line to standard error.
func (c console) say(text string) {
	fmt.Fprintln(c.err, "stlcheck:", report.Printable(inFlags.Replace(text)))
}

// inFlags turns the library's advice to a programmer into advice to a user of the command.
var inFlags = strings.NewReplacer(
	"with WithMemoryLimit", "with -memory",
	"or use WithPeriod", "or use -period",
	": to wait for such samples, use WithLateness", "",
	"(WithTime)", "(-period)",
	"(WithTimeUnit)", "(-time-unit)",
	"(WithNames)", "(-names)",
	"(WithMissing)", "(-missing)",
	"or use WithAlways", "or use -always",
	"or use WithBoundUnit", "or use -bound-unit s",
)
