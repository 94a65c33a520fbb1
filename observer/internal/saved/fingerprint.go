package saved

import (
	"crypto/sha256"
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A Fingerprint stands for a kind of observer and what it watches. It comes from
// the tree of each formula, so comments, spelling and the names of lets do not count.
type Fingerprint [sha256.Size]byte

// Match returns an ErrForeign unless both are the same. It is for CopyFrom.
func (f *Fingerprint) Match(other *Fingerprint) error {
	if *f != *other {
		return errUnlike
	}
	return nil
}

var errUnlike = fmt.Errorf("%w: the two were not made from the same requirements and options", ErrForeign)

// A Subject is the fields that a Fingerprint is taken of.
type Subject struct {
	Writer
	formulas map[stl.Formula]Fingerprint
	exprs    map[stl.Expr]Fingerprint
}

// NewSubject starts with a kind of observer, such as "stream".
func NewSubject(kind string) *Subject {
	s := &Subject{formulas: map[stl.Formula]Fingerprint{}, exprs: map[stl.Expr]Fingerprint{}}
	s.Text(kind)
	return s
}

// Of returns the Fingerprint of a kind of observer with one formula.
func Of(kind string, f stl.Formula) Fingerprint {
	s := NewSubject(kind)
	s.Formula(f)
	return s.Fingerprint()
}

// Formula adds a formula to the fields.
func (s *Subject) Formula(f stl.Formula) { s.add(s.formula(f)) }

// Fingerprint returns that of the fields so far.
func (s *Subject) Fingerprint() Fingerprint { return s.sum() }

func (s *Subject) formula(f stl.Formula) Fingerprint {
	if _, ok := s.formulas[f]; !ok {
		var w Writer
		w.Int(int64(f.Op()))
		w.Int(f.Interval().Lo)
		w.Int(f.Interval().Hi)
		w.Bool(f.Interval().Unbounded)
		for _, operand := range f.Operands() {
			w.add(s.formula(operand))
		}
		for _, term := range f.Terms() {
			w.add(s.expr(term))
		}
		s.formulas[f] = w.sum()
	}
	return s.formulas[f]
}

func (s *Subject) expr(e stl.Expr) Fingerprint {
	if _, ok := s.exprs[e]; !ok {
		var w Writer
		w.Int(int64(e.Op()))
		switch e.Op() {
		case stl.OpNumber:
			w.Float(e.Value())
		case stl.OpSignal:
			w.Text(e.Name())
		case stl.OpText:
			w.Text(e.Text())
		case stl.OpAgo:
			w.Int(e.Ticks())
		}
		for _, operand := range e.Operands() {
			w.add(s.expr(operand))
		}
		s.exprs[e] = w.sum()
	}
	return s.exprs[e]
}

func (w *Writer) add(f Fingerprint) { w.data = append(w.data, f[:]...) }

func (w *Writer) sum() Fingerprint { return sha256.Sum256(w.data) }
