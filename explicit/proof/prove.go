package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/kleene"
)

var errVacuous = errors.New("the assumptions contradict each other, so anything would follow")

// prove returns nil if every goal of the claim follows from assumptions that can be met.
func (z *solver) prove(th theory, c claim) error {
	for _, g := range c.goals {
		if err := z.proveGoal(th, g); err != nil {
			return fmt.Errorf("%s, %s (%s): %w", th.name, c.property, g.name, err)
		}
	}
	return nil
}

func (z *solver) proveGoal(th theory, g goal) error {
	refuted, err := z.satisfiable(th, g.denial(), forProofs)
	switch {
	case refuted || errors.Is(err, errUnknown):
		return z.counterExample(th, g)
	case err != nil:
		return err
	}
	possible, err := z.satisfiable(th, g.assumption()+th.ofExamples(), forExamples)
	if err == nil && !possible {
		return errVacuous
	}
	return err
}

// counterExample describes a case in which the goal fails, a value to a line. It prefers a short one.
func (z *solver) counterExample(th theory, g goal) error {
	refuted, err := z.satisfiable(th, g.denial()+th.ofExamples(), forExamples)
	if !refuted {
		refuted, err = z.satisfiable(th, g.denial(), forProofs)
	}
	if !refuted {
		return fmt.Errorf("neither proved nor refuted: %w", cmp.Or(err, errUnknown))
	}
	shown := slices.Concat(th.shown, g.shown)
	var terms []string
	for _, v := range shown {
		terms = append(terms, v.term)
	}
	values, err := z.values(terms)
	if err != nil {
		return fmt.Errorf("refuted, but %w", err)
	}
	var example strings.Builder
	for i, value := range values {
		if strings.HasSuffix(shown[i].label, "Verdict") {
			value = letter(value)
		}
		fmt.Fprintf(&example, "\n  %-15s = %s", shown[i].label, value)
	}
	return fmt.Errorf("refuted by%s", &example)
}

// letter returns T, F or U for the number of a verdict, and leaves any other number.
func letter(number string) string {
	for _, v := range []kleene.Value{kleene.True, kleene.False, kleene.Unknown} {
		if number == strconv.Itoa(int(v)) {
			return v.String()
		}
	}
	return number
}
