package speccheck

import "github.com/tristl/tristl/stl"

// A premise is the left side of an implication of a requirement.
type premise struct {
	formula stl.Formula
	fires   stl.Formula // It is True if the premise holds at a tick at which the requirement reads it.
}

// premisesOf returns the premise of each implication that a requirement asks for. One under
// a negation or in another premise is not asked for, and nor is one on the right of an until or a since.
func premisesOf(r stl.Requirement) []premise {
	return premiseFinder{}.find(r.Formula)
}

// A premiseFinder has the formulas that it has seen, since lets can make a formula share an operand very many times.
type premiseFinder map[stl.Formula]bool

func (seen premiseFinder) find(f stl.Formula) []premise {
	if seen[f] {
		return nil
	}
	seen[f] = true
	operands := f.Operands()
	switch f.Op() {
	case stl.OpImplies:
		outer := premise{formula: operands[0], fires: operands[0]}
		if !canBeTrue(outer.fires) {
			return nil
		}
		inner := seen.findWithin(operands[1], func(fires stl.Formula) stl.Formula { return stl.And(outer.fires, fires) })
		return append([]premise{outer}, inner...)
	case stl.OpAnd, stl.OpOr:
		var premises []premise
		for _, operand := range operands {
			premises = append(premises, seen.find(operand)...)
		}
		return premises
	case stl.OpAlways, stl.OpEventually, stl.OpNext:
		return seen.findWithin(operands[0], func(fires stl.Formula) stl.Formula { return stl.Eventually(f.Interval(), fires) })
	case stl.OpHistorically, stl.OpOnce, stl.OpPrev:
		return seen.findWithin(operands[0], func(fires stl.Formula) stl.Formula { return stl.Once(f.Interval(), fires) })
	default:
		return nil
	}
}

// findWithin returns the premises of an operand. The function says what their firing there means for its operator.
func (seen premiseFinder) findWithin(operand stl.Formula, outward func(stl.Formula) stl.Formula) []premise {
	premises := seen.find(operand)
	for i := range premises {
		premises[i].fires = outward(premises[i].fires)
	}
	return premises
}

// canBeTrue reports whether a run can show that a premise holds. None shows "always p", although p may hold for ever.
func canBeTrue(f stl.Formula) bool {
	_, isBounded := f.Horizon()
	if isBounded || f.Op() != stl.OpEventually {
		return isBounded
	}
	_, isBounded = f.Operands()[0].Horizon()
	return isBounded
}
