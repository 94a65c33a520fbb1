package linemap

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLinesAreRightOrForgotten(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := New([]int{4, 1000}[seed%2])
		var first, last []int64 // These are the right answers, by tick.
		for line := int64(2); line < 80; line += 1 + random.Int64N(4)/3 {
			ticksOn := []int{0, 1, 1, 1, 3}[random.IntN(5)]
			for ; ticksOn > 1 && len(last) > 0; ticksOn-- {
				lineBefore := last[len(last)-1]
				first = append(first, lineBefore)
				last = append(last, lineBefore)
			}
			if ticksOn > 0 || len(last) == 0 {
				first = append(first, line)
				last = append(last, line)
			}
			last[len(last)-1] = line
			m.Add(int64(len(last)-1), line)
		}
		for tick := range int64(len(last)) {
			if got := m.First(tick); got != 0 || !m.forgot {
				require.Equal(t, first[tick], got, "seed %d, tick %d", seed, tick)
			}
			if got := m.Last(tick); got != 0 || !m.forgot {
				require.Equal(t, last[tick], got, "seed %d, tick %d", seed, tick)
			}
		}
		require.LessOrEqual(t, len(m.stretches), m.capacity)
	}
}

func TestNote(t *testing.T) {
	m := New(4)
	assert.Empty(t, m.Note(0, 0))
	m.Add(0, 2)
	m.Add(1, 5)
	assert.Equal(t, " (line 2)", m.Note(0, 0))
	assert.Equal(t, " (lines 2–5)", m.Note(0, 1))
}
