package row

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func emptyLog() *Log { return New(strings.NewReader("")) }

func TestAColumnThatIsWantedTwiceServesBoth(t *testing.T) {
	log := emptyLog()
	slot := log.Want("x", Want{Number: true, Optional: true, Sparse: true})
	require.Equal(t, slot, log.Want("x", Want{Text: true, Sparse: true}))
	assert.Equal(t, Want{Number: true, Text: true, Sparse: true}, log.Slots[slot].Want)

	require.NoError(t, log.Store(slot, []byte(" 1.50 "), log.Here()))
	assert.Equal(t, 1.5, log.Slots[slot].Value)
	assert.Equal(t, " 1.50 ", string(log.Slots[slot].Cell))
}

func TestHasSamples(t *testing.T) {
	log := emptyLog()
	number := log.Want("x", Want{Number: true})
	text := log.Want("mode", Want{Text: true})
	log.TimeSlot = log.Want("t", Want{Text: true})
	hasSamplesWith := func(slot int, written string) bool {
		log.Clear()
		require.NoError(t, log.Store(slot, []byte(written), log.Here()))
		return log.HasSamples()
	}
	assert.True(t, hasSamplesWith(number, "0"))
	assert.False(t, hasSamplesWith(number, "NaN"))
	assert.True(t, hasSamplesWith(text, "NaN"))
	assert.False(t, hasSamplesWith(text, ""))
	assert.False(t, hasSamplesWith(log.TimeSlot, "10:00:00"))
}

func TestHas(t *testing.T) {
	log := emptyLog()
	found := log.Want("v", Want{Number: true})
	log.Want("lacking", Want{Number: true, Optional: true})
	log.Slots[found].Found = true
	log.Columns.Add("v")
	log.Columns.Add("Alt")
	for name, want := range map[string]bool{"v": true, "V": false, "lacking": false, "Alt": true, "alt": true, "z": false} {
		assert.Equal(t, want, log.Has(name), name)
	}
}

func TestANameShowsTheTimeBetterThanACellDoes(t *testing.T) {
	log := emptyLog()
	guessAfter := func(column, firstCell string) string {
		log.NoteFirstCell(column, []byte(firstCell))
		return log.LikelyTime()
	}
	assert.Equal(t, "", guessAfter("time", "noon"))
	assert.Equal(t, "start", guessAfter("start", "10:00:00"))
	assert.Equal(t, "start", guessAfter("stop", "11:00:00"))
	assert.Equal(t, "TimeUS", guessAfter("TimeUS", "5"))
	assert.Equal(t, "TimeUS", guessAfter("t", "5"))
}
