package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tristl/tristl/observer"
)

const synopsis = `usage: stlcheck [flags] SPEC LOG
       stlcheck [flags] -e FORMULA LOG
       stlcheck -lustre SPEC`

// options are what the command line says.
type options struct {
	spec, log string // paths
	formula   string
	inline    bool // formula stands in for spec

	json, lustre bool
	html         string

	time                     string
	period, timeUnit, maxGap time.Duration

	consts   []constant
	observer []observer.Option
}

type constant struct {
	name  string
	value float64
}

func (o *options) flags() *flag.FlagSet {
	f := flag.NewFlagSet("stlcheck", flag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.Func("e", "check this `FORMULA` in place of a spec file", o.setFormula)
	f.BoolVar(&o.json, "json", false, "print the results as JSON")
	f.Func("html", "also write the results as one page, to `FILE`", nonEmpty(&o.html))
	f.BoolVar(&o.lustre, "lustre", false, "print the requirements as Lustre observers, and read no log")
	f.Func("time", "place rows on the period's grid by the timestamps in `COLUMN` (default: a row is a tick)", nonEmpty(&o.time))
	f.Func("time-unit", "the `UNIT` of timestamps that are plain numbers: s, ms, us, ns or a duration (default: s, with a warning)", o.setTimeUnit)
	f.Func("max-gap", "hold values across gaps of up to this `DURATION` (default: five periods)", positive(&o.maxGap))
	f.Func("period", "the `DURATION` of a tick, such as 20ms (default: the period of the spec)", positive(&o.period))
	f.Func("const", "give a const of the spec a number, as `NAME=VALUE`; may be repeated", o.addConst)
	f.Func("memory", "the most memory that one observer may take, a `SIZE` such as 2GiB (default: 256MiB)", o.setMemory)
	return f
}

func printUsage(w io.Writer) {
	fmt.Fprintf(w, `%s

Checks a log against timed requirements, and says what broke, when and why.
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
	o := new(options)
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
	if len(paths) > 0 {
		o.log, paths = paths[0], paths[1:]
	}
	if len(paths) > 0 {
		return nil, fmt.Errorf("unexpected argument %q: one spec or formula is checked on one log", paths[0])
	}
	return o, o.validate()
}

func (o *options) validate() error {
	switch {
	case !o.inline && o.spec == "":
		return errors.New("no SPEC or -e FORMULA is given")
	case o.lustre && (o.json || o.html != ""):
		return errors.New("-lustre checks no log, so it has no results for -json or -html")
	case !o.lustre && o.log == "":
		return errors.New("no LOG is given: name a file, or - for standard input")
	case o.html == "-":
		return errors.New("-html needs the name of a file")
	case o.time == "" && (o.timeUnit != 0 || o.maxGap != 0):
		return errors.New("-time-unit and -max-gap need -time COLUMN")
	default:
		return nil
	}
}

func (o *options) setFormula(text string) error {
	if o.inline {
		return errors.New("there can be only one: put several requirements in a spec file")
	}
	o.formula, o.inline = text, true
	return nil
}

func nonEmpty(target *string) func(string) error {
	return func(text string) error {
		if *target = text; text == "" {
			return errors.New("expected a name")
		}
		return nil
	}
}

func positive(target *time.Duration) func(string) error {
	return func(text string) (err error) {
		text = strings.Replace(text, "min", "m", 1) // as a spec may write it
		if *target, err = time.ParseDuration(text); err != nil || *target <= 0 {
			return errors.New("expected a duration above 0, such as 20ms or 1.5s")
		}
		return nil
	}
}

func (o *options) setTimeUnit(text string) error {
	if strings.IndexAny(text, "0123456789.") != 0 {
		text = "1" + text
	}
	if positive(&o.timeUnit)(text) != nil {
		return errors.New("expected s, ms, us, ns or a duration such as 10ms")
	}
	return nil
}

func (o *options) addConst(text string) error {
	name, number, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case name == "" || err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return errors.New("expected a name and a finite number, as in limit=2.5")
	case slices.ContainsFunc(o.consts, func(c constant) bool { return c.name == name }):
		return fmt.Errorf("%s is given twice", name)
	}
	o.consts = append(o.consts, constant{name, value})
	return nil
}

func (o *options) setMemory(text string) error {
	units := map[string]float64{
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30,
		"kb": 1e3, "mb": 1e6, "gb": 1e9,
	}
	unit := strings.TrimLeft(text, "0123456789.")
	size, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	if size *= units[strings.ToLower(strings.TrimSpace(unit))]; err != nil || size < 1 {
		return errors.New("expected a size with its unit, such as 512MiB or 2GiB")
	}
	o.observer = []observer.Option{observer.WithMemoryLimit(int64(min(size, 1<<60)))}
	return nil
}
