package main

import (
	"errors"
	"fmt"
	"go/token"
	"path"
	"slices"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// refuteSlip returns the first slip in a function that refutes the claim.
// If there is none, the claim says too little of that function.
func (z *solver) refuteSlip(s subject, c claim, function string, source translate.Module) (translate.Slip, error) {
	program, err := source.Load(s.dir)
	if err != nil {
		return translate.Slip{}, err
	}
	slips, err := program.Slips(function)
	if err != nil {
		return translate.Slip{}, err
	}
	s.claims = []claim{c}
	for _, slip := range slips {
		th, err := s.theory(slip.In(source))
		if err != nil {
			continue // The source does not compile with this slip.
		}
		refuted, err := z.refutes(th, c)
		if refuted || err != nil {
			return slip, err
		}
	}
	return translate.Slip{}, fmt.Errorf("%s, %s: it notices none of %d slips in %s", s.name, c.property, len(slips), function)
}

// refutes reports whether Z3 soon finds a counter-example to a claim.
func (z *solver) refutes(th theory, c claim) (bool, error) {
	for _, g := range c.goals {
		refuted, err := z.satisfiable(th, g.denial()+th.ofExamples(), forExamples[:2])
		if refuted || err != nil && !errors.Is(err, errUnknown) {
			return refuted, err
		}
	}
	return false, nil
}

// checkAllClaimed keeps the rule that what is in package machine is proved.
// Each exported function needs a claim about it, and each other one a caller that has.
func checkAllClaimed(source translate.Module, theories []theory) error {
	program, err := source.Load(machineDir)
	if err != nil {
		return err
	}
	var claimed, reached []string
	for _, th := range theories {
		reached = append(reached, th.reached...)
		for _, c := range th.claims {
			claimed = append(claimed, c.about...)
		}
	}
	for _, name := range program.Code(path.Base(machineDir)) {
		exported := token.IsExported(path.Ext(name)[1:])
		provedByCaller := !exported && slices.Contains(reached, name)
		if !slices.Contains(claimed, name) && !provedByCaller {
			return fmt.Errorf("%s has no claim: give it one in explicit/proof, or move it out of %s", name, machineDir)
		}
	}
	return nil
}
