package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

var errUnknown = errors.New(`z3 answered "unknown" to every search`)

// A search is one way for Z3 to look for an answer. It ends after so much work,
// in Z3's own units, so a busy machine gives the same answers as a quiet one.
type search struct {
	tactic string
	work   int
}

// quantified returns a search of so many million units of work, for a theory with quantifiers.
// There, a search that is not soon done is usually lost, and another seed does better than more work.
// Matching patterns is what finds proofs, but it can go on for ever where there is none.
func quantified(matching bool, seed, millions int) search {
	return search{
		tactic: fmt.Sprintf("(using-params smt :ematching %t :random_seed %d)", matching, seed),
		work:   millions * 1e6,
	}
}

var (
	forProofs   = []search{quantified(true, 0, 2), quantified(true, 1, 2), quantified(true, 2, 4), quantified(true, 3, 16)}
	forExamples = []search{quantified(false, 0, 2), quantified(true, 0, 2), quantified(false, 1, 8)}
	forBits     = []search{{"(cond is-qfbv (then bit-blast sat) smt)", 200e6}}
)

// satisfiable reports whether some assertions can be added to a theory.
// It takes sat or unsat for an answer, and nothing else.
func (z *solver) satisfiable(th theory, assertions string, searches []search) (bool, error) {
	if err := z.load(th); err != nil {
		return false, err
	}
	if th.numbers == (translate.Bits{}) {
		searches = forBits
	}
	for _, s := range searches {
		lines, err := z.ask(fmt.Sprintf("(pop)\n(push)\n%s(set-option :rlimit %d)\n"+
			"(check-sat-using (then simplify propagate-values solve-eqs %s))\n(set-option :rlimit 0)\n", assertions, s.work, s.tactic))
		if err != nil {
			return false, err
		}
		switch answer := strings.Join(lines, "\n"); answer {
		case "sat", "unsat":
			return answer == "sat", nil
		case "unknown":
		default:
			return false, fmt.Errorf("z3 answered %q", answer)
		}
	}
	return false, errUnknown
}
