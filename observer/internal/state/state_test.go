package state_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// A sample has one field of each kind.
type sample struct {
	length  int64
	ticks   int64
	zeros   []int64
	ones    []float64
	preset  []string
	ring    []kleene.Value
	scratch []byte
	queue   []int32
	flag    bool
}

func (s *sample) Declare(v *state.Visitor) {
	state.Value(v, &s.ticks, 7)
	state.Value(v, &s.flag, false)
	state.Slice(v, &s.zeros, s.length)
	state.Filled(v, &s.ones, 2, 1)
	state.Preset(v, &s.preset, words)
	state.Buffer(v, &s.ring, 1)
	state.Scratch(v, &s.scratch, 1)
	state.Queue(v, &s.queue, 4)
	v.Saved("clock", func(c state.Codec) { c.Int(&s.ticks, 0, 100) })
	v.Saved("rest", func(c state.Codec) {
		c.Float(&s.ones[1])
		c.Text(&s.preset[0])
		c.Verdict(&s.ring[0])
		c.Part(s.length > 1, func(c state.Codec) { c.Bool(&s.flag) })
	})
}

var words = []string{"a", "b"}

func used() (*sample, state.Fields) {
	s := &sample{length: 2}
	fields := state.Allocate(s)
	s.ticks, s.flag = 9, true
	s.zeros[0], s.ones[1], s.preset[0], s.ring[0], s.scratch[0] = 1, 2, "c", kleene.False, 3
	s.queue = append(s.queue, 5)
	return s, fields
}

func Example() {
	s := &sample{length: 3}
	state.Allocate(s)
	fmt.Println(s.ticks, s.zeros, s.ones, s.preset, s.queue, state.Keys(s))
	// Output: 7 [0 0 0] [1 1] [a b] [] [clock rest]
}

func TestSizeGrowsWithTheLengthsAndAllocatesNone(t *testing.T) {
	small, huge := &sample{length: 1}, &sample{length: 1<<50 + 1}
	assert.Equal(t, memory.Of[int64](int64(1<<50)), state.Size(huge)-state.Size(small))
	assert.Nil(t, huge.zeros)
}

func TestResetLeavesOnlyBuffersAndScratch(t *testing.T) {
	s, _ := used()
	state.Reset(s)
	want := &sample{length: 2}
	state.Allocate(want)
	want.ring[0], want.scratch[0] = kleene.False, 3
	assert.Equal(t, want, s)
}

func TestCopyTakesAllButScratch(t *testing.T) {
	from, _ := used()
	to := &sample{length: 2}
	state.Allocate(to)
	state.Copy(to, from)
	from.scratch[0] = 0
	assert.Equal(t, from, to)
	from.zeros[0] = 4
	assert.EqualValues(t, 1, to.zeros[0], "the two share no memory")
}

func TestResetAndCopyAllocateNothing(t *testing.T) {
	assert.Zero(t, allocs.Count(func() func() {
		_, from := used()
		s, to := used()
		return func() {
			state.Reset(s)
			to.CopyFrom(from)
		}
	}))
}

func TestLoadReadsWhatSaveWrote(t *testing.T) {
	from, _ := used()
	w := saved.NewWriter(saved.Fingerprint{})
	state.Save(from, w)
	data := w.Finish()
	for length, wantsPart := range map[int64]bool{1: false, 2: true} {
		to := &sample{length: length}
		state.Allocate(to)
		r, err := saved.Open(data, saved.Fingerprint{})
		require.NoError(t, err)
		state.Load(to, r)
		require.NoError(t, r.Close())
		assert.Equal(t, []any{int64(9), 2.0, "c", kleene.False, wantsPart}, []any{to.ticks, to.ones[1], to.preset[0], to.ring[0], to.flag})
	}
}
