package plan

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/stl"
)

// A Signal is a name that formulas read, as a number or as text.
// A signal that appears only in missing(x) is neither, and may be given as either.
//
// Text becomes a number, its Code, as it is read. So to every engine,
// a comparison with text is a comparison with a number.
type Signal struct {
	*Term
	Origin   stl.Origin // Where it is first used.
	Literals []string   // The texts that it is compared with.
	IsNumber bool       // Whether it is used as a number.

	codes map[string]float64
}

// IsText reports whether the signal is compared with text.
func (s *Signal) IsText() bool { return len(s.Literals) > 0 }

// Code returns 1 for the first of the Literals, 2 for the second and so on.
// It returns 0 for any other text, and NaN for the empty text, which is a missing sample.
func (s *Signal) Code(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	return s.codes[text]
}

// literal is the inverse of Code: it returns the text that a code of 1 or more stands for.
func (s *Signal) literal(code float64) string { return s.Literals[int(code)-1] }

// signal returns the Signal that an expression names, and makes it at its first use.
func (p *Plan) signal(e stl.Expr) *Signal {
	if known, ok := p.signals[e.Name()]; ok {
		return known
	}
	s := &Signal{Term: p.intern(e, nil), Origin: e.Origin(), codes: map[string]float64{}}
	s.signal = s // The embedded Term points back, so that code which has only the Term can find the Signal.
	p.signals[e.Name()] = s
	p.Signals = append(p.Signals, s)
	return s
}

// numberSignal returns the Signal of an expression that uses it as a number.
func (p *Plan) numberSignal(e stl.Expr) *Signal {
	s := p.signal(e)
	s.IsNumber = true
	p.refuseMixedUse(s, e)
	return s
}

// textSignal returns the Signal of an expression that is compared with a text, and gives that text a code.
func (p *Plan) textSignal(e stl.Expr, text string) *Signal {
	s := p.signal(e)
	if _, known := s.codes[text]; !known {
		s.Literals = append(s.Literals, text)
		s.codes[text] = float64(len(s.Literals))
	}
	p.refuseMixedUse(s, e)
	return s
}

// refuseMixedUse records an error for [Plan.Err] if a signal is used both as text and as a number.
// A signal has one value a tick, which cannot be both a code and a number.
func (p *Plan) refuseMixedUse(s *Signal, use stl.Expr) {
	if s.IsNumber && s.IsText() {
		p.refuse(use.Origin(), fmt.Errorf("the signal %.60q is used both as text and as a number", s.Name))
	}
}
