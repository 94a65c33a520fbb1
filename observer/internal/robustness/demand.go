package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// findRest follows that of the operands, in a trace of so many ticks whose terms rest lag ticks later.
func (s *stage) findRest(ticks, lag int64) {
	s.rest, s.wanted = max(s.left.restsAt(), s.right.restsAt()), 0
	switch s.kind {
	case piped:
		s.rest = memory.Sum(ticks+s.feed.lookback, lag)
	case folded:
		rest := memory.Sum(ticks+s.feed.lookback, lag)
		if s.feed.first, s.feed.last = min(s.from, rest), min(s.ticks, rest); s.ticks == plan.Forever {
			s.feed.first, s.feed.last = min(s.from, ticks), ticks-1
		}
	case endless:
		s.rest = ticks
	case behind, lately:
		s.rest = memory.Sum(s.rest, s.ticks)
	}
}

// passDemand must follow that of every reader of s.
func (s *stage) passDemand(ticks int64) {
	wanted := s.wanted
	switch s.kind {
	case piped:
		s.feed.last = wanted - 1
	case ahead, within:
		wanted = memory.Sum(wanted, s.ticks)
	case behind:
		wanted -= s.ticks
	case endless:
		wanted = ticks
	}
	s.left.want(wanted)
	s.right.want(wanted)
}

func (p tap) restsAt() int64 {
	if p.stage == nil {
		return 0
	}
	return p.rest
}

// want asks for so many ticks. A stage has one at least, and none after it has come to rest.
func (p tap) want(ticks int64) {
	if p.stage != nil {
		p.wanted = max(p.wanted, min(ticks-1, p.rest)+1, 1)
	}
}
