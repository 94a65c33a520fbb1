package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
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

func (o *options) loadSpec() (*stl.Spec, error) {
	text, err := o.specText()
	if err != nil {
		return nil, err
	}
	spec, err := o.parse(text, o.consts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.source(), err)
	}
	for i, c := range o.consts {
		if !o.usesConst(text, spec, i) {
			return nil, fmt.Errorf("-const %s: no requirement of %s uses a const of that name", c.name, o.source())
		}
	}
	return spec, nil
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

func (o *options) parse(text string, consts []constant) (*stl.Spec, error) {
	var opts []stl.Option
	if o.period > 0 {
		opts = append(opts, stl.WithPeriod(o.period))
	}
	for _, c := range consts {
		opts = append(opts, stl.WithConst(c.name, c.value))
	}
	if !o.inline {
		return stl.ParseSpec(text, opts...)
	}
	f, err := stl.Parse(text, opts...)
	return &stl.Spec{Period: o.period, Requirements: []stl.Requirement{{Name: inlineName, Formula: f}}}, err
}

// usesConst reports whether another value of the i-th -const would change the spec.
func (o *options) usesConst(text string, spec *stl.Spec, i int) bool {
	consts := slices.Clone(o.consts)
	if consts[i].value = 0; o.consts[i].value == 0 {
		consts[i].value = 1
	}
	other, err := o.parse(text, consts)
	return err != nil || !slices.EqualFunc(spec.Requirements, other.Requirements, func(a, b stl.Requirement) bool {
		return a.Formula.Equal(b.Formula)
	})
}

// writeLustre prints the requirements that Lustre can express. The error names the others.
func writeLustre(c console, o *options, spec *stl.Spec) error {
	if o.log != "" {
		fmt.Fprintf(c.err, "stlcheck: warning: -lustre does not check %s\n", o.log)
	}
	var expressible []stl.Requirement
	for _, r := range spec.Requirements {
		if _, err := lustre.Observers(r); err != nil {
			c.fail(fmt.Errorf("%s: %w", o.source(), err))
		} else {
			expressible = append(expressible, r)
		}
	}
	if len(expressible) == 0 {
		return errors.New("no requirement can be written in Lustre")
	}
	text, err := lustre.Observers(expressible...)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(c.out, text); err != nil {
		return err
	}
	if all := len(spec.Requirements); len(expressible) < all {
		return fmt.Errorf("the Lustre text has only %d of the %d requirements", len(expressible), all)
	}
	return nil
}
