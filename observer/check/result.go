package check

import (
	"strconv"

	"github.com/tristl/tristl/observer"
)

// A Violation is the ticks of one requirement that a call showed to be False.
//
// Under an outermost always they are those of its operand. Any other
// requirement is violated at most once, at tick 0.
type Violation struct {
	Requirement string
	From, To    int64 // the first and the last of the ticks
	Ticks       int64 // how many there are
	KnownAt     int64 // the step that showed it; the first such, if the call took several
	Ongoing     bool  // tick From-1 was already reported False
}

// IsNew reports whether some of the ticks begin a violation, and do not only prolong
// one. That can be so even if v is Ongoing, since one call can show ticks that are apart.
func (v Violation) IsNew() bool { return !v.Ongoing || v.Ticks <= v.To-v.From }

// An Outcome is how a requirement has fared.
type Outcome uint8

// The outcomes. Only Satisfied and Held are a pass.
const (
	// Undecided is for want of ticks, or of samples.
	Undecided Outcome = iota
	// Satisfied is True, for good.
	Satisfied
	// Held is an outermost always with no upper bound. Some tick was True, none
	// was False, and no missing sample left one in doubt, but at a Timed's start-up.
	Held
	// Violated is False, for good.
	Violated
)

// String returns "undecided", "satisfied", "held" or "violated".
func (o Outcome) String() string {
	if names := [...]string{"undecided", "satisfied", "held", "violated"}; int(o) < len(names) {
		return names[o]
	}
	return "Outcome(" + strconv.Itoa(int(o)) + ")"
}

// MarshalText returns what String does.
func (o Outcome) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// A Result is all that has been found of one requirement.
type Result struct {
	Requirement string
	Outcome     Outcome
	Formula     string // as it was written, on one line

	// EveryTick is set under an outermost always. The counts are then of its
	// operand, at each tick of its window. Otherwise they are of tick 0 alone.
	EveryTick    bool
	FalseTicks   int64
	OpenTicks    int64 // waiting for ticks to come
	GapTicks     int64 // left in doubt by missing samples
	StartupTicks int64 // GapTicks if all only wanted a first sample, which does not stand in the way of Held; else 0
	Violations   int64 // FalseTicks under an always with no upper bound, and else 0 or 1

	DecidedAt int64      // the step that made it satisfied or violated, or -1
	FirstGap  int64      // the earliest of the GapTicks, or -1
	First     *Violation // the earliest False tick, or nil; it can be explained at any time
	Margin    *Margin    // nil without WithMargins, or if a warning says that it was given up
	Ribbon    Ribbon     // empty without WithRibbons
	Warnings  []string
}

// A Margin bounds by how much a requirement holds. Under an outermost always it is the worst of its operand.
type Margin struct {
	observer.Range
	Tick int64 // at which that is worst, or -1
}
