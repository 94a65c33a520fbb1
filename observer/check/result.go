package check

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/tally"
)

// An Outcome is how a requirement has fared.
type Outcome uint8

// The outcomes. Only Satisfied and Held are a pass.
const (
	// Undecided means that the run is too short, or that samples are missing.
	Undecided Outcome = iota
	// Satisfied means that the requirement is True, for good.
	Satisfied
	// Held is for an outermost always with no upper bound. Some tick was True, none
	// was False, and none is a gap, except at the start-up of a Timed. No premise has held only at open ticks.
	Held
	// Violated means that the requirement is False, for good.
	Violated
)

// String returns "undecided", "satisfied", "held" or "violated".
func (o Outcome) String() string {
	switch o {
	case Undecided:
		return "undecided"
	case Satisfied:
		return "satisfied"
	case Held:
		return "held"
	case Violated:
		return "violated"
	default:
		return "Outcome(" + strconv.Itoa(int(o)) + ")"
	}
}

// MarshalText returns what String does.
func (o Outcome) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (o *Outcome) UnmarshalText(text []byte) error {
	for _, outcome := range []Outcome{Undecided, Satisfied, Held, Violated} {
		if string(text) == outcome.String() {
			*o = outcome
			return nil
		}
	}
	return fmt.Errorf("%.60q is no outcome: want undecided, satisfied, held or violated", text)
}

// A Result is all that has been found of one requirement. It can be read back from its JSON.
type Result struct {
	Requirement string
	Outcome     Outcome
	// Formula is the formula as it was written, on one line.
	Formula string
	// Group is the name that the results of a repeated requirement share: "ok" for ok[0] to ok[3].
	// For any other requirement it is empty.
	Group string

	// EveryTick is set under an outermost always. The counts are then of its
	// operand, at each tick of its window. Otherwise they are of one tick: 0, or the last if it is "at end".
	EveryTick bool
	// FalseTicks counts the ticks that are False.
	FalseTicks int64
	// OpenTicks counts the ticks that wait for later ones.
	OpenTicks int64
	// GapTicks counts the ticks that missing samples have left in doubt.
	GapTicks int64
	// StartupTicks equals GapTicks if all of those only lack a signal's first sample.
	// They then do not stand in the way of Held. Otherwise it is 0.
	StartupTicks int64
	// Violations equals FalseTicks under an always with no upper bound. Otherwise it is 0 or 1.
	Violations int64
	// Incidents counts how often the requirement has turned [Failing].
	Incidents int64
	// Obligations counts the OpenTicks that wait because something was asked, such as a request for its answer.
	// It leaves out those that any run ends with, such as a heartbeat's. [WithStrict] objects to obligations.
	Obligations int64

	// DecidedAt is the step that made the requirement satisfied or violated, or -1.
	DecidedAt int64
	// FirstGap is the earliest of the GapTicks, or -1.
	FirstGap int64
	// First is the earliest False tick, or nil. It can be explained at any time.
	First *Violation
	// Margin is nil without WithMargins, or if a warning says that it was given up.
	Margin *Margin
	// Ribbon has no cells without WithRibbons.
	Ribbon   Ribbon
	Warnings []string
}

// A Margin bounds by how much a requirement holds. Under an outermost always it is the worst of its operand.
type Margin struct {
	observer.Range
	// Tick is the tick at which the operand is worst, the last tick for a requirement "at end", or -1.
	Tick int64
}

// A Ribbon shows the verdicts of a run of any length in a few cells. Under an outermost
// always they are its operand's at each tick, and otherwise the requirement's after each step.
type Ribbon struct {
	// Width is the number of ticks in a cell, which is a power of two.
	Width int64
	// Cells go from tick 0 to the newest.
	Cells []Marks
}

// Marks are all that was found in some ticks. Ticks outside a requirement's window have none.
type Marks uint8

// The marks are one bit each. A graver finding has a higher bit.
const (
	MarkTrue  = Marks(tally.MarkTrue)  // Some tick is True.
	MarkOpen  = Marks(tally.MarkOpen)  // Some tick is Unknown, and waits for later ticks.
	MarkGap   = Marks(tally.MarkGap)   // Some tick is Unknown for want of a sample.
	MarkFalse = Marks(tally.MarkFalse) // Some tick is False.
)
