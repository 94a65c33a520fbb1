package explain

import (
	"maps"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Reason says that a sub-formula has a verdict at some ticks. Its causes
// follow it, one level deeper.
type Reason struct {
	Depth   int
	Formula stl.Formula
	Verdict kleene.Value
	At      ticks.Set

	Samples []Value // the signals that an atom read
	Terms   []Value // the sides of a comparison that are arithmetic or a const

	Repeated bool // an earlier Reason has the causes
	Coarse   bool // the causes are forgotten, so Samples has all that could be one
	Empty    bool // there is no cause, since the window lies before tick 0
}

// A Value sums up a signal or a term over some ticks.
type Value struct {
	Name     string
	At       ticks.Set
	Min, Max float64  // Min is above Max if it has no number
	Texts    []string // the first few, and one more if there are others
	Kept     bool     // false if the rows are forgotten
}

// Known reports whether the Value has a number or a text.
func (v Value) Known() bool { return v.Kept && (v.Min <= v.Max || len(v.Texts) > 0) }

// A link has the causes of a claim, for all the ticks at which it is asked.
type link struct {
	at, lost ticks.Set
	causes   []fact
	told     bool
}

// A chain writes links out as reasons.
type chain struct {
	*evidence
	links   map[claim]*link
	reasons []Reason
}

func (c *chain) add(f fact, depth int) {
	r := Reason{Depth: depth, Formula: f.formula, Verdict: f.verdict, At: f.at}
	var causes []fact
	switch link := c.links[f.claim]; {
	case link == nil:
		r.Samples, r.Terms = c.samples(f), c.terms(f)
	case link.told:
		r.Repeated = true
	default:
		link.told = true
		causes = slices.DeleteFunc(link.causes, func(cause fact) bool { return len(cause.at) == 0 })
		r.At, r.Coarse = link.at, len(link.lost) > 0
		r.Empty = len(causes) == 0 && !r.Coarse
		if r.Coarse {
			r.Samples = c.suspects(f.formula, link.lost)
		}
	}
	c.reasons = append(c.reasons, r)
	for _, cause := range causes {
		c.add(cause, depth+1)
	}
}

// samples returns what an atom read at the ticks of a fact.
func (c *chain) samples(f fact) (values []Value) {
	read := map[string]ticks.Set{}
	c.noteSamples(read, f.formula, f.at)
	for _, name := range slices.Sorted(maps.Keys(read)) {
		values = append(values, c.value(name, stl.Signal(name), read[name]))
	}
	return values
}

// suspects returns every sample so far that f can depend on at some ticks.
func (c *chain) suspects(f stl.Formula, at ticks.Set) (values []Value) {
	read := map[string]ticks.Set{}
	for g, reach := range Reach(f) {
		c.noteSamples(read, g, at.Plus(reach))
	}
	for _, name := range slices.Sorted(maps.Keys(read)) {
		if len(read[name]) > 0 {
			values = append(values, Value{Name: name, At: read[name]})
		}
	}
	return values
}

func (c *chain) noteSamples(read map[string]ticks.Set, f stl.Formula, at ticks.Set) {
	for name, lags := range lags(f.Terms()) {
		for _, back := range lags {
			earlier := at.Intersect(c.past).Plus(back)
			if len(earlier) > 0 && earlier[0].From < 0 { // tick 0 stands in for those before it
				earlier = earlier.Union(ticks.Of(0, 0))
			}
			read[name] = read[name].Union(earlier.Intersect(c.past))
		}
	}
}

func (c *chain) terms(f fact) (values []Value) {
	for _, x := range f.formula.Terms() {
		switch name := x.Origin().Name; {
		case x.Op() == stl.OpSignal || x.Op() == stl.OpText:
		case x.Op() != stl.OpNumber:
			values = append(values, c.value(Label(x), x, f.at))
		case name != "":
			values = append(values, Value{Name: name, At: f.at, Min: x.Value(), Max: x.Value(), Kept: true})
		}
	}
	return values
}
