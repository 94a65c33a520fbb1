package explicit

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A signalCheck finds a signal that a trace lacks, or has as text where a number is needed, or the reverse.
type signalCheck struct {
	trace Trace

	// These have what is checked already, since operands are shared.
	formulas map[stl.Formula]bool
	exprs    map[stl.Expr]bool
}

func newSignalCheck(trace Trace) signalCheck {
	return signalCheck{trace: trace, formulas: map[stl.Formula]bool{}, exprs: map[stl.Expr]bool{}}
}

// formula checks the signals of f.
func (c signalCheck) formula(f stl.Formula) error {
	if c.formulas[f] {
		return nil
	}
	c.formulas[f] = true
	if f.Op() == stl.OpMissing || f.Op() == stl.OpSampled {
		return c.exists(f.Terms()[0].Name())
	}
	if name, _, ok := textComparison(f); ok {
		return c.text(name, f)
	}
	return c.operands(f.Operands(), f.Terms(), f)
}

// operands checks the signals of some formulas, and of some expressions that are part of an atom.
func (c signalCheck) operands(formulas []stl.Formula, exprs []stl.Expr, atom stl.Formula) error {
	for _, e := range exprs {
		if err := c.expr(e, atom); err != nil {
			return err
		}
	}
	for _, f := range formulas {
		if err := c.formula(f); err != nil {
			return err
		}
	}
	return nil
}

// expr checks the signals of an expression that is part of an atom.
func (c signalCheck) expr(e stl.Expr, atom stl.Formula) error {
	if c.exprs[e] {
		return nil
	}
	c.exprs[e] = true
	if e.Op() == stl.OpSignal {
		return c.number(e.Name(), atom)
	}
	return c.operands(e.Formulas(), e.Operands(), atom)
}

// number checks that the trace has the named signal as a number. An error names the atom that needs it.
func (c signalCheck) number(name string, atom stl.Formula) error {
	if c.has(textColumn(name, "")) && !c.has(name) {
		return fmt.Errorf("signal %q is text, but %v needs a number", name, atom)
	}
	return c.exists(name)
}

// text checks that the trace has the named signal as text. An error names the atom that needs it.
func (c signalCheck) text(name string, atom stl.Formula) error {
	if c.has(name) && !c.has(textColumn(name, "")) {
		return fmt.Errorf("signal %q is a number, but %v needs text: add it with WithText", name, atom)
	}
	return c.exists(name)
}

func (c signalCheck) exists(name string) error {
	if !c.has(name) && !c.has(textColumn(name, "")) {
		return fmt.Errorf("unknown signal %q: the trace has no such column", name)
	}
	return nil
}

func (c signalCheck) has(column string) bool {
	_, ok := c.trace[column]
	return ok
}
