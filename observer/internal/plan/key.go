package plan

import (
	"crypto/sha256"
	"fmt"
	"sync/atomic"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// Key names the sub-formula. Equal sub-formulas have equal keys, in this plan and in any other.
// The first call computes it, and several goroutines may call it at once.
func (n *Node) Key() state.Key { return n.key.get(n.describe) }

// Key is [Node.Key], but a negation has a key of its own.
func (r Ref) Key() state.Key {
	if r.Negated {
		return "not " + r.Node.Key()
	}
	return r.Node.Key()
}

// Key names the term, as [Node.Key] names a sub-formula.
func (t *Term) Key() state.Key { return t.key.get(t.describe) }

// describe returns a text that only equal nodes have. It has the keys of the operands
// and not their descriptions, so it is short however large the sub-formula is.
func (n *Node) describe() string {
	switch n.Kind {
	case True:
		return "true"
	case Atom:
		return n.describeAtom()
	case Delay:
		return fmt.Sprintf("delay %d (%s)", n.B, n.Right.Key())
	default:
		// Two results of Lower can differ in nothing but the horizon.
		return fmt.Sprintf("%v %d %d %d (%s) (%s)", n.Kind, n.A, n.B, n.Horizon, n.Left.Key(), n.Right.Key())
	}
}

func (n *Node) describeAtom() string {
	signal := n.X.signal
	if signal != nil && signal.IsText() && !signal.IsNumber && n.Comparison != stl.OpMissing {
		// The code of a text depends on the other formulas of the plan, so the key has the text.
		return fmt.Sprintf("text %d (%s) %q", n.Comparison, n.X.Key(), signal.literal(n.Y.Number))
	}
	return fmt.Sprintf("atom %d (%s) (%s)", n.Comparison, n.X.Key(), n.Y.Key())
}

func (t *Term) describe() string {
	if t.IsTruth() {
		return fmt.Sprintf("truth (%s)", t.formula.Key())
	}
	description := fmt.Sprintf("term %q", t.own)
	for _, operand := range t.operands {
		description += fmt.Sprintf(" (%s)", operand.Key())
	}
	return description
}

// A lazyKey holds a key from the first time that it is asked for. Most observers are never saved, and never ask.
type lazyKey struct{ known atomic.Pointer[state.Key] }

// keyBytes is how much of the digest a key keeps. That is too much for two keys to be equal by chance.
const keyBytes = 16

// get needs no lock, since goroutines that race here store equal keys.
func (k *lazyKey) get(describe func() string) state.Key {
	if known := k.known.Load(); known != nil {
		return *known
	}
	digest := sha256.Sum256([]byte(describe()))
	key := state.Key(fmt.Sprintf("%x", digest[:keyBytes]))
	k.known.Store(&key)
	return key
}
