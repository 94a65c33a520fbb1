package explicit

// A Signal has the truth of a predicate at each tick.
//
// [Eventually], [Always] and [Until] are the paper's definitions over such
// signals, for a formula that is judged at t = 0. The argument now is the
// paper's τ: the last tick that has come. They need 0 ≤ A ≤ B, and signals that
// reach tick now, or tick B for Offline.
type Signal []bool

// at reports whether p is known to hold at a tick.
func (p Signal) at(tick int) bool { return tick < len(p) && p[tick] }

// notAt reports whether p is known to fail at a tick. Past the end of p, neither at nor notAt holds.
func (p Signal) notAt(tick int) bool { return tick < len(p) && !p[tick] }

// pAtK is the paper's P_at_k: tick k has come, and p held at it.
func pAtK(k, now int, p func(int) bool) bool { return k <= now && p(k) }

// Eventually is eventually[A,B] Phi.
type Eventually struct {
	A, B int
	Phi  Signal
}

// Offline reports whether the whole trace satisfies the formula.
func (e Eventually) Offline() bool { return exists(e.A, e.B, e.Phi.at) }

// True reports whether the formula is known to hold at step now: the positive logic.
func (e Eventually) True(now int) bool {
	return now >= e.A && exists(e.A, min(now, e.B), e.Phi.at)
}

// False reports whether the formula is known to fail at step now: the negative logic.
func (e Eventually) False(now int) bool {
	return now >= e.B && forall(e.A, e.B, e.Phi.notAt)
}

// Unknown reports whether the verdict is still open at step now: the indeterminacy logic.
func (e Eventually) Unknown(now int) bool {
	return now < e.A || now < e.B && forall(e.A, now, e.Phi.notAt)
}

// ExplicitTrue is True as a disjunction of P_at_k.
func (e Eventually) ExplicitTrue(now int) bool {
	return exists(e.A, e.B, func(k int) bool { return pAtK(k, now, e.Phi.at) })
}

// ExplicitFalse is False as a conjunction of P_at_k.
func (e Eventually) ExplicitFalse(now int) bool {
	return forall(e.A, e.B, func(k int) bool { return pAtK(k, now, e.Phi.notAt) })
}

// Always is always[A,B] Phi.
type Always struct {
	A, B int
	Phi  Signal
}

// Offline reports whether the whole trace satisfies the formula.
func (g Always) Offline() bool { return forall(g.A, g.B, g.Phi.at) }

// True reports whether the formula is known to hold at step now: the positive logic.
func (g Always) True(now int) bool {
	return now >= g.B && forall(g.A, g.B, g.Phi.at)
}

// False reports whether the formula is known to fail at step now: the negative logic.
func (g Always) False(now int) bool {
	return now >= g.A && exists(g.A, min(now, g.B), g.Phi.notAt)
}

// Unknown reports whether the verdict is still open at step now: the indeterminacy logic.
func (g Always) Unknown(now int) bool {
	return now < g.A || now < g.B && forall(g.A, now, g.Phi.at)
}

// ExplicitTrue is True as a conjunction of P_at_k.
func (g Always) ExplicitTrue(now int) bool {
	return forall(g.A, g.B, func(k int) bool { return pAtK(k, now, g.Phi.at) })
}

// ExplicitFalse is False as a disjunction of P_at_k.
func (g Always) ExplicitFalse(now int) bool {
	return exists(g.A, g.B, func(k int) bool { return pAtK(k, now, g.Phi.notAt) })
}

// Until is Phi1 until[A,B] Phi2.
type Until struct {
	A, B       int
	Phi1, Phi2 Signal
}

// witness reports whether Phi2 holds at w, and Phi1 from 0 to w.
func (u Until) witness(w int) bool { return u.Phi2.at(w) && forall(0, w, u.Phi1.at) }

// Offline reports whether the whole trace satisfies the formula.
func (u Until) Offline() bool { return exists(u.A, u.B, u.witness) }

// True reports whether the formula is known to hold at step now: the positive logic.
func (u Until) True(now int) bool {
	return now >= u.A && exists(u.A, min(now, u.B), u.witness)
}

// False reports whether the formula is known to fail at step now: the negative logic.
func (u Until) False(now int) bool {
	brokenByA := exists(0, min(now, u.A), u.Phi1.notAt)
	brokenInWindow := now >= u.A && now < u.B && exists(u.A, now, u.Phi1.notAt) && !exists(u.A, now, u.witness)
	noWitnessByB := now >= u.B && !exists(u.A, u.B, u.witness)
	return brokenByA || brokenInWindow || noWitnessByB
}

// Unknown reports whether the verdict is still open at step now: the indeterminacy logic.
func (u Until) Unknown(now int) bool {
	beforeWindow := now < u.A && forall(0, now, u.Phi1.at)
	inWindow := now >= u.A && now < u.B && forall(0, now, u.Phi1.at) && forall(u.A, now, u.Phi2.notAt)
	return beforeWindow || inWindow
}

// ExplicitTrue is True written out in P_at_k.
func (u Until) ExplicitTrue(now int) bool {
	phi1 := func(k int) bool { return pAtK(k, now, u.Phi1.at) }
	phi2 := func(k int) bool { return pAtK(k, now, u.Phi2.at) }
	return exists(u.A, u.B, func(w int) bool { return phi2(w) && forall(0, w, phi1) })
}

// ExplicitFalse is False written out in P_at_k. Its inner conjunction starts
// at A. The paper's starts at A-1, which is a mistake: see the README.
func (u Until) ExplicitFalse(now int) bool {
	notPhi1 := func(k int) bool { return pAtK(k, now, u.Phi1.notAt) }
	notPhi2 := func(k int) bool { return pAtK(k, now, u.Phi2.notAt) }
	return exists(0, u.A, notPhi1) ||
		exists(u.A, u.B, func(n int) bool { return n > u.A && notPhi1(n) && forall(u.A, n-1, notPhi2) }) ||
		forall(u.A, u.B, notPhi2)
}

// exists reports whether p holds at some tick from first to last.
func exists(first, last int, p func(int) bool) bool {
	for k := first; k <= last; k++ {
		if p(k) {
			return true
		}
		if k == last {
			break // If last is the largest int, k++ would overflow.
		}
	}
	return false
}

// forall reports whether p holds at every tick from first to last.
func forall(first, last int, p func(int) bool) bool {
	return !exists(first, last, func(k int) bool { return !p(k) })
}
