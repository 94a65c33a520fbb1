package judge

import (
	"fmt"
	"slices"
	"sort"
)

// lines remembers which lines of the log the newest ticks came from.
type lines struct {
	stretches []stretch
	most      int
	forgot    bool
}

// A stretch is rows on successive lines, at successive ticks.
type stretch struct{ tick, line, rows int64 }

const stretchSize = 24

func (l *lines) add(tick, line int64) {
	if n := len(l.stretches); n > 0 {
		if s := &l.stretches[n-1]; s.tick+s.rows == tick && s.line+s.rows == line {
			s.rows++
			return
		}
	}
	if l.most == 0 {
		return
	}
	if len(l.stretches) == l.most {
		l.stretches, l.forgot = slices.Delete(l.stretches, 0, l.most/2), true
	}
	l.stretches = append(l.stretches, stretch{tick, line, 1})
}

// last returns the line of the last row at or before a tick, or 0 if that is forgotten.
func (l *lines) last(tick int64) int64 {
	i := sort.Search(len(l.stretches), func(i int) bool { return l.stretches[i].tick > tick })
	if i == 0 {
		return 0
	}
	s := l.stretches[i-1]
	return s.line + min(tick-s.tick, s.rows-1)
}

// first returns the line of the first row at a tick, or if it has none, of the row before.
func (l *lines) first(tick int64) int64 {
	i := sort.Search(len(l.stretches), func(i int) bool { return l.stretches[i].tick+l.stretches[i].rows > tick })
	if i == len(l.stretches) || l.stretches[i].tick > tick {
		return l.last(tick)
	}
	if s := l.stretches[i]; i > 0 || s.tick < tick || !l.forgot {
		return s.line + tick - s.tick
	}
	return 0
}

// note gives the lines of some ticks, for the end of a sentence.
func (l *lines) note(from, to int64) string {
	switch first, last := l.first(from), l.last(to); first {
	case 0:
		return ""
	case last:
		return fmt.Sprintf(" (line %d)", first)
	default:
		return fmt.Sprintf(" (lines %d–%d)", first, last)
	}
}
