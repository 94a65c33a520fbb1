package compile

import "github.com/tristl/tristl/stl"

// An outermostAlways says that a formula means always[interval] body, if found is set.
type outermostAlways struct {
	found    bool
	interval stl.Interval
	body     stl.Formula
}

// findOutermostAlways sees through two spellings: "not eventually f" is "always not f",
// and "always f and always g" is "always (f and g)" if the intervals are the same.
func findOutermostAlways(f stl.Formula) outermostAlways {
	return alwaysFinder{}.find(f, false)
}

// An alwaysFinder remembers its answers, because lets can make a formula share an operand very many times.
type alwaysFinder map[signedFormula]outermostAlways

// find returns the outermost always of f or, if negated is set, of "not f".
func (known alwaysFinder) find(f stl.Formula, negated bool) outermostAlways {
	key := signedFormula{formula: f, negated: negated}
	if always, ok := known[key]; ok {
		return always
	}
	op := f.Op()
	operands := f.Operands()
	var always outermostAlways
	switch {
	case op == stl.OpAlways && !negated:
		always = outermostAlways{found: true, interval: f.Interval(), body: operands[0]}
	case op == stl.OpEventually && negated:
		always = outermostAlways{found: true, interval: f.Interval(), body: stl.Not(operands[0])}
	case op == stl.OpNot:
		always = known.find(operands[0], !negated)
	case op == stl.OpAnd && !negated, op == stl.OpOr && negated:
		always = known.findInConjunction(operands, negated)
	}
	known[key] = always
	return always
}

// findInConjunction joins the operands of a conjunction, if each is an always over the same interval.
func (known alwaysFinder) findInConjunction(operands []stl.Formula, negated bool) outermostAlways {
	interval := known.find(operands[0], negated).interval
	var bodies []stl.Formula
	for _, operand := range operands {
		always := known.find(operand, negated)
		if !always.found || always.interval != interval {
			return outermostAlways{}
		}
		bodies = append(bodies, always.body)
	}
	return outermostAlways{found: true, interval: interval, body: stl.And(bodies...)}
}
