package observer

import (
	"encoding"
	"errors"
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A savable is an operand that can be saved and restored.
type savable interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// A partState is what is saved of one part.
type partState struct {
	verdict kleene.Value // A Combination has only this.
	data    []byte       // Any other observer has what its MarshalBinary returned.
}

// MarshalBinary returns the state of c and of each observer in it, in a format that every later
// release reads. An operand of your own type needs both MarshalBinary and UnmarshalBinary.
func (c *Combination[S]) MarshalBinary() ([]byte, error) {
	parts, states, err := c.snapshot()
	if err != nil {
		return nil, err
	}
	writer := saved.NewWriter(shapeFingerprint(parts))
	for i, p := range parts {
		if p.isCombination() {
			writer.Verdict(states[i].verdict)
		} else {
			writer.Text(string(states[i].data))
		}
	}
	return writer.Finish(), nil
}

// UnmarshalBinary restores a state that was saved by a Combination built in the same way.
// If it returns an error, each observer in c is as it was.
func (c *Combination[S]) UnmarshalBinary(data []byte) error {
	parts, before, err := c.snapshot()
	if err != nil {
		return err
	}
	loaded, err := readPartStates(data, parts)
	if err != nil {
		return err
	}
	for i, p := range parts {
		if err := p.restore(loaded[i]); err != nil {
			return errors.Join(err, rollBack(parts[:i+1], before))
		}
	}
	return nil
}

// snapshot returns the parts of c in the order in which they are saved, and the current state of each.
// It makes a new list, since the order of a shared list depends on what was built earlier.
func (c *Combination[S]) snapshot() ([]part[S], []partState, error) {
	if err := c.checkUsable(); err != nil {
		return nil, nil, err
	}
	list := newPartList[S]()
	list.add(c)
	states := make([]partState, len(list.parts))
	for i, p := range list.parts {
		switch o := p.observer.(type) {
		case *Combination[S]:
			states[i].verdict = o.verdict
		case savable:
			data, err := o.MarshalBinary()
			if err != nil {
				return nil, nil, p.wrapError(err)
			}
			states[i].data = data
		default:
			return nil, nil, missingMethodError(o, "MarshalBinary, or no UnmarshalBinary")
		}
	}
	return list.parts, states, nil
}

// readPartStates splits what MarshalBinary returned into the state of each part.
func readPartStates[S any](data []byte, parts []part[S]) ([]partState, error) {
	reader, err := saved.Open(data, shapeFingerprint(parts))
	if err != nil {
		return nil, err
	}
	states := make([]partState, len(parts))
	for i, p := range parts {
		if p.isCombination() {
			states[i].verdict = reader.Verdict()
		} else {
			states[i].data = []byte(reader.Text())
		}
	}
	if err := reader.Close(); err != nil {
		return nil, err
	}
	return states, nil
}

// shapeFingerprint identifies the connectives and how they are joined.
// It need not identify the other observers, since each checks its own saved state.
func shapeFingerprint[S any](parts []part[S]) saved.Fingerprint {
	subject := saved.NewSubject("combination")
	for _, p := range parts {
		connective := ""
		if inner, ok := p.observer.(*Combination[S]); ok {
			connective = inner.connective
		}
		subject.Text(connective)
		subject.Int(int64(len(p.operands)))
		for _, operand := range p.operands {
			subject.Int(int64(operand))
		}
	}
	return subject.Fingerprint()
}

// restore gives a part a saved state. The part's operands must have been restored already.
func (p part[S]) restore(s partState) error {
	inner, ok := p.observer.(*Combination[S])
	if !ok {
		if err := p.observer.(savable).UnmarshalBinary(s.data); err != nil {
			return p.wrapError(err)
		}
		return nil
	}
	inner.verdict = s.verdict
	// The next Step could withdraw a verdict that the operands do not support.
	if !s.verdict.IsUnknown() && s.verdict != inner.combine(inner.operands) {
		return fmt.Errorf("%w: the verdict %v of %q is not that of its operands",
			ErrDamagedState, s.verdict, inner.connective)
	}
	return nil
}

// rollBack gives the parts their earlier states. It fails only if an operand refuses a state that it has just saved.
func rollBack[S any](parts []part[S], before []partState) error {
	var errs []error
	for i, p := range parts {
		if err := p.restore(before[i]); err != nil {
			errs = append(errs, fmt.Errorf("going back failed: %w", err))
		}
	}
	return errors.Join(errs...)
}

func (p part[S]) isCombination() bool {
	_, ok := p.observer.(*Combination[S])
	return ok
}

// wrapError says which operand an error came from.
func (p part[S]) wrapError(err error) error {
	return fmt.Errorf("the operand of type %T: %w", p.observer, err)
}
