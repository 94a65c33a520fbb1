package explain

import "github.com/tristl/tristl/stl"

// addExpansions adds to the plan what the shorthands in f stand for.
// A shorthand is explained by the causes of its expansion.
func (e *Explainer) addExpansions(f stl.Formula) {
	for _, sub := range Walk(f) {
		if _, done := e.expansions[sub]; done {
			continue
		}
		if expand, ok := shorthands[sub.Op()]; ok {
			expansion := expand(sub)
			e.plan.Add(expansion)
			e.expansions[sub] = expansion
		}
	}
}

// expanded returns what f stands for if it is a shorthand, and otherwise f.
func (e *Explainer) expanded(f stl.Formula) stl.Formula {
	if expansion, ok := e.expansions[f]; ok {
		return expansion
	}
	return f
}

// shorthands defines the operators that are explained in terms of others.
var shorthands = map[stl.Op]func(stl.Formula) stl.Formula{
	stl.OpRise: func(f stl.Formula) stl.Formula {
		operand := f.Operands()[0]
		return stl.And(operand, stl.Prev(stl.Not(operand)))
	},
	stl.OpFall: func(f stl.Formula) stl.Formula {
		operand := f.Operands()[0]
		return stl.And(stl.Not(operand), stl.Prev(operand))
	},
	stl.OpUnless: func(f stl.Formula) stl.Formula {
		guard, goal := f.Operands()[0], f.Operands()[1]
		fromZero := f.Interval()
		fromZero.Lo = 0
		return stl.Or(stl.UntilExcl(f.Interval(), guard, goal), stl.Always(fromZero, guard))
	},
}
