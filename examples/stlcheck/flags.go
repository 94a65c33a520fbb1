package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

const synopsis = `usage: stlcheck [flags] SPEC LOG...
       stlcheck [flags] -e FORMULA LOG...
       stlcheck [flags] -list LOG...
       stlcheck [flags] -analyze SPEC
       stlcheck -lustre SPEC`

const defaultMemory = 256 << 20

// A commandLine is what the arguments say. A zero field means that its flag was not given.
type commandLine struct {
	specPath string
	logs     []string // Each is a path, or "-".

	// These say how to read the spec.
	formula    string
	hasFormula bool // The formula stands in for a spec file.
	always     bool
	boundUnit  string
	consts     []constant
	period     time.Duration

	// These say how to read the logs.
	timeColumn, keyColumn   string
	nameColumn, valueColumn string
	columnNames, missing    []string
	timeUnit, maxGap, hold  time.Duration
	memory                  int64
	dateOrder               string
	pattern                 *regexp.Regexp
	each, sort, allowAbsent bool

	// These say what to write, and how to exit.
	json, lustre, list, strict bool
	html, junit                string

	// These are for a spec with no log.
	analyze  bool
	examples string
	timeout  time.Duration
}

// A constant is the name and the number of one -const.
type constant struct {
	name  string
	value float64
}

// flagSet returns the flags, which write to l.
func (l *commandLine) flagSet() *flag.FlagSet {
	f := flag.NewFlagSet("stlcheck", flag.ContinueOnError)
	f.SetOutput(io.Discard)

	f.Func("e", "check this `FORMULA` in place of a spec file", l.setFormula)
	f.Func("const", "give a const of the spec a number, as `NAME=VALUE`; may be repeated", l.addConst)
	f.BoolVar(&l.always, "always", false, "wrap in always each requirement that would be judged at tick 0 alone")
	f.Func("bound-unit", "the `UNIT` of bounds that have none, such as s, ms or ticks "+
		"(default: the unit of the spec, or ticks)", setName(&l.boundUnit))
	f.Func("period", "the `DURATION` of a tick, such as 20ms "+
		"(default: the period of the spec, or with -time, one that suits the log)", setDuration(&l.period))

	f.Func("time", "place rows on the period's grid by the timestamps in `COLUMN`, or in two as in Date,Time, "+
		"and merge logs by them (default: a row is a tick)", setName(&l.timeColumn))
	f.Func("time-unit", "the `UNIT` of timestamps that are plain numbers: s, ms, us, ns or a duration "+
		"(default: s, with a warning)", l.setTimeUnit)
	f.Func("dates", "the `ORDER` in a date such as 01/02/2024: dmy or mdy (default: as the log shows)", l.setDateOrder)
	f.Func("max-gap", "hold values across gaps of up to this `DURATION` "+
		"(default: five periods, or five of a topic's usual steps)", setDuration(&l.maxGap))
	f.Func("hold", "hold each signal that the spec does not declare for this `DURATION` after a sample, "+
		"across empty cells too", setDuration(&l.hold))
	f.Func("long", "read rows of time, name and value, from the columns `NAME,VALUE`", l.setLong)
	f.Func("by", "check the rows of each key in `COLUMN` on their own", setName(&l.keyColumn))
	f.BoolVar(&l.each, "each", false, "check each LOG on its own, on all cores")
	f.BoolVar(&l.sort, "sort", false, "sort the rows by time, since their order means nothing")
	f.BoolVar(&l.allowAbsent, "allow-absent", false,
		"leave undecided the requirements that read a signal which the log lacks, and judge the rest")
	f.Func("pattern", "read lines of free text, and take signals from the named groups of this `REGEXP`", l.setPattern)
	f.Func("names", "the `NAMES` of the columns of a log that has no header, as in t,x,y", l.setColumnNames)
	f.Func("missing", "read this `TEXT` in a cell as a missing sample; may be repeated", l.addMissing)
	f.Func("memory", "the most memory that the check may take in all, a `SIZE` such as 2GiB (default: 256MiB)", l.setMemory)

	f.BoolVar(&l.json, "json", false, "print the results as JSON")
	f.Func("html", "also write the results as one page, to `FILE`", setName(&l.html))
	f.Func("junit", "also write the results as JUnit XML, to `FILE`", setName(&l.junit))
	f.BoolVar(&l.strict, "strict", false, "exit with 3 in place of 0 if there is a warning or an open obligation")
	f.BoolVar(&l.list, "list", false, "print each signal of a LOG with its rate, count and range, and read no spec")
	f.BoolVar(&l.lustre, "lustre", false, "print the requirements as Lustre observers, and read no log")

	f.BoolVar(&l.analyze, "analyze", false, "look for conflicts and other faults of the spec, with Z3, and read no log")
	f.Func("examples", "with -analyze, write a log that passes and one that violates each requirement, to the folder `DIR`",
		setName(&l.examples))
	f.Func("timeout", "with -analyze, the `DURATION` after which open questions are left unknown (default: 1m)",
		setDuration(&l.timeout))
	return f
}

func printUsage(w io.Writer) {
	fmt.Fprintf(w, `%s

Checks logs against timed requirements, and says what broke, when and why.
LOG is CSV, TSV, JSON, ULog, DataFlash, MCAP or Parquet, gzipped or not,
or - for standard input.

`, synopsis)
	f := new(commandLine).flagSet()
	f.SetOutput(w)
	f.PrintDefaults()
	fmt.Fprint(w, `
Exit code: 0 if every requirement is satisfied or held, 1 if any is violated,
else 3 if any is undecided; 2 for bad use or input. With -analyze: 1 for a
conflict or a requirement that cannot fail or fire, else 3 if anything is unknown.
`)
}

func parseCommandLine(args []string) (*commandLine, error) {
	l := &commandLine{memory: defaultMemory}
	paths, err := parseFlags(l.flagSet(), args)
	if err != nil {
		return nil, err
	}
	if !l.hasFormula && !l.list && len(paths) > 0 {
		l.specPath = paths[0]
		paths = paths[1:]
	}
	l.logs = paths
	return l, l.validate()
}

// parseFlags takes flags before, between and after the paths, up to a "--". It returns the paths.
func parseFlags(f *flag.FlagSet, args []string) ([]string, error) {
	var paths []string
	for {
		// Parse stops at the first path, or after a "--".
		if err := f.Parse(args); err != nil {
			return nil, err
		}
		rest := f.Args()
		parsed := args[:len(args)-len(rest)]
		if len(rest) == 0 || len(parsed) > 0 && parsed[len(parsed)-1] == "--" {
			return append(paths, rest...), nil
		}
		paths = append(paths, rest[0])
		args = rest[1:]
	}
}

// validate refuses arguments that are each valid, but not together.
func (l *commandLine) validate() error {
	hasTime := l.timeColumn != ""
	distinctLogs := slices.Compact(slices.Sorted(slices.Values(l.logs)))
	switch {
	case l.list && (l.hasFormula || l.lustre || len(l.outputs()) > 0):
		return errors.New("-list reads no spec, so it does not go with -e, -lustre, -html or -junit")
	case !l.list && !l.hasFormula && l.specPath == "":
		return errors.New("no SPEC or -e FORMULA is given")
	case l.lustre && (l.json || len(l.outputs()) > 0):
		return errors.New("-lustre checks no log, so it has no results for -json, -html or -junit")
	case !l.lustre && !l.analyze && len(l.logs) == 0:
		return errors.New("no LOG is given: name a file, or - for standard input")
	case len(distinctLogs) < len(l.logs):
		return errors.New("a LOG is given twice")
	case l.html == "-":
		return errors.New("-html needs the name of a file")
	case l.junit == "-":
		return errors.New("-junit needs the name of a file")
	case l.html != "" && filepath.Clean(l.html) == filepath.Clean(l.junit):
		return errors.New("-html and -junit need different files")
	case !hasTime && (l.timeUnit != 0 || l.nameColumn != ""):
		return errors.New("-time-unit and -long need -time COLUMN")
	case l.hold != 0 && l.maxGap != 0:
		return errors.New("-hold and -max-gap both say how long a value is held: give one")
	case l.columnsClash():
		return errors.New("-time, -by and -long need different columns")
	default:
		return l.validateAnalysis()
	}
}

// columnsClash reports whether two flags name one column. The key may be the column of names.
func (l *commandLine) columnsClash() bool {
	keyIsTaken := l.keyColumn != "" && (l.keyColumn == l.timeColumn || l.keyColumn == l.valueColumn)
	timeIsTaken := l.nameColumn != "" && (l.timeColumn == l.nameColumn || l.timeColumn == l.valueColumn)
	return keyIsTaken || timeIsTaken
}
