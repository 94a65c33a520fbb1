package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tristl/tristl/kleene"
)

var errVacuous = errors.New("the assumptions contradict each other, so anything would follow")

// prove returns nil if every goal of the claim follows from assumptions that can be met.
func (z *solver) prove(op operator, theory string, c claim) error {
	for _, g := range c.goals {
		if err := z.proveGoal(op, theory, g); err != nil {
			return fmt.Errorf("%s, %s (%s): %w", op.name, c.property, g.name, err)
		}
	}
	return nil
}

func (z *solver) proveGoal(op operator, theory string, g goal) error {
	refuted, err := z.satisfiable(g.denial(theory))
	if err != nil {
		return err
	}
	if refuted {
		example, err := z.counterExample(op, theory, g)
		if err != nil {
			return fmt.Errorf("refuted, but %w", err)
		}
		return fmt.Errorf("refuted by%s", example)
	}
	possible, err := z.satisfiable(g.assumptions(theory))
	if err == nil && !possible {
		return errVacuous
	}
	return err
}

// paperVerdict gives the definition a value in the model. Z3 evaluates no
// quantifier, and would undo a plain equation by putting the quantifier back.
const paperVerdict = `(declare-const paper Int)
(assert (=> (T b now) (= paper kleene.True)))
(assert (=> (F b now) (= paper kleene.False)))
(assert (=> (U b now) (= paper kleene.Unknown)))
`

// counterExample describes a tick at which the goal fails, a value to a line.
func (z *solver) counterExample(op operator, theory string, g goal) (string, error) {
	labels := []string{"largest int", "a", "b", "tick"}
	terms := []string{"max-int", "a", "b", "now"}
	for _, signal := range op.signals {
		labels = append(labels, signal)
		terms = append(terms, "("+signal+" now)")
	}
	for _, state := range g.states {
		labels = append(labels, state+".Clock", state+".Verdict")
		terms = append(terms, "(clock "+state+")", "(verdict "+state+")")
	}
	labels = append(labels, "paper's Verdict")
	values, err := z.values(g.denial(theory)+paperVerdict, append(terms, "paper"))
	if err != nil {
		return "", err
	}
	var example strings.Builder
	for i, value := range values {
		if strings.HasSuffix(labels[i], "Verdict") {
			value = letter(value)
		}
		fmt.Fprintf(&example, "\n  %-15s = %s", labels[i], value)
	}
	return example.String(), nil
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
