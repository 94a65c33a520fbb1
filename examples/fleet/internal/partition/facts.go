package partition

import "github.com/tristl/tristl/stl"

// formulaFacts say how a hole in the samples can bear on a formula, or on an expression.
type formulaFacts struct {
	readsPresence bool  // It has missing() or sampled().
	ticksBack     int64 // It reads at most so many ticks before its own, or wholePast.
}

// wholePast is longer than any run.
const wholePast = 1 << 60

func factsOf(f stl.Formula) formulaFacts {
	finder := factFinder{formulas: map[stl.Formula]formulaFacts{}, exprs: map[stl.Expr]formulaFacts{}}
	return finder.ofFormula(f)
}

// A factFinder remembers its answers, since a formula may share one part very many times.
type factFinder struct {
	formulas map[stl.Formula]formulaFacts
	exprs    map[stl.Expr]formulaFacts
}

func (finder factFinder) ofFormula(f stl.Formula) formulaFacts {
	if known, ok := finder.formulas[f]; ok {
		return known
	}
	facts := finder.ofParts(f.Operands(), f.Terms())
	switch op := f.Op(); {
	case op == stl.OpMissing || op == stl.OpSampled:
		facts.readsPresence = true
	case op.IsPast():
		facts.lookBack(f.Interval())
	}
	finder.formulas[f] = facts
	return facts
}

func (finder factFinder) ofExpr(e stl.Expr) formulaFacts {
	if known, ok := finder.exprs[e]; ok {
		return known
	}
	facts := finder.ofParts(e.Formulas(), e.Operands())
	switch op := e.Op(); {
	case op == stl.OpAgo:
		facts.lookBack(stl.Interval{Hi: e.Ticks()})
	case op == stl.OpDelta || op == stl.OpRate:
		facts.lookBack(stl.Interval{Hi: 1})
	case op.IsAggregate():
		facts.lookBack(e.Interval())
	}
	finder.exprs[e] = facts
	return facts
}

// ofParts returns the facts of some formulas and expressions together.
func (finder factFinder) ofParts(formulas []stl.Formula, exprs []stl.Expr) formulaFacts {
	var all formulaFacts
	for _, f := range formulas {
		all.add(finder.ofFormula(f))
	}
	for _, e := range exprs {
		all.add(finder.ofExpr(e))
	}
	return all
}

func (f *formulaFacts) add(part formulaFacts) {
	f.readsPresence = f.readsPresence || part.readsPresence
	f.ticksBack = max(f.ticksBack, part.ticksBack)
}

// lookBack adds the window of an operator that reads the past.
func (f *formulaFacts) lookBack(window stl.Interval) {
	if window.Unbounded || window.Hi > wholePast-f.ticksBack {
		f.ticksBack = wholePast
	} else {
		f.ticksBack += window.Hi
	}
}
