package robustness

import "github.com/tristl/tristl/stl"

// A circuit is the atoms and ops of a Pipeline, with their places in one PipelineState as
// pointers. That saves a third of the time of a step. It holds none of the state.
type circuit struct {
	probes []probe
	gates  []gate
	root   port
}

// A port is the first tick of a wire.
type port struct{ yes, no *score }

func (p port) read() bound { return bound{*p.yes, *p.no} }

func (p port) write(b bound) { *p.yes, *p.no = b.yes, b.no }

type probe struct {
	comparison stl.Op
	x, y       int
	out        port
}

type gate struct {
	kind             kind
	lag              int64
	left, right, out port
	head             *head
	cells            []bound
	stretches        []stretch
}

func (r *PipelineState) port(w wire) port { return port{&r.scores[w.yes], &r.scores[w.no]} }

func (r *PipelineState) connect() circuit {
	p := r.program
	c := circuit{make([]probe, len(p.atoms)), make([]gate, len(p.ops)), r.port(p.root.wire)}
	for i, a := range p.atoms {
		c.probes[i] = probe{a.comparison, a.x, a.y, r.port(a.out)}
	}
	for i, o := range p.ops {
		c.gates[i] = gate{kind: o.kind, lag: o.lag, left: r.port(o.left), right: r.port(o.right), out: r.port(o.out), head: &r.heads[i]}
		if o.kind == untilOp {
			c.gates[i].stretches = r.stretches[o.from:o.to]
		} else {
			c.gates[i].cells = r.cells[o.from:o.to]
		}
	}
	return c
}

// Step takes the values of the terms at tick now, or nil if the atoms' wires are set.
// It returns the margin of the tick one horizon back, which means nothing before tick 0.
func (r *PipelineState) Step(values []float64, now int64) Range {
	probes, gates := r.probes, r.gates
	if values == nil {
		probes = nil
	}
	for i := range probes {
		if a := &probes[i]; isSized(a.comparison) {
			a.out.write(distance(values[a.x], values[a.y]))
		} else {
			a.out.write(yesOrNo(a.comparison, values[a.x], values[a.y], false))
		}
	}
	for i := range gates {
		g := &gates[i]
		b := g.right.read()
		switch {
		case g.kind >= windowOp:
			in := b
			if b = g.head.window(g.cells, in); g.head.next == len(g.cells)-1 {
				g.head.endWindowLap(g.cells)
			}
			if g.kind == boundedSinceOp {
				b = b.and(g.head.since(g.left.read(), in))
			}
		case g.kind == andOp:
			b = b.and(g.left.read())
		case g.kind == untilOp:
			g.head.until(g.stretches, stretch{b, g.left.read()})
			if b = g.stretches[g.head.next].reach(g.head.prefix.reached); g.head.next == len(g.stretches)-1 {
				g.head.endUntilLap(g.stretches)
			}
		case g.kind == delayOp:
			b = g.head.delay(g.cells, b)
		case g.kind == sinceOp:
			b = g.head.since(g.left.read(), b)
		case now < g.lag: // a startOp
			b = surelyNot
		}
		g.out.write(b)
	}
	return r.root.read().floats()
}
