// Package explain says why a formula is False at a tick. The answer is a tree of
// sub-formulas. Its leaves are samples that would make the formula False even
// if all other samples were missing.
//
// The package compares no samples itself. While a run goes on, it writes its
// newest rows of values, and each change of a comparison's verdict, to a [History]
// of fixed size (record.go). The entries behind one violation of each formula can be
// kept for good (snapshot.go). The rest is done only when someone calls [History.Explain]:
//
//  1. From the recorded verdicts, find the ticks at which each sub-formula is
//     known to be True or False (evidence.go).
//  2. From the formula downwards, choose verdicts of operands that are enough for
//     the verdict above them (causes.go and search.go).
//  3. List those as reasons, with the samples that they read (reason.go and
//     reading.go), which [Sentences] puts into words.
//
// A comparison with an aggregate is a leaf too. Its reason gives the aggregate's value and the
// ticks that made it (aggregate.go), from a record of the aggregate's inputs (inputs.go).
//
// These words are used throughout:
//
//   - A term is an expression of the plan, and an atom is a formula with no formula as an operand.
//   - A slot is the index by which a run knows a term or an atom. The two kinds are numbered separately.
//   - A row is the values of the terms at one tick. It stands, which means that it stays valid, until the next row.
//   - A change is a tick at which an atom got a new verdict, together with that verdict.
//   - An entry is a row or a change. A ring holds the newest rows, or the newest changes of one atom.
//   - A section is a ring of rows with the rings of changes that go with it. The recent section
//     follows the run. A snapshot is a section that keeps what one formula read up to one step.
//   - In mean(x where p from q), p is "the where" and q is "the from". A tick at which q holds is a restart.
package explain

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// These limit a History, which is smaller if its formulas need less or memory is short.
const (
	maxBytes = 32 << 20

	// maxRecentEntries limits the newest rows, and the newest changes of each comparison.
	maxRecentEntries = 1 << 16
	// minRecentEntries gives the user some ticks in which to ask about a violation.
	minRecentEntries = 1 << 7
	// maxSnapshotEntries is lower, because each formula has a snapshot of its own.
	maxSnapshotEntries = 1 << 14
	// maxAggregateLookBack limits the ticks that are kept for the window of an aggregate, and for a rate.
	// The rows have the value of each, so a longer window costs an explanation only some detail.
	maxAggregateLookBack = 4000
)

// An Explainer has the formulas that can be explained, and the layout of their
// [History]. It never changes, so runs can share it.
type Explainer struct {
	plan       *plan.Plan
	terms      *terms.Evaluator
	atomSlots  map[*plan.Node]int
	formulas   []stl.Formula
	expansions map[stl.Formula]stl.Formula // what each shorthand stands for
	inputs     []recordedInput             // of all aggregates
	inputSlots map[input]int

	firstInputSlot int // The comparisons have the slots below this, though not all of them.

	recent        section   // the newest ticks, with all terms and comparisons
	snapshots     []section // for each formula, the ticks that led to one violation
	changesBySlot []ring    // the same rings as recent.changes, indexed by the comparison's slot
	lengths       bufferLengths
}

// New returns the Explainer of some formulas that have been added to a plan. The
// run that records their History knows each atom of the plan by its slot.
// A History takes at most about room bytes.
func New(
	p *plan.Plan, evaluator *terms.Evaluator, atomSlots map[*plan.Node]int, formulas []stl.Formula, room int64,
) *Explainer {
	e := &Explainer{
		plan:       p,
		terms:      evaluator,
		atomSlots:  atomSlots,
		formulas:   formulas,
		expansions: map[stl.Formula]stl.Formula{},
		snapshots:  make([]section, len(formulas)),
	}

	// A saved state lists comparisons in the order of the plan, whatever their slots are.
	position := map[int]int{}
	for i, atom := range p.Atoms {
		position[atomSlots[atom]] = i
		e.firstInputSlot = max(e.firstInputSlot, atomSlots[atom]+1)
	}
	e.addInputs()
	for i, in := range e.inputs {
		position[in.slot] = len(p.Atoms) + i
	}
	recentEntries := map[int]int{}
	for slot := range position {
		recentEntries[slot] = 0
	}
	for i, f := range formulas {
		e.addExpansions(f)
		entries := e.entriesNeeded(f)
		e.snapshots[i] = e.newSection(e.slotsShown(f), entries, position)
		for slot, needed := range entries {
			// Twice what a violation needs leaves time to ask about it.
			recentEntries[slot] = max(recentEntries[slot], 2*needed, minRecentEntries)
		}
	}
	allSlots := make([]int, evaluator.Variables)
	for slot := range allSlots {
		allSlots[slot] = slot
	}
	e.recent = e.newSection(allSlots, recentEntries, position)
	if len(formulas) > 0 {
		e.recent.rows.size = max(e.recent.rows.size, minRecentEntries)
	}

	e.layOut(min(room, maxBytes))
	return e
}

// Bytes returns the memory that all runs share.
func (e *Explainer) Bytes() int64 {
	total := e.plan.Bytes() + e.recent.layoutBytes() + memory.Of[ring](len(e.changesBySlot))
	for i := range e.snapshots {
		total += e.snapshots[i].layoutBytes()
	}
	return total + 2*memory.Of[recordedInput](len(e.inputs)) // Each is in inputSlots too.
}

// comparisonSlots returns the slots of all comparisons, without those of the inputs.
func (e *Explainer) comparisonSlots() []int {
	return e.recent.atomSlots[:len(e.recent.atomSlots)-len(e.inputs)]
}

// entriesNeeded returns, for the slot of each comparison and each input in f, how many entries
// a ring needs to hold all ticks that one violation can depend on.
func (e *Explainer) entriesNeeded(f stl.Formula) map[int]int {
	ahead, bounded := f.Horizon()
	if !bounded {
		ahead = maxRecentEntries
	}
	entries := map[int]int{}
	for sub, reach := range Reach(f) {
		if len(sub.Terms()) == 0 {
			continue
		}
		atom := e.plan.RefOf(sub)
		operatorsBack := max(-reach.From, 0)
		termsBack := max(atom.X.LookBack(), atom.Y.LookBack())
		if slices.ContainsFunc(exprsIn(sub), mayLookBackForever) {
			termsBack = min(termsBack, maxAggregateLookBack)
		}
		span := min(ahead, maxRecentEntries) + min(termsBack, maxRecentEntries) + operatorsBack + 1

		slots := []int{e.atomSlots[atom.Node]}
		for _, in := range e.inputsIn(sub) {
			slots = append(slots, e.inputSlots[in])
		}
		for _, slot := range slots {
			entries[slot] = max(entries[slot], powerOfTwoAbove(min(span, maxRecentEntries)))
		}
	}
	return entries
}

// mayLookBackForever reports whether x is of a kind that can read ticks from any time ago.
func mayLookBackForever(x stl.Expr) bool { return x.Op().IsAggregate() || x.Op() == stl.OpRate }

func powerOfTwoAbove(n int64) int { return 1 << bits.Len64(uint64(n)) }

// slotsShown returns, in rising order, the slots of the values that an explanation of f can show: its
// signals, those sides of its comparisons that are computed, and its rates, aggregates and extremes.
func (e *Explainer) slotsShown(f stl.Formula) []int {
	var exprs []stl.Expr
	for _, sub := range Walk(f) {
		for _, side := range sub.Terms() {
			if len(part{expr: side}.Operands()) > 0 {
				exprs = append(exprs, side)
			}
		}
	}
	for _, x := range exprsIn(f) {
		if x.Op() == stl.OpSignal || mayLookBackForever(x) || isExtreme(x) {
			exprs = append(exprs, x)
			exprs = append(exprs, x.Operands()...)
		}
	}

	shown := map[int]bool{}
	for _, x := range exprs {
		term := e.plan.TermOf(x)
		low, high := term.Range()
		for _, t := range []*plan.Term{term, low, high} {
			if slot := e.terms.Slot(t); slot < e.terms.Variables { // A row does not have the constants.
				shown[slot] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(shown))
}
