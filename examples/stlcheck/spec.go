package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/tristl/tristl/stl"
)

// inlineName is the name of the one requirement that -e gives.
const inlineName = "formula"

// maxSpec is the most that package stl parses.
const maxSpec = 1 << 20

// source names where the requirements come from, for messages.
func (o *options) source() string {
	if o.inline {
		return "-e"
	}
	return o.spec
}

func (o *options) specText() (string, error) {
	if o.inline {
		return o.formula, nil
	}
	file, err := os.Open(o.spec)
	if err != nil {
		return "", fmt.Errorf("reading the spec: %w (give a formula with -e)", err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	text, err := io.ReadAll(io.LimitReader(file, maxSpec+1))
	if len(text) > maxSpec {
		err = fmt.Errorf("%s is over the limit of 1 MiB for a spec, which comes before the log", o.spec)
	}
	return string(text), err
}

// A draft is a spec that may still need a period from the log.
type draft struct {
	*stl.Spec
	text        string
	needsPeriod bool // the one that it has is a stand-in
}

func (o *options) loadSpec() (d draft, err error) {
	if d.text, err = o.specText(); err != nil {
		return d, err
	}
	d.Spec, err = o.parse(d.text, o.period)
	if o.layout.Time == "" || o.lustre || err == nil && d.Period > 0 || err != nil && !errors.Is(err, stl.ErrNoPeriod) {
		return d, err
	}
	firstErr := err
	if d.Spec, err = o.parse(d.text, time.Nanosecond); errors.Is(err, stl.ErrReversedBounds) && firstErr != nil {
		return d, firstErr // a bound in ticks stands beside a duration
	} else if err != nil {
		return d, err
	}
	if at, counts := d.CountsTicks(); counts {
		return d, fmt.Errorf("-time needs the time between ticks, since %s counts them (line %d, column %d, at %.40q): "+
			"give -period, or a period in the spec", o.source(), at.Line, at.Column, at.Text)
	}
	d.needsPeriod = true
	return d, nil
}

// parse reads the spec with a period in place of its own, unless that is 0.
func (o *options) parse(text string, period time.Duration) (spec *stl.Spec, err error) {
	if o.inline {
		spec, err = stl.ParseRequirement(inlineName, text, o.specOptions(period)...)
	} else {
		spec, err = stl.ParseSpec(text, o.specOptions(period)...)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.source(), err)
	}
	for _, warning := range spec.Warnings {
		if warning.Origin.Line == 0 {
			return nil, fmt.Errorf("-const %s: no requirement of %s uses a const of that name", warning.Origin.Name, o.source())
		}
	}
	return spec, nil
}

func (o *options) specOptions(period time.Duration) (all []stl.Option) {
	if period > 0 {
		all = append(all, stl.WithPeriod(period))
	}
	if o.always {
		all = append(all, stl.WithAlways())
	}
	if o.boundUnit != "" {
		all = append(all, stl.WithBoundUnit(o.boundUnit))
	}
	for _, c := range o.consts {
		all = append(all, stl.WithConst(c.name, c.value))
	}
	return all
}
