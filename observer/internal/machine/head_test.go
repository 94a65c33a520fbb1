package machine_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// headOf returns the head whose newest ticks have the verdicts of some letters. The last letter is the newest.
func headOf(letters string) machine.Word {
	return wordOf(strings.Repeat("U", machine.PerWord-len(letters)) + letters)
}

func TestHead(t *testing.T) {
	assert.Equal(t, headOf("TUF"), headOf("TU").Aged()|machine.Newest(kleene.False))
	assert.Equal(t, headOf("FTU"), headOf("TFTF")&machine.Ages(1, 2))
	assert.Equal(t, machine.Every, machine.Ages(0, machine.Never))

	first, second := machine.Split(3, headOf("TFFT"))
	assert.Equal(t, headOf("T"), first)
	assert.Equal(t, wordOf("FFT"), second)
}

func TestHeadWindow(t *testing.T) {
	window := machine.NewHeadWindow(machine.Ticks{From: 1, To: 2})
	assert.Equal(t, headOf("FFFTTUUFUU"), window.Eventually(headOf("FFFFTFUFF")))

	long := machine.NewHeadWindow(machine.Ticks{From: 0, To: 1000})
	assert.Equal(t, machine.Trues&^machine.Ages(0, 1), long.Eventually(headOf("TFF")))
}

func TestDecisive(t *testing.T) {
	assert.Equal(t, headOf("FFUUTUU"), headOf("TFFUFTFT").Decisive(machine.Ages(0, 6)))
}

func TestUntilRule(t *testing.T) {
	const (
		hold = "TTTTTTTFT"
		goal = "FFFFFTFFF"
	)
	bounds := machine.Ticks{From: 1, To: 3}
	want := []string{"U", "UU", "UUU", "FUUU", "FFUUU", "FFTTTU", "FFTTTUU", "FFTTTFFF", "FFTTTFFFU"}
	var until machine.UntilAtEveryTick
	var head, open, decided machine.Word
	for now := range int64(len(hold)) {
		open, decided = machine.NewUntilRule(bounds, verdict(hold[now]), verdict(goal[now])).Step(open)
		head = head.Aged() | decided
		assert.Equal(t, headOf(want[now]), head, "step %d", now)

		until, _, _ = until.Step(now, bounds, verdict(hold[now]), verdict(goal[now]))
		assert.Equal(t, until.OpenInHead(now, bounds), open, "step %d", now)
	}
}

func TestUntilOfHead(t *testing.T) {
	until := machine.UntilAtEveryTick{MayTurnTrue: 95, MayTurnFalse: 101}
	assert.Equal(t, until, machine.UntilOfHead(100, until.OpenInHead(100, machine.Ticks{From: 0, To: 9})))

	trimmed := machine.UntilOfHead(100, until.OpenInHead(100, machine.Ticks{From: 0, To: 5}))
	assert.EqualValues(t, 96, trimmed.MayTurnTrue, "the window of tick 95 has ended")
}
