package stl

import (
	"fmt"
	"time"
)

// A Spec is the named requirements of a spec file.
type Spec struct {
	Period       time.Duration          // the time between ticks, or 0 if none was given
	Requirements []Requirement          // in the order of the file
	Declarations map[string]Declaration // of the signal statements, by signal
	Warnings     []Warning              // in the order of the file

	constOrigins []Origin      // where each const is defined
	grain        time.Duration // see Grain
	countsTicks  Origin        // see CountsTicks
}

// A Declaration says what a signal is at a tick that has no sample of it.
// At most one of its fields is set. With "hold 0s", none is set.
type Declaration struct {
	// Event is set by "signal x: event". The signal is 0, or if it is text, equal to no text.
	Event bool
	// Hold is set by "signal x: hold 5s". The signal keeps its last value, until that is older than Hold.
	Hold time.Duration
	// Forever is set by "signal x: hold". The signal keeps its last value, however old.
	Forever bool
}

// Signals returns the names of the signals that the requirements read, sorted, each once.
func (s *Spec) Signals() []string { return signalNames(s.roots()...) }

// TextSignals returns those of [Spec.Signals] that are compared with a text.
func (s *Spec) TextSignals() []string { return textSignalNames(s.roots()...) }

// Err returns the first fault of a Spec that was built or changed in Go: that
// of a requirement, or one signal used as text and as a number. It is nil for
// a parsed Spec.
func (s *Spec) Err() error {
	for _, r := range s.Requirements {
		if err := orEmpty(r.Formula.node).err; err != nil {
			return fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	kinds := newKindChecker()
	for _, r := range s.Requirements {
		if err := kinds.check(r.Formula.node); err != nil {
			return fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	return nil
}

// CountsTicks returns the first place where a parsed spec would mean another
// time at another period: next, prev, delta, rise, fall, a bound in ticks
// other than 0, or a count or a sum of anything but samples and events.
func (s *Spec) CountsTicks() (Origin, bool) { return s.countsTicks, s.countsTicks.Line != 0 }

// Grain returns the longest period that divides every duration in the bounds of
// a parsed spec, or 0 if there is none. To learn it before choosing a period,
// parse with a period of one nanosecond.
func (s *Spec) Grain() time.Duration { return s.grain }

// Hidden returns a warning for each const that has the name of one of the
// caller's signals. The spec reads the const, and so never that signal.
func (s *Spec) Hidden(isSignal func(name string) bool) []Warning {
	var warnings []Warning
	for _, at := range s.constOrigins {
		if isSignal(at.Name) {
			warnings = append(warnings, warningf(at,
				"the const %s hides the signal of that name, which is never read: rename the const",
				excerpt(at.Name)))
		}
	}
	return warnings
}

// roots returns the node of each requirement.
func (s *Spec) roots() []*node {
	roots := make([]*node, len(s.Requirements))
	for i, r := range s.Requirements {
		roots[i] = orEmpty(r.Formula.node)
	}
	return roots
}
