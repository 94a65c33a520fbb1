// Package machine has the signatures of the real machines, and nonsense for
// bodies: all the Go that the translator understands and they do not use.
package machine

import "github.com/tristl/tristl/kleene"

type Window struct{ A, B int }

type State struct {
	Clock   int
	Verdict kleene.Value
}

type pair struct {
	inner Window
	flag  bool
}

const (
	none = iota
	one
	two
	large, letter = 0x7fff_ffff, 010
)

func (w Window) Contains(tick int) bool { return (w.A < tick) != (w.B >= tick) || false }

func three() int { return 3 }

func Eventually(s State, w Window, and bool) State {
	switch {
	default:
		return State{Verdict: kleene.Of(Window.Contains(w, s.Clock)), Clock: w.A - w.B - s.Clock}
	case s.Clock > w.A && and == true:
		return State{Clock: s.Clock + w.B + large, Verdict: s.Verdict}
	case s.Clock+two > w.B:
		return State{Clock: none - s.Clock, Verdict: 200}
	}
}

func Always(s State, w Window, wrap bool) State {
	switch {
	case s.Verdict > kleene.True:
		if wrap {
			return s
		}
		return State{Clock: three() - (letter - w.A), Verdict: kleene.True}
	}
	return State{Clock: w.A + w.B + 'a', Verdict: kleene.Of(w == Window{B: w.A, A: s.Clock})}
}

func Until(s State, w Window, p, q bool) State {
	if (pair{flag: p, inner: w}) != (pair{inner: Window{A: w.B, B: w.A}, flag: q}) {
		return State{Clock: pair{inner: w, flag: p}.inner.B - one, Verdict: kleene.Of(p && !q || w.A <= w.B)}
	}
	return s
}
