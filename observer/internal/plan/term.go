package plan

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// A Term is a signal, a number or a piece of arithmetic.
type Term struct {
	Op     stl.Op
	X, Y   *Term   // the operands; one that has a single operand has it twice
	Name   string  // of a signal
	Number float64 // of a number
	Ticks  int64   // how far back an ago or a delta looks
	Lag    int64   // the same, with what its operands add

	signal *Signal // It is set if the term is a signal.
	key    *lazyKey
}

// A termKey is all that tells one Term from another.
type termKey struct {
	op     stl.Op
	x, y   *Term
	name   string
	number uint64 // as bits, since 1/0 is not 1/-0
	ticks  int64
}

// A Signal is a name that formulas read. One that only missing reads is neither text nor number.
//
// Text is made a number as it is read: its Code. So to every engine, a
// comparison with text is a comparison with a number.
type Signal struct {
	*Term
	Origin   stl.Origin // of its first use
	Literals []string   // the texts that it is compared with, if it is text
	IsNumber bool

	codes map[string]float64
}

// IsText reports whether the signal is compared with text.
func (s *Signal) IsText() bool { return len(s.Literals) > 0 }

// Code returns 1 for the first of the Literals, 2 for the second and so on, 0
// for any other text, and NaN for none.
func (s *Signal) Code(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	return s.codes[text]
}

// sides returns the terms of a comparison.
func (p *Plan) sides(x, y stl.Expr) (left, right *Term) {
	if x.Op() == stl.OpText {
		x, y = y, x
	}
	if y.Op() != stl.OpText {
		return p.term(x), p.term(y)
	}
	s := p.signal(x)
	if _, known := s.codes[y.Text()]; !known {
		s.Literals = append(s.Literals, y.Text())
		s.codes[y.Text()] = float64(len(s.Literals))
	}
	p.checkKind(s, x)
	return s.Term, p.term(stl.Number(s.codes[y.Text()]))
}

func (p *Plan) signal(e stl.Expr) *Signal {
	if p.signals[e.Name()] == nil {
		s := &Signal{Term: p.intern(Term{Op: stl.OpSignal, Name: e.Name()}), Origin: e.Origin(), codes: map[string]float64{}}
		s.signal = s
		p.signals[e.Name()], p.Signals = s, append(p.Signals, s)
	}
	return p.signals[e.Name()]
}

func (p *Plan) checkKind(s *Signal, use stl.Expr) {
	if p.err == nil && s.IsNumber && s.IsText() {
		p.err = &stl.Error{Origin: use.Origin(), Err: fmt.Errorf("the signal %.60q is used both as text and as a number", s.Name)}
	}
}

// TermOf returns the term of an expression of a formula that has been added. It changes nothing.
func (p *Plan) TermOf(e stl.Expr) *Term {
	if e.Op() == stl.OpSignal {
		return p.signals[e.Name()].Term
	}
	return p.exprs[e]
}

func (p *Plan) term(e stl.Expr) *Term {
	if p.exprs[e] == nil {
		p.exprs[e] = p.newTerm(e)
	}
	return p.exprs[e]
}

func (p *Plan) newTerm(e stl.Expr) *Term {
	t := Term{Op: e.Op(), Number: e.Value()}
	if operands := e.Operands(); len(operands) > 0 {
		t.X, t.Y = p.term(operands[0]), p.term(operands[len(operands)-1])
		t.Lag = max(t.X.Lag, t.Y.Lag)
	}
	switch t.Op {
	case stl.OpSignal:
		s := p.signal(e)
		s.IsNumber = true
		p.checkKind(s, e)
		return s.Term
	case stl.OpDelta:
		t.Ticks = 1
	case stl.OpAgo:
		if t.Ticks = e.Ticks(); t.Ticks == 0 {
			return t.X
		}
	}
	t.Lag = memory.Sum(t.Lag, t.Ticks)
	return p.intern(t)
}

func (p *Plan) intern(t Term) *Term {
	key := termKey{t.Op, t.X, t.Y, t.Name, math.Float64bits(t.Number), t.Ticks}
	if p.terms[key] == nil {
		t.key = new(lazyKey)
		p.terms[key], p.Terms = &t, append(p.Terms, &t)
	}
	return p.terms[key]
}
