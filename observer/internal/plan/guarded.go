package plan

import "github.com/tristl/tristl/stl"

// A Guard says that a sub-formula counts as holding only where a condition holds too.
type Guard struct {
	Formula   stl.Formula
	Condition stl.Formula
}

// AddGuarded is like [Plan.Add], but reads each guarded sub-formula as "it and its condition",
// also inside aggregates. A guard must come after those of the formulas within its own.
// What [Plan.RefOf] and [Plan.TermOf] return stays as it was.
func (p *Plan) AddGuarded(f stl.Formula, guards []Guard) Ref {
	// The parts of f now reduce to other nodes, so their results are kept apart from the plain ones.
	plainFormulas := p.formulas
	plainExprs := p.exprs
	p.formulas = map[stl.Formula]Ref{}
	p.exprs = map[stl.Expr]*Term{}
	for _, guard := range guards {
		p.formulas[guard.Formula] = p.And(p.Add(guard.Formula), p.Add(guard.Condition))
	}
	guarded := p.Add(f)
	p.formulas = plainFormulas
	p.exprs = plainExprs
	return guarded
}
