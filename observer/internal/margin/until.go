package margin

// A stretch is what some adjacent ticks mean to an until that starts at the first.
type stretch struct {
	reached bound // goal at one of them, with hold before it
	held    bound // hold at all of them
}

var emptyStretch = stretch{reached: surelyNot, held: surely}

func (s stretch) then(t stretch) stretch {
	return stretch{reached: s.reached.or(s.held.and(t.reached)), held: s.held.and(t.held)}
}

// until is hold until_excl goal over its last n inputs. Joining stretches is
// associative, so the blocks of a [window] serve here too.
type until struct {
	hold, goal    wire
	block         tape[stretch]
	prefix, saved stretch
	out           bound
}

func (n *until) step(int64) {
	in, cells, i := stretch{n.goal.read(), n.hold.read()}, n.block.cells, n.block.next
	cells[i], n.prefix = in, n.prefix.then(in)
	n.out = cells[i+1].then(n.prefix).reached
	if n.block.next++; n.block.next < len(cells)-1 {
		return
	}
	for suffix := emptyStretch; i > 0; i-- {
		suffix = cells[i].then(suffix)
		cells[i] = suffix
	}
	n.block.next, n.prefix = 0, emptyStretch
}

func (n *until) reset()           { n.block.rewind(emptyStretch); n.prefix = emptyStretch }
func (n *until) save(steps int64) { n.block.save(steps); n.saved = n.prefix }
func (n *until) restore()         { n.block.restore(); n.prefix = n.saved }
