package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/observer/logcheck"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
)

// writeLustre prints the requirements that Lustre can express. The error names the others.
func writeLustre(c console, line *commandLine, specText string) error {
	spec, err := logcheck.ParseSpec(specText, line.options()...)
	if err != nil {
		return err
	}
	if len(line.logs) > 0 {
		c.say("warning: -lustre does not check " + strings.Join(line.logs, ", "))
	}
	for _, warning := range spec.Warnings {
		c.say("warning: " + warning.String())
	}
	var expressible []stl.Requirement
	for i, err := range lustre.Refusals(spec.Requirements...) {
		if err != nil {
			c.sayError(fmt.Errorf("%s: %w", line.specName(), err))
		} else {
			expressible = append(expressible, spec.Requirements[i])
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
