// Package probe lets a caller of package check read the values that a run computes, in order to plot them.
// They are the very values that the run compares, so a plot cannot disagree with a verdict.
package probe

import "github.com/tristl/tristl/stl"

// A Probe asks for the values of some expressions at every tick. A run and its clones share it.
type Probe struct {
	// Exprs are parts of the spec's own formulas. Take never hears of any other.
	Exprs []stl.Expr
	// Take is told that Exprs[i] lies between low and high, from one tick to another. Both are NaN if it is missing.
	Take func(i int, from, to int64, low, high float64)
}

// Settings is what an option of package check changes.
type Settings interface {
	SetProbe(*Probe)
}

// With returns an option that sets the probe, which may be nil. Call it as With[check.Option](p).
// It is generic because check's settings are not exported, and check imports this package.
func With[Option ~func(S) error, S Settings](p *Probe) Option {
	return func(settings S) error {
		settings.SetProbe(p)
		return nil
	}
}
