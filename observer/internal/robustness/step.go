package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// links repeats the atoms and operators of a Pipeline, with pointers into one PipelineState in place
// of indices. That saves a third of the time of a step. It holds no state, so it is never copied.
type links struct {
	atoms     []linkedAtom
	operators []linkedOperator
	root      linkedWire
}

// A linkedWire points to the margin on a wire.
type linkedWire struct{ lo, negHi *floats.Ordered }

func (w linkedWire) read() margin { return margin{lo: *w.lo, negHi: *w.negHi} }

func (w linkedWire) write(m margin) { *w.lo, *w.negHi = m.lo, m.negHi }

type linkedAtom struct {
	comparison comparison
	x, y       int
	out        linkedWire
}

type linkedOperator struct {
	kind             operatorKind
	firstStep        int64
	left, right, out linkedWire
	state            *operatorState
	cells            []margin
	segments         []segment
}

func (s *PipelineState) linkWire(w wire) linkedWire {
	return linkedWire{lo: &s.wires[w.lo], negHi: &s.wires[w.negHi]}
}

// link fills in the links of a state that has just been allocated.
func (s *PipelineState) link() {
	p := s.pipeline
	s.links.root = s.linkWire(p.root.wire)
	for i, a := range p.atoms {
		s.links.atoms[i] = linkedAtom{comparison: a.comparison, x: a.x, y: a.y, out: s.linkWire(a.out)}
	}
	for i, op := range p.operators {
		linked := linkedOperator{
			kind:      op.kind,
			firstStep: op.firstStep,
			left:      s.linkWire(op.left),
			right:     s.linkWire(op.right),
			out:       s.linkWire(op.out),
			state:     &s.operators[i],
		}
		if op.kind == untilOperator {
			linked.segments = s.segments[op.from:op.to]
		} else {
			linked.cells = s.cells[op.from:op.to]
		}
		s.links.operators[i] = linked
	}
}

// Step takes the values of the terms at tick now. It returns the margin of the tick one
// horizon earlier, which means nothing while that is before tick 0.
// With nil for the values, it uses the margins that are on the wires of the atoms already.
//
// It is one long function because a call for each operator would cost as much as the operator.
func (s *PipelineState) Step(values []float64, now int64) Range {
	atoms, operators := s.links.atoms, s.links.operators
	if values == nil {
		atoms = nil
	}
	for i := range atoms {
		a := &atoms[i]
		if a.comparison == greater {
			a.out.write(difference(values[a.x], values[a.y]))
		} else {
			a.out.write(yesOrNo(a.comparison, values[a.x], values[a.y], false))
		}
	}
	for i := range operators {
		op := &operators[i]
		in := op.right.read()
		var out margin
		// A switch with no tag tests its cases in order, so the most common ones can come first.
		switch { //nolint:staticcheck // With a tag, the compiler would choose the order.
		case op.kind == windowOperator || op.kind == boundedSinceOperator:
			out = op.state.window(op.cells, in)
			if op.state.next == len(op.cells)-1 {
				op.state.endWindowChunk(op.cells)
			}
			if op.kind == boundedSinceOperator {
				out = out.and(op.state.since(op.left.read(), in))
			}
		case op.kind == andOperator:
			out = in.and(op.left.read())
		case op.kind == untilOperator:
			op.state.pushUntil(op.segments, segment{reached: in, guarded: op.left.read()})
			out = op.segments[op.state.next].until(op.state.prefix.reached)
			if op.state.next == len(op.segments)-1 {
				op.state.endUntilChunk(op.segments)
			}
		case op.kind == delayOperator:
			out = op.state.delay(op.cells, in)
		case op.kind == sinceOperator:
			out = op.state.since(op.left.read(), in)
		case op.kind == maskOperator:
			out = in
			if now < op.firstStep {
				out = surelyFalse
			}
		default:
			panic(op.kind.unhandled())
		}
		op.out.write(out)
	}
	return s.links.root.read().toRange()
}
