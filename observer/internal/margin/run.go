package margin

// A Run is the state of a Program.
type Run struct {
	program   *Program
	heads     []head // one for each op
	cells     []bound
	stretches []stretch
	scores    []score // of the wires, which carry nothing from one step to the next
}

// NewRun returns a Run before tick 0.
func (p *Program) NewRun() Run {
	r := Run{p, make([]head, len(p.ops)), make([]bound, p.cells), make([]stretch, p.stretches), make([]score, p.scores)}
	r.column(wire{0, p.block}, p.block).fill(surely)
	r.Reset()
	return r
}

// Reset prepares for tick 0.
func (r *Run) Reset() {
	fill(r.heads, freshHead)
	fill(r.cells, surelyNot)
	fill(r.stretches, emptyStretch)
}

// CopyFrom makes r as another Run of an equal Program.
func (r *Run) CopyFrom(other *Run) {
	copy(r.heads, other.heads)
	copy(r.cells, other.cells)
	copy(r.stretches, other.stretches)
}

// Step takes the values of the terms at tick now. It returns the margin of a
// root at the tick one horizon back, which means nothing for a tick before 0.
func (r *Run) Step(root *Root, values []float64, now int64) Range {
	r.compare(values, false)
	r.step(now)
	return root.wire.read(r.scores).floats()
}

func (w wire) read(scores []score) bound { return bound{scores[w.yes], scores[w.no]} }

func (w wire) write(scores []score, b bound) { scores[w.yes], scores[w.no] = b.yes, b.no }

func (r *Run) compare(values []float64, toCome bool) {
	atoms, scores := r.program.atoms, r.scores
	for i := range atoms {
		atoms[i].out.write(scores, atoms[i].margin(values, toCome))
	}
}

// step takes the first tick of every wire through the ops.
func (r *Run) step(now int64) {
	ops, scores := r.program.ops, r.scores
	heads := r.heads[:len(ops)]
	for i := range ops {
		o, h := &ops[i], &heads[i]
		b := o.right.read(scores)
		switch o.kind {
		case andOp:
			b = b.and(o.left.read(scores))
		case startOp:
			if now < o.lag {
				b = surelyNot
			}
		case sinceOp:
			b = since(h.prefix.reached, o.left.read(scores), b)
			h.prefix.reached = b
		case delayOp:
			b = h.delay(r.cells[o.from:o.to], b)
		case windowOp:
			b = h.window(r.cells[o.from:o.to], b)
		case untilOp:
			b = h.until(r.stretches[o.from:o.to], o.left.read(scores), b)
		}
		o.out.write(scores, b)
	}
}

func (r *Run) column(w wire, ticks int) column {
	return column{r.scores[w.yes : w.yes+ticks], r.scores[w.no : w.no+ticks]}
}

// stepBlock takes so many ticks, from tick now on, through the op with an index.
func (r *Run) stepBlock(index int, now int64, ticks int) {
	o, h := &r.program.ops[index], &r.heads[index]
	left, right, out := r.column(o.left, ticks), r.column(o.right, ticks), r.column(o.out, ticks)
	switch o.kind {
	case andOp:
		andBlock(left, right, out)
	case startOp:
		startBlock(o.lag-now, right, out)
	case sinceOp:
		h.prefix.reached = sinceBlock(h.prefix.reached, left, right, out)
	case delayOp:
		h.delayBlock(r.cells[o.from:o.to], right, out)
	case windowOp:
		h.windowBlock(r.cells[o.from:o.to], right, out)
	case untilOp:
		h.untilBlock(r.stretches[o.from:o.to], left, right, out)
	}
}
