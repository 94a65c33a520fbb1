package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A Comparator reads samples into one run, and makes all its comparisons with no
// branch. For a few comparisons that is quicker than a [ThresholdIndex]. It points into
// the run, and has no state of its own.
type Comparator[S any] struct {
	first     *gauge[S] // never nil, which spares Read a test
	termState *terms.State
	run       *GraphState
	others    []atom // that no gauge has
	derive    bool   // there are some, or there is arithmetic
}

// A gauge reads a signal. Most are compared with one number, and it does that too.
type gauge[S any] struct {
	read      func(S) float64
	value     *float64
	threshold float64
	verdicts  [4]news
	verdict   *kleene.Value
	next      *gauge[S]
}

// News is a verdict with a bit for Unknown. Joined with ^ and |, it tells what changed and what was missing.
type news uint8

const (
	changes news = 3
	missing news = 4
)

func newsOf(v kleene.Value) news { return [...]news{missing, 1, 2, 3}[v&3] }

// ComparatorBytes returns the size of a Comparator of so many signals.
func ComparatorBytes[S any](p *Graph, signals int) int64 {
	return memory.Of[gauge[S]](signals+1) + memory.Of[atom](len(p.atoms))
}

// NewComparator returns the Comparator of a run and its terms, given the reader of each signal.
func NewComparator[S any](r *GraphState, termState *terms.State, readers []func(S) float64) Comparator[S] {
	m, gauges := Comparator[S]{termState: termState, run: r}, make([]gauge[S], max(len(readers), 1))
	for slot := range gauges {
		g := &gauges[slot]
		*g = gauge[S]{read: func(S) float64 { return 0 }, value: &g.threshold, verdicts: [4]news{1, 1, 1, 1}, verdict: &r.verdicts[trueSlot]}
		if slot < len(readers) {
			g.read, g.value = readers[slot], &termState.Values[slot]
		}
		if slot > 0 {
			gauges[slot-1].next = g
		}
	}
	for _, a := range r.program.atoms {
		if !a.constant || a.x >= len(readers) || gauges[a.x].verdict != &r.verdicts[trueSlot] {
			m.others = append(m.others, a)
			continue
		}
		g := &gauges[a.x]
		g.threshold, g.verdict = a.threshold, &r.verdicts[a.slot]
		for o, verdict := range a.verdicts {
			g.verdicts[o] = newsOf(verdict)
		}
	}
	m.first, m.derive = &gauges[0], len(m.others) > 0 || termState.Computes()
	return m
}

// Read takes the sample of the next tick. It returns that tick, and whether any comparison changed its verdict.
func (m *Comparator[S]) Read(sample S) (now int64, changed bool) {
	var all news
	// Unrolled, because a call that always goes to the same reader is faster.
	for g := m.first; ; {
		all |= g.set(g.read(sample))
		if g = g.next; g == nil {
			break
		}
		all |= g.set(g.read(sample))
		if g = g.next; g == nil {
			break
		}
		all |= g.set(g.read(sample))
		if g = g.next; g == nil {
			break
		}
	}
	if now = m.termState.Ticks; m.derive {
		m.termState.Take()
		all |= m.run.compare(m.others, m.termState.Values)
	}
	if m.termState.Ticks = now + 1; all >= missing {
		m.run.wary = true
	}
	return now, all&changes != 0
}

func (g *gauge[S]) set(x float64) news {
	found := g.verdicts[order(x, g.threshold)&3]
	before := *g.verdict
	*g.value, *g.verdict = x, kleene.Value(found&changes)
	return found ^ news(before)
}

func (r *GraphState) compare(atoms []atom, values []float64) (all news) {
	for i := range atoms {
		a := &atoms[i]
		verdict := a.judge(values)
		all |= newsOf(verdict) ^ news(r.verdicts[a.slot])
		r.verdicts[a.slot] = verdict
	}
	return all
}
