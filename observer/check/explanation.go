package check

import (
	"fmt"
	"log/slog"
	"math"
	"strings"
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// An Explanation says why the first tick of a Violation is False. It prints as
// text, marshals to JSON, and is a value for slog.
type Explanation struct {
	Violation Violation
	Summary   string   // which requirement, and when
	Reasons   []Reason // from the formula down to samples that are enough to make it False
}

// A Reason says that a sub-formula has a verdict at some ticks. Its causes follow it, one level deeper.
type Reason struct {
	Depth   int          `json:"depth"`
	Name    string       `json:"name,omitempty"` // of a let
	Formula string       `json:"formula"`        // without its middle, if it is long
	Verdict kleene.Value `json:"verdict"`
	Ticks   [][2]int64   `json:"ticks"` // stretches, with both ends included
	Samples []Sample     `json:"samples,omitempty"`
	Leaf    bool         `json:"-"` // the formula has no operands

	// The reason in words: the lines of the tree that lead to it, the sub-formula,
	// its verdict and ticks, and the values behind that, if any.
	Branch   string `json:"-"`
	Subject  string `json:"-"`
	Claim    string `json:"-"`
	Evidence string `json:"-"`
}

// A Sample sums up a signal over some ticks.
type Sample struct {
	Signal   string
	Ticks    [][2]int64
	Min, Max float64  // of a number
	Texts    []string // the first few of a text
	Known    bool     // false if it was missing, or is no longer kept
}

func (r *run) explain(v Violation) Explanation {
	e := Explanation{Violation: v, Summary: v.Requirement + " is violated at " + r.program.moment(v.From)}
	i, named := r.program.named[v.Requirement]
	if !named || r.ledgers[i].falses == 0 || v.From < r.ledgers[i].firstFalse || v.From > r.ledgers[i].lastFalse {
		e.Summary = fmt.Sprintf("this run has not found %q violated at tick %d", v.Requirement, v.From)
		return e
	}
	req, now := &r.program.requirements[i], r.inputs.Ticks-1
	q := explain.Question{Formula: i, Tick: v.From, First: v.KnownAt, Last: v.From + min(req.horizon, now-v.From), Plain: req.plain}
	if l := &r.ledgers[i]; v.From == l.firstFalse {
		q.First, q.Last, q.Kept = l.firstKnownAt, l.firstKnownAt, l.firstKnownAt < now
	}
	if q.First > v.From {
		e.Summary += ", known at " + r.program.moment(q.First)
	}
	reasons := r.history.Why(q)
	for j, s := range explain.Sentences(reasons) {
		e.Reasons = append(e.Reasons, reasonOf(reasons[j], s))
	}
	return e
}

// moment gives a tick, and the time since tick 0 if that is known.
func (p *program) moment(tick int64) string {
	if p.period <= 0 || tick > math.MaxInt64/int64(p.period) {
		return fmt.Sprintf("tick %d", tick)
	}
	return fmt.Sprintf("tick %d (%v)", tick, time.Duration(tick)*p.period)
}

func reasonOf(r explain.Reason, s explain.Sentence) Reason {
	reason := Reason{
		Depth: r.Depth, Name: r.Formula.Origin().Name, Formula: explain.Brief(r.Formula), Verdict: r.Verdict, Ticks: pairs(r.At),
		Leaf: len(r.Formula.Operands()) == 0, Branch: s.Branch, Subject: s.Subject, Claim: s.Claim, Evidence: s.Evidence,
	}
	for _, v := range r.Samples {
		sample := Sample{Signal: v.Name, Ticks: pairs(v.At), Texts: v.Texts, Known: v.Known()}
		if v.Known() && len(v.Texts) == 0 {
			sample.Min, sample.Max = v.Min, v.Max
		}
		reason.Samples = append(reason.Samples, sample)
	}
	return reason
}

func pairs(set ticks.Set) [][2]int64 {
	all := make([][2]int64, len(set))
	for i, r := range set {
		all[i] = [2]int64{r.From, r.To}
	}
	return all
}

func (r Reason) sentence() string {
	if r.Evidence == "" {
		return r.Subject + " " + r.Claim
	}
	return r.Subject + " " + r.Claim + ": " + r.Evidence
}

// String returns the summary, and the reasons as a tree below it.
func (e Explanation) String() string {
	lines := []string{explain.Tame(e.Summary)}
	for _, r := range e.Reasons {
		lines = append(lines, "  "+r.Branch+explain.Tame(r.sentence()))
	}
	return strings.Join(lines, "\n")
}

// LogValue gives the fields of the violation, and as "why" the reasons that have evidence.
func (e Explanation) LogValue() slog.Value {
	var why []string
	for _, r := range e.Reasons {
		if r.Leaf || r.Evidence != "" {
			why = append(why, r.sentence())
		}
	}
	v := e.Violation
	return slog.GroupValue(slog.String("requirement", v.Requirement), slog.Int64("from", v.From), slog.Int64("to", v.To),
		slog.Int64("known_at", v.KnownAt), slog.String("why", strings.Join(why, "; ")))
}
