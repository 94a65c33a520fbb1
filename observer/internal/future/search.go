package future

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Search is eventually[a,b] at tick 0 alone, which needs no memory for its window.
type Search struct {
	in      *timeline
	horizon int64
	a, b    int64
	next    int64 // every tick of the window before it is False
}

// NewSearch returns a Search for a tick at which ref holds.
func NewSearch(builder *Builder, a, b int64, ref plan.Ref) *Search {
	return memory.New(builder.budget, Search{in: builder.read(ref, ref.Horizon), horizon: ref.Horizon, a: a, b: b})
}

// Step returns the verdict after step now. It must be called at each step until that is decided.
func (s *Search) Step(now int64) kleene.Value {
	if now == 0 {
		s.next = s.a
	}
	found := s.finds(change{wordOf(now), s.in.head.word})
	for _, c := range s.in.late {
		found = found || s.finds(c)
	}
	if found {
		return kleene.True
	}
	// A tick that is open past its horizon is open for good, and next stays there.
	if now-s.horizon <= s.next && s.next <= now {
		s.next = s.in.runEnd(s.next, now, falses) + 1
	}
	if s.next > s.b {
		return kleene.False
	}
	return kleene.Unknown
}

func (s *Search) finds(c change) bool {
	return wordOf(s.a) <= c.k && c.k <= wordOf(s.b) && c.fresh&trues&between(c.k, s.a, s.b) != 0
}
