package observer

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/saved"
)

// This file copies and saves Eventually, Always and Until. Their whole state is one
// small value, so an assignment copies it, and they have no need of package state.

// Clone returns an independent observer with the same state and the same predicate.
func (o *Eventually[S]) Clone() *Eventually[S] { return shallowCopy(o) }

// CopyFrom gives o the state of another Eventually with the same bounds, and allocates nothing.
// The predicate is not copied.
func (o *Eventually[S]) CopyFrom(other *Eventually[S]) error {
	return o.copyFrom(&other.boundedMachine)
}

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Eventually[S]) MarshalBinary() ([]byte, error) { return o.marshal("eventually"), nil }

// UnmarshalBinary restores a state that an Eventually with the same bounds saved.
// It cannot tell whether the predicate is the same.
func (o *Eventually[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("eventually", data) }

// Clone returns an independent observer with the same state and the same predicate.
func (o *Always[S]) Clone() *Always[S] { return shallowCopy(o) }

// CopyFrom gives o the state of another Always with the same bounds, and allocates nothing.
// The predicate is not copied.
func (o *Always[S]) CopyFrom(other *Always[S]) error { return o.copyFrom(&other.boundedMachine) }

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Always[S]) MarshalBinary() ([]byte, error) { return o.marshal("always"), nil }

// UnmarshalBinary restores a state that an Always with the same bounds saved.
// It cannot tell whether the predicate is the same.
func (o *Always[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("always", data) }

// Clone returns an independent observer with the same state and the same predicates.
func (o *Until[S]) Clone() *Until[S] { return shallowCopy(o) }

// CopyFrom gives o the state of another Until with the same bounds, and allocates nothing.
// The predicates are not copied.
func (o *Until[S]) CopyFrom(other *Until[S]) error { return o.copyFrom(&other.boundedMachine) }

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Until[S]) MarshalBinary() ([]byte, error) { return o.marshal("until"), nil }

// UnmarshalBinary restores a state that an Until with the same bounds saved.
// It cannot tell whether the predicates are the same.
func (o *Until[S]) UnmarshalBinary(data []byte) error { return o.unmarshal("until", data) }

func shallowCopy[T any](original *T) *T {
	clone := *original
	return &clone
}

// checkSameBounds returns an ErrForeignState if the other machine has different bounds.
func (m *boundedMachine) checkSameBounds(other *boundedMachine) error {
	if m.window != other.window {
		return fmt.Errorf("%w: it has the bounds [%d,%d], not [%d,%d]",
			ErrForeignState, other.window.A, other.window.B, m.window.A, m.window.B)
	}
	return nil
}

func (m *boundedMachine) copyFrom(other *boundedMachine) error {
	if err := m.checkSameBounds(other); err != nil {
		return err
	}
	m.state = other.state
	return nil
}

// fingerprint identifies an operator and its bounds, so that no other can load its saved state.
func (m *boundedMachine) fingerprint(keyword string) saved.Fingerprint {
	subject := saved.NewSubject(keyword)
	subject.Int(int64(m.window.A))
	subject.Int(int64(m.window.B))
	return subject.Fingerprint()
}

// marshal saves the verdict. It saves the clock only while the verdict is open, since it is not read afterwards.
func (m *boundedMachine) marshal(keyword string) []byte {
	writer := saved.NewWriter(m.fingerprint(keyword))
	writer.Verdict(m.state.Verdict)
	if m.state.Verdict.IsUnknown() {
		writer.Int(int64(m.state.Clock))
	}
	return writer.Finish()
}

// unmarshal loads what marshal saved. It changes nothing if it returns an error.
func (m *boundedMachine) unmarshal(keyword string, data []byte) error {
	reader, err := saved.Open(data, m.fingerprint(keyword))
	if err != nil {
		return err
	}
	loaded := machine.State{Verdict: reader.Verdict()}
	if loaded.Verdict.IsUnknown() {
		loaded.Clock = int(reader.Int(0, int64(m.window.B)))
	}
	if err := reader.Close(); err != nil {
		return err
	}
	m.state = loaded
	return nil
}
