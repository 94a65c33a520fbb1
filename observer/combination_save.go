package observer

import (
	"encoding"
	"errors"
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A saver is an operand that can be saved and restored.
type saver interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// A partState is what is saved of a part: the verdict of a Combination, or the state of any other.
type partState struct {
	verdict kleene.Value
	data    []byte
}

// MarshalBinary returns the state, with that of each observer in it, in a format that every
// later release reads. An operand of your own needs MarshalBinary and UnmarshalBinary too.
func (c *Combination[S]) MarshalBinary() ([]byte, error) {
	parts, states, err := c.snapshot()
	if err != nil {
		return nil, err
	}
	w := saved.NewWriter(shapeOf(parts))
	for i, p := range parts {
		if _, nested := p.observer.(*Combination[S]); nested {
			w.Verdict(states[i].verdict)
		} else {
			w.Text(string(states[i].data))
		}
	}
	return w.Finish(), nil
}

// UnmarshalBinary restores a state that a Combination saved that was built in
// the same way. If it refuses, each observer in it is as it was.
func (c *Combination[S]) UnmarshalBinary(data []byte) error {
	parts, before, err := c.snapshot()
	if err != nil {
		return err
	}
	from, err := saved.Open(data, shapeOf(parts))
	if err != nil {
		return err
	}
	states := make([]partState, len(parts))
	for i, p := range parts {
		if _, nested := p.observer.(*Combination[S]); nested {
			states[i].verdict = from.Verdict()
		} else {
			states[i].data = []byte(from.Text())
		}
	}
	if err := from.Close(); err != nil {
		return err
	}
	for i, p := range parts {
		if err := p.restore(states[i]); err != nil {
			return errors.Join(err, undo(parts[:i+1], before))
		}
	}
	return nil
}

// snapshot lists the parts anew, so that their order depends on nothing but the shape, and saves each.
func (c *Combination[S]) snapshot() ([]part[S], []partState, error) {
	if err := c.usable(); err != nil {
		return nil, nil, err
	}
	list := listToExtend[S](nil)
	states := make([]partState, list.add(c)+1)
	for i, p := range list.parts {
		var err error
		switch o := p.observer.(type) {
		case *Combination[S]:
			states[i].verdict = o.verdict
		case saver:
			states[i].data, err = o.MarshalBinary()
		default:
			return nil, nil, lacks(o, "MarshalBinary, or no UnmarshalBinary")
		}
		if err != nil {
			return nil, nil, p.blame(err)
		}
	}
	return list.parts, states, nil
}

func shapeOf[S any](parts []part[S]) saved.Fingerprint {
	subject := saved.NewSubject("combination")
	for _, p := range parts {
		connective := ""
		if inner, nested := p.observer.(*Combination[S]); nested {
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

// restore comes after that of the operands. It refuses a verdict that the next Step could withdraw.
func (p part[S]) restore(state partState) error {
	inner, nested := p.observer.(*Combination[S])
	if !nested {
		return p.blame(p.observer.(saver).UnmarshalBinary(state.data))
	}
	if inner.verdict = state.verdict; !inner.verdict.IsUnknown() && inner.verdict != inner.combine(inner.operands) {
		return fmt.Errorf("%w: the verdict %v of %q is not that of its operands", ErrDamagedState, inner.verdict, inner.connective)
	}
	return nil
}

// undo fails only if an operand refuses the state that it has just saved.
func undo[S any](parts []part[S], before []partState) error {
	var faults []error
	for i, p := range parts {
		if err := p.restore(before[i]); err != nil {
			faults = append(faults, fmt.Errorf("going back failed: %w", err))
		}
	}
	return errors.Join(faults...)
}

func (p part[S]) blame(err error) error {
	if err != nil {
		return fmt.Errorf("the operand of type %T: %w", p.observer, err)
	}
	return nil
}
