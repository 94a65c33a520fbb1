package robustness

import (
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
)

// prepare makes room for the margins that are wanted.
func (s *stage) prepare() {
	s.margins = column{offline.Resize(s.margins.yes, int(s.wanted)), offline.Resize(s.margins.no, int(s.wanted))}
	if s.kind == folded && s.ticks == plan.Forever {
		s.margins.fill(anything)
	} else if s.kind == folded {
		s.margins.fill(surelyNot)
	}
}

// take has some margins of the stage's feed, from a tick on.
func (s *stage) take(from int, margins column) {
	if s.kind == folded {
		s.margins.fill(s.margins.at(0).or(greatest(margins)))
	} else {
		s.put(from, margins)
	}
}

// put keeps those of some margins, from a tick on, that are wanted.
func (s *stage) put(from int, margins column) {
	if skipped := max(-from, 0); skipped < margins.len() && from < s.margins.len() {
		copy(s.margins.yes[from+skipped:], margins.yes[skipped:])
		copy(s.margins.no[from+skipped:], margins.no[skipped:])
	}
}

func (p tap) length() int {
	if p.stage == nil {
		return 1
	}
	return p.margins.len()
}

func (p tap) signed(margins column) column {
	if p.negated {
		return margins.not()
	}
	return margins
}

// read returns as many margins as scratch is long, from a tick on. Before tick 0
// they are False, and past those that the stage holds they are like its last.
func (p tap) read(from int64, scratch column) column {
	size := int64(scratch.len())
	if p.stage != nil && from >= 0 && from+size <= p.wanted {
		return p.signed(p.margins.slice(int(from), int(from+size)))
	}
	early := int(min(max(-from, 0), size))
	scratch.first(early).fill(surelyNot)
	rest := p.signed(scratch.slice(early, int(size)))
	if p.stage == nil {
		rest.fill(surely)
		return scratch
	}
	first := int(min(max(from, 0), p.wanted))
	copy(rest.yes, p.margins.yes[first:])
	copied := copy(rest.no, p.margins.no[first:])
	rest.slice(copied, rest.len()).fill(p.margins.at(p.margins.len() - 1))
	return scratch
}
