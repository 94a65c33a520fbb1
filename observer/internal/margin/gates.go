package margin

// stateless is for the nodes that remember nothing.
type stateless struct{}

func (stateless) reset()     {}
func (stateless) save(int64) {}
func (stateless) restore()   {}

// and is the smaller of two margins.
type and struct {
	stateless
	left, right wire
	out         bound
}

func (n *and) step(int64) { n.out = n.left.read().and(n.right.read()) }

// start gives False until the step at which its input reaches tick 0.
type start struct {
	stateless
	in  wire
	at  int64
	out bound
}

func (n *start) step(now int64) {
	if n.out = n.in.read(); now < n.at {
		n.out = surelyNot
	}
}
