package margin

// since is hold since_excl trigger, with no bounds.
type since struct {
	hold, trigger wire
	out, saved    bound
}

func (n *since) step(int64) { n.out = n.trigger.read().or(n.hold.read().and(n.out)) }
func (n *since) reset()     { n.out = surelyNot }
func (n *since) save(int64) { n.saved = n.out }
func (n *since) restore()   { n.out = n.saved }

// delay gives its input some steps later, and False until then.
type delay struct {
	in   wire
	line tape[bound]
	out  bound
}

func (n *delay) step(int64) {
	cell := &n.line.cells[n.line.next]
	n.out, *cell = *cell, n.in.read()
	if n.line.next++; n.line.next == len(n.line.cells) {
		n.line.next = 0
	}
}

func (n *delay) reset()           { n.line.rewind(surelyNot) }
func (n *delay) save(steps int64) { n.line.save(steps) }
func (n *delay) restore()         { n.line.restore() }
