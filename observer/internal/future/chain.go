package future

import "math/bits"

// A chain is until_excl or since_excl with no bounds: goal holds now, or else
// hold does and the chain holds at the neighbouring tick.
type chain struct {
	hold, goal *timeline
	past       bool  // the neighbour is the tick before, as for since
	horizon    int64 // no reader cares for older ticks
	out        timeline
}

func (n *chain) step(now int64) {
	n.out.begin()
	for _, c := range n.hold.late {
		n.spread(c.k, now)
	}
	for _, c := range n.goal.late {
		n.spread(c.k, now)
	}
	n.spread(wordOf(now), now)
}

// spread updates word k, and the words that depend on it for as long as they change.
func (n *chain) spread(k, now int64) {
	if n.past {
		for k <= wordOf(now) && n.since(k) {
			k++
		}
		return
	}
	for k >= wordOf(max(now-n.horizon, 0)) && n.until(k, now) {
		k--
	}
}

func (n *chain) since(k int64) bool {
	before := falses // tick 0
	if k > 0 {
		before = n.out.at(k - 1).word
	}
	return n.out.put(change{k, solve(n.hold.at(k).word, n.goal.at(k).word, before)})
}

// until is since in a mirror.
func (n *chain) until(k, now int64) bool {
	var after word // a tick to come is Unknown
	if k < wordOf(now) {
		after = n.out.at(k + 1).word
	}
	return n.out.put(change{k, solve(n.hold.at(k).mirror(), n.goal.at(k).mirror(), after.mirror()).mirror()})
}

func (n *chain) reset() {}

// solve returns a word of hold since_excl goal, given the word before it.
func solve(hold, goal, before word) word {
	yes := ripple(goal&trues, hold&trues, before&trues)
	no := ripple(goal&hold&falses, goal&falses, before&falses)
	return yes&trues | no&falses
}

// ripple selects each tick that is a seed, or is on the path and follows a
// selected tick. That is how an adder's carries move, so one addition does it.
func ripple(seed, path, before word) word {
	seed, path = seed.decided(), path.decided()
	either, carry := seed|path, before.decided()>>63
	return seed | path&((either+seed+carry)^either^seed)
}

// mirror reverses the order of the ticks.
func (w word) mirror() word { return word(bits.Reverse64(uint64(w))).not() }
