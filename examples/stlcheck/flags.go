package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tristl/tristl/examples/stlcheck/internal/feed"
)

const synopsis = `usage: stlcheck [flags] SPEC LOG...
       stlcheck [flags] -e FORMULA LOG...
       stlcheck -lustre SPEC`

const defaultMemory = 256 << 20

// options are what the command line says.
type options struct {
	spec string   // a path
	logs []string // paths

	formula   string
	inline    bool // formula stands in for spec
	always    bool
	boundUnit string
	consts    []constant

	layout                         feed.Layout // but for its signals and options
	names, missing                 []string
	period, timeUnit, maxGap, hold time.Duration

	json, lustre, strict bool
	html                 string
	memory               int64
}

type constant struct {
	name  string
	value float64
}

func (o *options) flags() *flag.FlagSet {
	f := flag.NewFlagSet("stlcheck", flag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.Func("e", "check this `FORMULA` in place of a spec file", o.setFormula)
	f.Func("const", "give a const of the spec a number, as `NAME=VALUE`; may be repeated", o.addConst)
	f.BoolVar(&o.always, "always", false, "wrap in always each requirement that would be judged at tick 0 alone")
	f.Func("bound-unit", "the `UNIT` of bounds that have none, such as s, ms or ticks (default: the unit of the spec, or ticks)", nonEmpty(&o.boundUnit))
	f.Func("period", "the `DURATION` of a tick, such as 20ms (default: the period of the spec, or with -time, one that suits the log)", positive(&o.period))

	f.Func("time", "place rows on the period's grid by the timestamps in `COLUMN`, and merge logs by them (default: a row is a tick)", nonEmpty(&o.layout.Time))
	f.Func("time-unit", "the `UNIT` of timestamps that are plain numbers: s, ms, us, ns or a duration (default: s, with a warning)", o.setTimeUnit)
	f.Func("max-gap", "hold values across gaps of up to this `DURATION` (default: five periods)", positive(&o.maxGap))
	f.Func("hold", "hold each signal that the spec does not declare for this `DURATION` after a sample, across empty cells too", positive(&o.hold))
	f.Func("long", "read rows of time, name and value, from the columns `NAME,VALUE`", o.setLong)
	f.Func("by", "check the rows of each key in `COLUMN` on their own", nonEmpty(&o.layout.Key))
	f.Func("names", "the `NAMES` of the columns of a log that has no header, as in t,x,y", o.setNames)
	f.Func("missing", "read this `TEXT` in a cell as a missing sample; may be repeated", o.addMissing)

	f.BoolVar(&o.json, "json", false, "print the results as JSON")
	f.Func("html", "also write the results as one page, to `FILE`", nonEmpty(&o.html))
	f.BoolVar(&o.strict, "strict", false, "exit with 3 in place of 0 if there is a warning or an open obligation")
	f.BoolVar(&o.lustre, "lustre", false, "print the requirements as Lustre observers, and read no log")
	f.Func("memory", "the most memory that the check may take in all, a `SIZE` such as 2GiB (default: 256MiB)", o.setMemory)
	return f
}

func printUsage(w io.Writer) {
	fmt.Fprintf(w, `%s

Checks logs against timed requirements, and says what broke, when and why.
LOG is CSV, TSV or JSON Lines, gzipped or not, or - for standard input.

`, synopsis)
	f := new(options).flags()
	f.SetOutput(w)
	f.PrintDefaults()
	fmt.Fprint(w, `
Exit code: 0 if every requirement is satisfied or held, 1 if any is violated,
else 3 if any is undecided; 2 for bad use or input.
`)
}

// parseFlags takes flags before, between and after the paths, up to a "--".
func parseFlags(args []string) (*options, error) {
	o := &options{memory: defaultMemory}
	f := o.flags()
	var paths []string
	for len(args) > 0 {
		if err := f.Parse(args); err != nil {
			return nil, err
		}
		taken := min(1, f.NArg())
		if parsed := len(args) - f.NArg(); parsed > 0 && args[parsed-1] == "--" {
			taken = f.NArg()
		}
		paths, args = append(paths, f.Args()[:taken]...), f.Args()[taken:]
	}
	if !o.inline && len(paths) > 0 {
		o.spec, paths = paths[0], paths[1:]
	}
	o.logs = paths
	return o, o.validate()
}

func (o *options) validate() error {
	timed, l := o.layout.Time != "", o.layout
	switch {
	case !o.inline && o.spec == "":
		return errors.New("no SPEC or -e FORMULA is given")
	case o.lustre && (o.json || o.html != ""):
		return errors.New("-lustre checks no log, so it has no results for -json or -html")
	case !o.lustre && len(o.logs) == 0:
		return errors.New("no LOG is given: name a file, or - for standard input")
	case len(o.logs) > 1 && !timed:
		return fmt.Errorf("unexpected argument %q: several logs are merged by their timestamps, which needs -time COLUMN", o.logs[1])
	case len(slices.Compact(slices.Sorted(slices.Values(o.logs)))) < len(o.logs):
		return errors.New("a LOG is given twice")
	case o.html == "-":
		return errors.New("-html needs the name of a file")
	case !timed && (o.timeUnit != 0 || o.maxGap != 0 || l.Long()):
		return errors.New("-time-unit, -max-gap and -long need -time COLUMN")
	case o.hold != 0 && o.maxGap != 0:
		return errors.New("-hold and -max-gap both say how long a value is held: give one")
	case l.Key != "" && slices.Contains([]string{l.Time, l.Value}, l.Key), l.Long() && (l.Time == l.Name || l.Time == l.Value):
		return errors.New("-time, -by and -long need different columns")
	default:
		return nil
	}
}
