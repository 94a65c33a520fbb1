package judge

import (
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/margins"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Summary is all that a run has found of one requirement.
type Summary struct {
	// The Tally also counts as gaps the open ticks at which a missing sample may already hide a violation.
	tally.Tally
	// OpenTicks is the number of the other ticks that wait for later ones.
	OpenTicks int64
	// Obligations is the number of the open ticks that wait because something was asked.
	Obligations int64
	// Incidents is how often the requirement has turned Failing.
	Incidents int64
	// Blame is the cause of the first gap that is no start-up, or else of the newest. It is set only if there are gaps.
	Blame Blame
	// StartedAt is the tick at which an adoption started the requirement, or 0.
	StartedAt int64
	// LacksOnlyHistory is set if an adoption started it, and it has gaps, and all of them are of its start-up.
	LacksOnlyHistory bool
	// StaleForever is set if it can never be judged, since it shares a past that another hold has shaped.
	StaleForever bool
	// Ribbon is nil without ribbons. Each cell stands for RibbonWidth ticks.
	Ribbon      []tally.Marks
	RibbonWidth int64
	// Untested has the premises that have not held.
	Untested []UntestedPremise
	// Unanswered has the premises that have held, but only at ticks that are open.
	Unanswered []compile.Premise
	// RestsOnShortWindows is set if the requirement would not pass unless the start cut a historically short.
	RestsOnShortWindows bool
	// LateStart is the tick at which an aggregate began, if it leaves out earlier ticks with no excuse.
	// Otherwise it is 0.
	LateStart int64
}

// Summaries sums up each requirement. It changes nothing.
func (r *Run) Summaries() []Summary {
	caughtUp := r.CaughtUp()
	summaries := make([]Summary, r.requirementCount)
	for i := range summaries {
		summaries[i] = caughtUp.summarize(i)
	}
	return summaries
}

// Margins returns the margin of each requirement. It changes nothing.
func (r *Run) Margins() []margins.Margin { return r.margins.Read(r.Program.Requirements) }

// summarize sums up the i-th requirement. It writes the unsettled ticks
// into the tally and the ribbon, so r must be a copy from [Run.CaughtUp].
func (r *Run) summarize(i int) Summary {
	open, gaps := r.unsettledTicks(i)
	for _, gap := range gaps {
		r.tallies[i].AddGap(gap.From, gap.To)
	}
	if r.Program.Requirements[i].EveryTick {
		r.paintTicks(i, gaps, tally.MarkGap)
		r.paintTicks(i, open, tally.MarkOpen)
	} else {
		r.paintSteps(i)
	}
	s := Summary{
		Tally:               r.tallies[i],
		OpenTicks:           open.Count(),
		Obligations:         r.countObligations(i, open),
		Incidents:           r.statuses[i].incidents,
		Blame:               r.statuses[i].firstBlame,
		Untested:            r.untestedPremises(i),
		Unanswered:          r.unansweredPremises(i, open),
		RestsOnShortWindows: r.restsOnShortWindows(i),
	}
	last := r.Terms.Ticks - 1
	if r.progress[i].done {
		last = s.DecidedAt
	}
	s.LateStart = r.lateStart(i, last)
	if s.Blame.Tick < 0 && s.Gaps > 0 {
		s.Blame = r.blame(i, s.LastGap)
	}
	s.StartedAt = r.progress[i].startedAt
	s.StaleForever = r.progress[i].staleBefore == ticks.Forever
	if s.StartedAt > 0 && s.Gaps > 0 && r.statuses[i].firstBlame.Tick < 0 {
		s.LacksOnlyHistory, _ = r.isStartupGap(i, r.Terms.Ticks-1, false)
	}
	s.Ribbon, s.RibbonWidth = r.ribbons.Read(i, r.Terms.Ticks)
	return s
}

// unsettledTicks returns the ticks of a requirement that have been taken and not reported.
// Those at which a missing sample may already hide a violation are gaps, and the rest are open.
func (r *Run) unsettledTicks(i int) (open, gaps ticks.Set) {
	if r.progress[i].done || r.Terms.Ticks == 0 {
		return nil, nil
	}
	task := &r.Program.Tasks[i]
	if task.AtEnd {
		return ticks.Of(r.Terms.Ticks-1, r.Terms.Ticks-1), nil
	}
	var unsettled ticks.Set
	if task.EveryTick {
		r.graph.Pending(task.Watch, func(span online.Span) {
			unsettled = unsettled.Append(max(span.From, r.firstTick(i)), min(span.To, task.Window.To))
		})
	} else {
		unsettled = ticks.Of(0, 0)
	}
	if len(unsettled) == 0 {
		return nil, nil
	}
	gaps = unsettled.Intersect(r.graph.PossiblyFalse(task.Watch, r.Terms.Ticks-1))
	return unsettled.Minus(gaps), gaps
}

func (r *Run) paintTicks(i int, set ticks.Set, mark tally.Marks) {
	for _, stretch := range set {
		r.ribbons.Paint(i, stretch.From, stretch.To, mark)
	}
}

// paintSteps draws the ribbon of a requirement that is judged at one tick. It shows the verdict after each step.
func (r *Run) paintSteps(i int) {
	counts := &r.tallies[i]
	now := r.Terms.Ticks - 1
	switch {
	case counts.Falses > 0:
		r.ribbons.Paint(i, 0, counts.DecidedAt-1, tally.MarkOpen)
		r.ribbons.Paint(i, counts.DecidedAt, now, tally.MarkFalse)
	case counts.Trues > 0:
		r.ribbons.Paint(i, 0, counts.DecidedAt-1, tally.MarkOpen)
		r.ribbons.Paint(i, counts.DecidedAt, now, tally.MarkTrue)
	case counts.Gaps > 0:
		r.ribbons.Paint(i, 0, now, tally.MarkGap)
	default:
		r.ribbons.Paint(i, 0, now, tally.MarkOpen)
	}
}
