// Package explain says why a formula is False: a chain of sub-formulas down to
// samples that are enough, with all others missing, to make it so.
//
// It reads a log once, in flat memory. Verdicts come from package observer;
// this package only looks for their causes, when asked.
package explain

import (
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// An Explainer explains the verdicts of one formula.
type Explainer struct {
	log   *Log
	nodes []stl.Formula // the formula first, and each before its operands
	atoms map[stl.Formula]*atom
}

// Watch returns an Explainer of f, for the ticks up to one horizon behind the
// newest. It must be called before the first row.
func (l *Log) Watch(f stl.Formula) (*Explainer, error) {
	horizon, bounded := f.Horizon()
	if !bounded {
		horizon = ticks.Forever
	}
	e := &Explainer{log: l, nodes: Walk(f), atoms: map[stl.Formula]*atom{}}
	for g, reach := range Reach(f) {
		if len(g.Operands()) > 0 {
			continue
		}
		stream, err := observer.NewStream(g, l.columns)
		if err != nil {
			return nil, err
		}
		a := &atom{
			stream:  stream,
			lag:     longestLag(g.Terms()...),
			needed:  min(horizon, ticks.Forever) - min(0, reach.From),
			room:    max(fewestRuns, keptRuns/len(e.nodes)),
			covered: ticks.Range{To: -1},
		}
		e.atoms[g] = a
		l.keep(a.needed + a.lag)
		if a.needed > fewestRuns {
			l.farAtoms++
		}
	}
	l.explainers = append(l.explainers, e)
	return e, nil
}

// Close ends the watch and frees its memory.
func (e *Explainer) Close() { e.atoms = nil }

// Why returns the reasons for which the formula is False at a tick, from the
// rows added so far. The caller vouches for that verdict.
func (e *Explainer) Why(tick int64) []Reason {
	e.catchUp()
	table := e.evaluate(func(a *atom) truth { return a.truth })
	root := fact{claim{e.nodes[0], kleene.False}, ticks.Of(tick, tick)}

	// A shared sub-formula is explained once, for the ticks of all its uses.
	asked := map[claim]ticks.Set{root.claim: root.at}
	c := chain{log: e.log, links: map[claim]*link{}}
	for _, f := range e.nodes {
		for _, verdict := range []kleene.Value{kleene.True, kleene.False} {
			effect := fact{claim{f, verdict}, asked[claim{f, verdict}]}
			if len(effect.at) == 0 || e.atoms[f] != nil {
				continue
			}
			causes, lost := table.causes(effect, e.past())
			for _, cause := range causes {
				asked[cause.claim] = asked[cause.claim].Union(cause.at)
			}
			c.links[effect.claim] = &link{at: effect.at, causes: causes, lost: lost}
		}
	}
	c.add(root, 0)
	return c.reasons
}

// Doubted returns the ticks at which the formula might be False by now, had no
// sample been missing. It is right for the ticks up to one horizon back. Once a
// sample is missing, what is forgotten counts as missing too.
func (e *Explainer) Doubted() ticks.Set {
	e.catchUp()
	gapped := false
	for _, a := range e.atoms {
		gapped = gapped || a.gapsEnd > a.oldest(e.log)
	}
	return e.evaluate(func(a *atom) truth {
		if !gapped {
			return a.truth
		}
		unknown := a.unknown(e.log) // whichever verdict does the most harm, so both
		return truth{a.holds.Union(unknown), a.fails.Union(unknown)}
	})[e.nodes[0]].fails
}

func (e *Explainer) past() ticks.Set { return ticks.Of(0, e.log.now) }

func (e *Explainer) catchUp() {
	for _, a := range e.atoms {
		a.catchUp(e.log)
	}
}

func (e *Explainer) evaluate(read func(*atom) truth) table {
	t := table{}
	for i := len(e.nodes) - 1; i >= 0; i-- {
		f := e.nodes[i]
		if a, ok := e.atoms[f]; ok {
			t[f] = read(a)
		} else {
			t[f] = t.judge(f, e.past())
		}
	}
	return t
}
