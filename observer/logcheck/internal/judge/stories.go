package judge

import (
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/check"
)

// tell takes the violations of a call, while they can best be explained.
func (r *run) tell(violations []check.Violation) {
	for _, v := range violations {
		if !v.IsNew() && r.Plots == nil {
			continue // only the page tells how long a violation lasts
		}
		i := r.requirements[v.Requirement]
		before := r.stories[i]
		r.stories[i] = r.keepEarliest(before, v)
		switch {
		case r.Alert == nil:
		case len(before) == 0:
			r.Alert(v.Requirement, r.stories[i][0])
		case !v.Ongoing:
			r.Alert(v.Requirement, r.place(v))
		case v.IsNew(): // of the stretch that is new, only the last tick is known
			r.Alert(v.Requirement, r.place(check.Violation{From: v.To, To: v.To, Ticks: 1, KnownAt: r.checker().Ticks() - 1}))
		}
	}
}

// keepEarliest adds v to the stories of its requirement, if it is among the
// earliest. An earlier tick may be decided after a later one.
func (r *run) keepEarliest(stories []report.Violation, v check.Violation) []report.Violation {
	i := len(stories)
	for i > 0 && stories[i-1].Tick > v.From {
		i--
	}
	switch {
	case i > 0 && stories[i-1].Last+1 == v.From:
		i--
		stories[i].Last = lastUnbroken(v)
	case i < r.Stories:
		stories = slices.Insert(stories, i, r.explain(v))
	default:
		return stories
	}
	if i+1 < len(stories) && stories[i+1].Tick == stories[i].Last+1 {
		stories[i].Last = stories[i+1].Last
		stories = slices.Delete(stories, i+1, i+2)
	}
	return stories[:min(len(stories), r.Stories)]
}

// lastUnbroken returns a tick up to which all of v is known to be False.
func lastUnbroken(v check.Violation) int64 {
	if v.Ticks == v.To-v.From+1 {
		return v.To
	}
	return v.From
}

func (r *run) place(v check.Violation) report.Violation {
	return report.Violation{
		Key: r.key, Tick: v.From, Last: lastUnbroken(v), Line: r.lines.first(v.From),
		KnownAt: v.KnownAt, KnownLine: r.lines.first(v.KnownAt),
	}
}

func (r *run) explain(v check.Violation) report.Violation {
	story := r.place(v)
	story.Why = r.checker().Explain(v).Reasons
	for i := range story.Why {
		// Other than in whole rows, a sample may be held from any earlier line.
		if why := &story.Why[i]; why.Leaf && len(why.Ticks) > 0 && r.holding.wholeRows {
			why.Claim += r.lines.note(why.Ticks[0][0], why.Ticks[len(why.Ticks)-1][1])
		}
	}
	return story
}
