package future

import "math/bits"

// chain is until_excl or since_excl with no bounds: goal holds now, or else
// hold does and the chain holds at the neighbouring tick.
type chain struct {
	hold, goal timeline
	past       bool  // the neighbour is the tick before, as for since
	horizon    int64 // no reader cares for older ticks
	out        timeline
}

func (n *chain) step(now int64) {
	n.out.clear()
	for _, k := range n.hold.words {
		n.spread(k, now)
	}
	for _, k := range n.goal.words {
		n.spread(k, now)
	}
	n.spread(now>>6, now)
}

// spread updates word k, and the words that depend on it for as long as they change.
func (n *chain) spread(k, now int64) {
	if n.past {
		for k <= now>>6 && n.since(k) {
			k++
		}
		return
	}
	for k >= max(now-n.horizon, 0)>>6 && n.until(k, now) {
		k--
	}
}

func (n *chain) since(k int64) bool {
	yes, no := uint64(0), uint64(1) // before tick 0
	if k > 0 {
		yes, no = n.out.yes.at(k-1).bits>>63, n.out.no.at(k-1).bits>>63
	}
	holdYes, holdNo, goalYes, goalNo := n.operands(k)
	return n.out.put(k, ripple(goalYes, holdYes, yes), ripple(goalNo&holdNo, goalNo, no))
}

// until is since in a mirror.
func (n *chain) until(k, now int64) bool {
	var yes, no uint64 // a tick to come is Unknown
	if k < now>>6 {
		yes, no = n.out.yes.at(k+1).bits&1, n.out.no.at(k+1).bits&1
	}
	holdYes, holdNo, goalYes, goalNo := n.operands(k)
	return n.out.put(k, rippleBack(goalYes, holdYes, yes), rippleBack(goalNo&holdNo, goalNo, no))
}

func (n *chain) operands(k int64) (holdYes, holdNo, goalYes, goalNo uint64) {
	return n.hold.yes.at(k).bits, n.hold.no.at(k).bits, n.goal.yes.at(k).bits, n.goal.no.at(k).bits
}

// ripple solves x[i] = seed[i] or (path[i] and x[i-1]), with carry for x[-1].
// That is how an adder's carries move, so one addition does it.
func ripple(seed, path, carry uint64) uint64 {
	either := seed | path
	return seed | path&((either+seed+carry)^either^seed)
}

func rippleBack(seed, path, carry uint64) uint64 {
	return bits.Reverse64(ripple(bits.Reverse64(seed), bits.Reverse64(path), carry))
}
