package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/report"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
)

// storiesOnPage is how many violations of a requirement the page explains.
const storiesOnPage = 10

// checkLog checks the log and writes the results. If the reading stops at an
// error, it writes what was found until then, and returns that error.
func checkLog(c console, o *options, spec *stl.Spec) (report.Report, error) {
	timing, err := o.timing(spec)
	if err != nil {
		return report.Report{}, err
	}
	in, err := openInput(c, o.log)
	if err != nil {
		return report.Report{}, err
	}
	defer in.close()

	r := report.Report{Log: in.name, Period: spec.Period}
	checker, err := check.New(spec, o.checkOptions(c, r, in.live()))
	if err != nil {
		return r, fmt.Errorf("%s: %w", o.source(), err)
	}
	if err := o.checkPagePath(in); err != nil {
		return r, err
	}
	signals := spec.Signals()
	step, plots := checker.Step, report.NewSignals(signals)
	if o.html != "" {
		step = func(row []float64, line int64) {
			checker.Step(row, line)
			plots.Add(row)
		}
	}
	warnings, err := readLog(in, signals, timing, step)
	in.close()
	if err != nil {
		r.Err = fmt.Errorf("%s: %s", in.name, inFlags.Replace(err.Error()))
	}
	for _, warning := range warnings {
		r.Warnings = append(r.Warnings, inFlags.Replace(warning))
	}
	r.Ticks, r.Results = checker.Ticks(), checker.Finish()
	return r, errors.Join(r.Err, o.writeResults(c, r, plots))
}

func (o *options) timing(spec *stl.Spec) (opts []trace.Option, err error) {
	if o.time == "" {
		return nil, nil
	}
	if spec.Period == 0 {
		return nil, errors.New("-time needs the time between ticks: give -period, or a period in the spec")
	}
	opts = append(opts, trace.WithTime(o.time, spec.Period))
	if o.timeUnit > 0 {
		opts = append(opts, trace.WithTimeUnit(o.timeUnit))
	}
	if o.maxGap > 0 {
		opts = append(opts, trace.WithMaxGap(o.maxGap))
	}
	return opts, nil
}

func (o *options) checkOptions(c console, r report.Report, live bool) check.Options {
	options := check.Options{Observer: o.observer}
	if o.html != "" {
		options.Further = storiesOnPage - 1
	}
	if live {
		w := c.out
		if o.json {
			w = c.err // so that standard output stays one JSON value
		}
		colour := hasColour(w)
		options.Alert = func(requirement string, v check.Violation) {
			_ = r.WriteAlert(w, colour, requirement, v) // writing the results will report a broken output
		}
	}
	return options
}

func readLog(in io.Reader, signals []string, opts []trace.Option, step func(row []float64, line int64)) (warnings []string, err error) {
	reader, err := trace.NewReader(in, signals, opts...)
	if err != nil {
		return nil, err
	}
	for {
		switch row, err := reader.Read(); {
		case err == nil:
			step(row, reader.Line())
		case errors.Is(err, io.EOF):
			return reader.Warnings(), nil
		default:
			return reader.Warnings(), err
		}
	}
}

// checkPagePath finds out before a long run that the page cannot be written, or would destroy an input.
func (o *options) checkPagePath(in *input) error {
	if o.html == "" {
		return nil
	}
	file, err := os.OpenFile(o.html, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return fmt.Errorf("-html: %w", err)
	}
	// What cannot be examined is nil, and the same as nothing.
	page, _ := file.Stat()
	spec, _ := os.Stat(o.spec)
	if os.SameFile(page, spec) || os.SameFile(page, in.file) {
		err = fmt.Errorf("-html %s would overwrite an input", o.html)
	}
	return errors.Join(err, file.Close())
}

func (o *options) writeResults(c console, r report.Report, plots *report.Signals) (err error) {
	switch {
	case o.json:
		err = r.WriteJSON(c.out)
	case r.Ticks > 0:
		err = r.WriteText(c.out, hasColour(c.out))
	}
	if o.html == "" {
		return err
	}
	file, createErr := os.Create(o.html)
	if createErr != nil {
		return errors.Join(err, createErr)
	}
	return errors.Join(err, r.WriteHTML(file, plots), file.Close())
}
