package ticks_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/ticks"
)

func Example() {
	fmt.Println(ticks.Of(0, 1000).Minus(ticks.Of(10, 999)))
	// Output: ticks 0–9, 1000
}

// setOf returns the ticks whose bits are set in a mask.
func setOf(mask uint) ticks.Set {
	var s ticks.Set
	for i := range int64(bits.Len(mask)) {
		if mask>>i&1 == 1 {
			s = s.Append(i, i)
		}
	}
	return s
}

func TestSetsAgreeWithBitMasks(t *testing.T) {
	for a := range uint(1 << 7) {
		s := setOf(a)
		require.EqualValues(t, bits.OnesCount(a), s.Count())
		require.Equal(t, setOf(a<<1|a<<2), s.Plus(ticks.Range{From: 1, To: 2}))
		require.Equal(t, setOf(uint(bits.Reverse8(uint8(a)))), s.Mirror().Plus(ticks.Range{From: 7, To: 7}))
		for b := range uint(1 << 7) {
			other := setOf(b)
			expectSet(t, "union", s, other, s.Union(other), a|b)
			expectSet(t, "intersection", s, other, s.Intersect(other), a&b)
			expectSet(t, "difference", s, other, s.Minus(other), a&^b)
		}
	}
}

func expectSet(t *testing.T, operation string, left, right, got ticks.Set, want uint) {
	if !slices.Equal(got, setOf(want)) {
		t.Fatalf("the %s of %v and %v is %v, want %v", operation, left, right, got, setOf(want))
	}
}

func TestUnboundedWindowsDoNotOverflow(t *testing.T) {
	unbounded := ticks.Window(3, math.MaxInt64)
	assert.Equal(t, ticks.Range{From: 3, To: ticks.Forever}, unbounded)
	assert.Equal(t, ticks.Range{From: 6, To: ticks.Forever}, unbounded.Plus(unbounded))
	assert.Equal(t, ticks.Of(-ticks.Forever, 7), ticks.Of(0, 10).Plus(unbounded.Mirror()))
}

func TestNext(t *testing.T) {
	s := setOf(0b1100111)
	assert.Equal(t, ticks.Range{From: 1, To: 2}, s.Next(1))
	assert.Equal(t, ticks.Range{From: 5, To: 6}, s.Next(3))
	assert.Greater(t, s.Next(7).From, int64(ticks.Forever))
}

func TestString(t *testing.T) {
	assert.Equal(t, "no tick", setOf(0).String())
	assert.Equal(t, "tick 2", setOf(0b100).String())
	assert.Equal(t, "ticks 0–1, 3", setOf(0b1011).String())
	assert.Equal(t, "6 of ticks 0–9", setOf(0b1101010101).String())
}

func TestPreviousAndProse(t *testing.T) {
	set := ticks.Of(1, 1).Append(3, 3).Append(5, 6)
	assert.Equal(t, "ticks 1, 3 and 5–6", set.Prose())
	assert.Equal(t, "ticks 5–6", ticks.Of(5, 6).Prose())
	for tick, want := range map[int64]int64{0: 0, 1: 1, 2: 1, 5: 5, 6: 6, 9: 6} {
		previous, ok := set.Previous(tick)
		assert.Equal(t, want, previous, "tick %d", tick)
		assert.Equal(t, tick > 0, ok, "tick %d", tick)
	}
}
