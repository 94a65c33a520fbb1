package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A comparator reads samples into one run, and makes all its comparisons with no branch.
// For a few comparisons that is quicker than a [ThresholdIndex].
// It points into the run and has no state of its own, so it is neither copied nor saved.
type comparator[S any] struct {
	first      *signalReader[S] // This is never nil, which spares a step a test.
	termState  *terms.State
	graphState *GraphState
	otherAtoms []atom        // No signalReader makes these comparisons.
	rangeAtoms []atom        // These are made again if some comparison is Unknown, since a range may decide them.
	needsTerms markedVerdict // This is unknownBit if there are other atoms, or terms to compute.
}

// A signalReader reads one signal from a sample. Most signals are compared with
// one constant, so it makes one such comparison too, while it has the value at hand.
type signalReader[S any] struct {
	read      func(S) float64
	value     *float64
	threshold float64
	verdicts  [4]markedVerdict // This has the verdict for each ordering of the value and the threshold.
	verdict   *kleene.Value
	next      *signalReader[S]
}

// A markedVerdict is a verdict with a further bit in its upper byte, which is set if the verdict is Unknown.
// Its exclusive or with the verdict before is a summary: it has one of verdictBits
// if the verdict has changed, and unknownBit if it is Unknown. Summaries are joined with "or".
type markedVerdict uint16

const (
	verdictBits markedVerdict = 3
	unknownBit  markedVerdict = 1 << 8
)

func mark(v kleene.Value) markedVerdict {
	return [4]markedVerdict{
		kleene.Unknown: unknownBit,
		kleene.True:    markedVerdict(kleene.True),
		kleene.False:   markedVerdict(kleene.False),
	}[v&3]
}

// comparatorBytes returns the size of a comparator of so many signals.
func comparatorBytes[S any](g *Graph, signals int) int64 {
	return memory.Of[signalReader[S]](signals+1) + memory.Of[atom](len(g.atoms))
}

// newComparator returns the comparator of a run, given the function that reads each signal.
// Both states must have been allocated.
func newComparator[S any](s *GraphState, termState *terms.State, signals []func(S) float64) comparator[S] {
	c := comparator[S]{termState: termState, graphState: s}
	readers := newSignalReaders(s, termState, signals)
	for _, a := range s.graph.atoms {
		// The signals are the first of the terms.
		comparesSignal := a.hasThreshold && a.x < len(signals)
		switch {
		case comparesSignal && readers[a.x].verdict == &s.verdicts[trueSlot]:
			readers[a.x].assign(s, a)
		case a.ofValues != nil:
			c.otherAtoms = append(c.otherAtoms, *a.ofValues)
			c.rangeAtoms = append(c.rangeAtoms, a)
		default:
			c.otherAtoms = append(c.otherAtoms, a)
		}
	}
	c.first = &readers[0]
	if len(c.otherAtoms) > 0 || termState.Computes() {
		c.needsTerms = unknownBit
	}
	return c
}

// newSignalReaders returns a linked reader for each signal, or one that reads nothing if there are no signals.
// Until a reader is assigned a comparison, it writes True to trueSlot, which changes nothing.
func newSignalReaders[S any](s *GraphState, termState *terms.State, signals []func(S) float64) []signalReader[S] {
	readers := make([]signalReader[S], max(len(signals), 1))
	for i := range readers {
		r := &readers[i]
		r.verdict = &s.verdicts[trueSlot]
		for o := range r.verdicts {
			r.verdicts[o] = mark(kleene.True)
		}
		if i < len(signals) {
			r.read = signals[i]
			r.value = &termState.Values[i]
		} else {
			r.read = func(S) float64 { return 0 }
			r.value = &r.threshold // It needs some place to write to.
		}
		if i > 0 {
			readers[i-1].next = r
		}
	}
	return readers
}

// assign has the reader make a comparison of its signal with a threshold.
func (r *signalReader[S]) assign(s *GraphState, a atom) {
	r.threshold = a.threshold
	r.verdict = &s.verdicts[a.slot]
	for o, verdict := range a.verdicts {
		r.verdicts[o] = mark(verdict)
	}
}

// hasMoreToDo reports whether a tick needs finish, given the summary of its signals' own comparisons.
func (c *comparator[S]) hasMoreToDo(summary markedVerdict) bool {
	return summary|c.needsTerms >= unknownBit
}

// finish computes the terms, makes the other comparisons, and notes any Unknown. It returns the new summary.
func (c *comparator[S]) finish(summary markedVerdict) markedVerdict {
	if c.needsTerms != 0 {
		c.termState.TakeValues()
		summary |= c.graphState.compareAtoms(c.otherAtoms, c.termState.Values)
	}
	if summary >= unknownBit {
		c.graphState.sawUnknown = true
		if len(c.rangeAtoms) > 0 {
			// A verdict that is Unknown only in between counts as changed, which costs time and nothing else.
			c.termState.CompareRanges()
			summary |= c.graphState.compareAtoms(c.rangeAtoms, c.termState.Values)
		}
	}
	return summary
}

// store sets the value of the signal and the verdict of its comparison. It returns their summary.
func (r *signalReader[S]) store(value float64) markedVerdict {
	verdict := r.verdicts[order(value, r.threshold)&orderingBits]
	before := *r.verdict
	*r.verdict = kleene.Value(verdict) // This drops the upper byte.
	*r.value = value
	return verdict ^ markedVerdict(before)
}

// compareAtoms makes some comparisons, given the values of all terms, and returns their summary.
func (s *GraphState) compareAtoms(atoms []atom, values []float64) (summary markedVerdict) {
	for i := range atoms {
		a := &atoms[i]
		verdict := a.verdict(values)
		summary |= mark(verdict) ^ markedVerdict(s.verdicts[a.slot])
		s.verdicts[a.slot] = verdict
	}
	return summary
}
