package observer

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/saved"
)

// Clone returns an observer that goes on from here by itself, with the same predicate.
func (o *Atom[S]) Clone() *Atom[S] { return copyOf(o) }

// CopyFrom gives o the state of another Atom, and allocates nothing. It keeps its own predicate.
func (o *Atom[S]) CopyFrom(other *Atom[S]) error {
	o.verdict = other.verdict
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Atom[S]) MarshalBinary() ([]byte, error) { return o.asRun().marshal("atom"), nil }

// UnmarshalBinary restores a state that an Atom saved. It cannot tell whether the predicate is the same.
func (o *Atom[S]) UnmarshalBinary(data []byte) error {
	r := o.asRun()
	err := r.unmarshal("atom", data)
	o.verdict = r.state.Verdict
	return err
}

func (o *Atom[S]) asRun() *run { return &run{state: machine.State{Verdict: o.verdict}} }

// Clone returns an observer that goes on from here by itself, with the same predicate.
func (o *Eventually[S]) Clone() *Eventually[S] { return copyOf(o) }

// CopyFrom gives o the state of another with the same bounds, and allocates nothing. It keeps its own predicate.
func (o *Eventually[S]) CopyFrom(other *Eventually[S]) error { return o.copyFrom(&other.run) }

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Eventually[S]) MarshalBinary() ([]byte, error) { return o.marshal("eventually"), nil }

// UnmarshalBinary restores a state that an Eventually with the same bounds saved.
// It cannot tell whether the predicate is the same.
func (o *Eventually[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("eventually", data) }

// Clone returns an observer that goes on from here by itself, with the same predicate.
func (o *Always[S]) Clone() *Always[S] { return copyOf(o) }

// CopyFrom gives o the state of another with the same bounds, and allocates nothing. It keeps its own predicate.
func (o *Always[S]) CopyFrom(other *Always[S]) error { return o.copyFrom(&other.run) }

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Always[S]) MarshalBinary() ([]byte, error) { return o.marshal("always"), nil }

// UnmarshalBinary restores a state that an Always with the same bounds saved.
// It cannot tell whether the predicate is the same.
func (o *Always[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("always", data) }

// Clone returns an observer that goes on from here by itself, with the same predicates.
func (o *Until[S]) Clone() *Until[S] { return copyOf(o) }

// CopyFrom gives o the state of another with the same bounds, and allocates nothing. It keeps its own predicates.
func (o *Until[S]) CopyFrom(other *Until[S]) error { return o.copyFrom(&other.run) }

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Until[S]) MarshalBinary() ([]byte, error) { return o.marshal("until"), nil }

// UnmarshalBinary restores a state that an Until with the same bounds saved.
// It cannot tell whether the predicates are the same.
func (o *Until[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("until", data) }

func copyOf[T any](original *T) *T {
	clone := *original
	return &clone
}

func (r *run) match(other *run) error {
	if r.window != other.window {
		return fmt.Errorf("%w: it has the bounds [%d,%d], not [%d,%d]", ErrForeignState, other.window.A, other.window.B, r.window.A, r.window.B)
	}
	return nil
}

func (r *run) copyFrom(other *run) error {
	if err := r.match(other); err != nil {
		return err
	}
	r.state = other.state
	return nil
}

func (r *run) fingerprint(kind string) saved.Fingerprint {
	subject := saved.NewSubject(kind)
	subject.Int(int64(r.window.A))
	subject.Int(int64(r.window.B))
	return subject.Fingerprint()
}

func (r *run) marshal(kind string) []byte {
	w := saved.NewWriter(r.fingerprint(kind))
	if w.Verdict(r.state.Verdict); r.state.Verdict.IsUnknown() {
		w.Int(int64(r.state.Clock))
	}
	return w.Finish()
}

func (r *run) unmarshal(kind string, data []byte) error {
	from, err := saved.Open(data, r.fingerprint(kind))
	if err != nil {
		return err
	}
	state := machine.State{Verdict: from.Verdict()}
	if state.Verdict.IsUnknown() {
		state.Clock = int(from.Int(0, int64(r.window.B)))
	}
	if err := from.Close(); err != nil {
		return err
	}
	r.state = state
	return nil
}
