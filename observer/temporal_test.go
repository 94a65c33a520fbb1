package observer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

func identity(b bool) bool { return b }

func errorOf[T any](_ T, err error) error { return err }

func TestConstructorsNameTheFault(t *testing.T) {
	for _, c := range []struct {
		err, cause error
		text       string
	}{
		{errorOf(observer.NewEventually(-1, 2, identity)), observer.ErrNegativeBound, "eventually[-1,2]: negative bound -1"},
		{errorOf(observer.NewAlways(0, -3, identity)), observer.ErrNegativeBound, "always[0,-3]: negative bound -3"},
		{errorOf(observer.NewUntil(3, 2, identity, identity)), observer.ErrReversedBounds, "until[3,2]: reversed bounds: 3 is after 2"},
		{errorOf(observer.NewEventually[bool](0, 1, nil)), observer.ErrNilPredicate, "eventually[0,1]: nil predicate phi"},
		{errorOf(observer.NewAlways[bool](0, 1, nil)), observer.ErrNilPredicate, "always[0,1]: nil predicate phi"},
		{errorOf(observer.NewUntil(0, 1, nil, identity)), observer.ErrNilPredicate, "nil predicate phi1"},
		{errorOf(observer.NewUntil(0, 1, identity, nil)), observer.ErrNilPredicate, "nil predicate phi2"},
		{errorOf(observer.NewAtom[bool](nil)), observer.ErrNilPredicate, "atom: nil predicate phi"},
	} {
		assert.ErrorIs(t, c.err, c.cause)
		assert.ErrorContains(t, c.err, c.text)
	}
}

func TestDecidedObserverCallsNoPredicate(t *testing.T) {
	calls := 0
	counted := func(b bool) bool { calls++; return b }
	for _, o := range []observer.Observer[bool]{
		must(observer.NewAtom(counted)),
		must(observer.NewEventually(1, 3, counted)),
		must(observer.NewAlways(1, 3, counted)),
		must(observer.NewUntil(1, 3, counted, counted)),
	} {
		require.Equal(t, kleene.Unknown, o.Verdict())
		for range 4 {
			o.Step(true)
		}
		require.Equal(t, kleene.True, o.Verdict())
		calls = 0
		assert.Equal(t, kleene.True, o.Step(false))
		assert.Zero(t, calls)

		o.Reset()
		assert.Equal(t, kleene.Unknown, o.Verdict())
		o.Step(false)
		assert.Positive(t, calls)
	}
}
