package saved

import (
	"crypto/sha256"
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A Fingerprint identifies a kind of observer and what it watches, so that a
// state is never loaded into an observer of something else. It is taken of the
// tree of each formula, so comments, spelling and the names of lets do not count.
type Fingerprint [sha256.Size]byte

var errMismatch = fmt.Errorf("%w: the two were not made from the same requirements and options", ErrForeign)

// Match returns an ErrForeign unless f and other are the same. CopyFrom calls
// it, so it allocates nothing.
func (f *Fingerprint) Match(other *Fingerprint) error {
	if *f != *other {
		return errMismatch
	}
	return nil
}

// Of returns the Fingerprint of a kind of observer that watches one formula.
func Of(kind string, f stl.Formula) Fingerprint {
	s := NewSubject(kind)
	s.Formula(f)
	return s.Fingerprint()
}

// A Subject collects the fields that a Fingerprint is taken of.
//
// It names no operator: package stl says what identifies each, so a new one needs no change here.
type Subject struct {
	Writer

	// Operands are shared, so the digest of each is computed once and kept.
	formulaDigests map[stl.Formula]Fingerprint
	exprDigests    map[stl.Expr]Fingerprint
}

// NewSubject returns a Subject whose first field is a kind of observer, such as "stream".
func NewSubject(kind string) *Subject {
	s := &Subject{
		formulaDigests: map[stl.Formula]Fingerprint{},
		exprDigests:    map[stl.Expr]Fingerprint{},
	}
	s.Text(kind)
	return s
}

// Formula adds the digest of f to the fields.
func (s *Subject) Formula(f stl.Formula) { s.writeDigest(s.formulaDigest(f)) }

// Fingerprint returns the Fingerprint of the fields that have been added so far.
func (s *Subject) Fingerprint() Fingerprint { return s.digest() }

func (s *Subject) formulaDigest(f stl.Formula) Fingerprint {
	if digest, ok := s.formulaDigests[f]; ok {
		return digest
	}
	var w Writer
	w.Int(int64(f.Op()))
	w.Int(f.Interval().Lo)
	w.Int(f.Interval().Hi)
	w.Bool(f.Interval().Unbounded)
	s.writeOperands(&w, f.Operands(), f.Terms())
	s.formulaDigests[f] = w.digest()
	return s.formulaDigests[f]
}

func (s *Subject) exprDigest(e stl.Expr) Fingerprint {
	if digest, ok := s.exprDigests[e]; ok {
		return digest
	}
	w := Writer{data: []byte(e.Key())}
	s.writeOperands(&w, e.Formulas(), e.Operands())
	s.exprDigests[e] = w.digest()
	return s.exprDigests[e]
}

// writeOperands writes the digest of each operand to w.
func (s *Subject) writeOperands(w *Writer, formulas []stl.Formula, exprs []stl.Expr) {
	for _, f := range formulas {
		w.writeDigest(s.formulaDigest(f))
	}
	for _, e := range exprs {
		w.writeDigest(s.exprDigest(e))
	}
}

func (w *Writer) writeDigest(digest Fingerprint) { w.data = append(w.data, digest[:]...) }

// digest returns the SHA-256 of all that w has written.
func (w *Writer) digest() Fingerprint { return sha256.Sum256(w.data) }
