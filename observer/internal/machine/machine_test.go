package machine_test

// These are worked examples, which run without Z3. The proof in explicit/proof covers all other cases.

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// verdict reads one of the letters T, F and U.
func verdict(letter byte) kleene.Value {
	return map[byte]kleene.Value{'T': kleene.True, 'F': kleene.False, 'U': kleene.Unknown}[letter]
}

// wordOf returns the word whose first ticks have the verdicts of some letters.
func wordOf(letters string) machine.Word {
	var w machine.Word
	for t := range len(letters) {
		w |= machine.At(int64(t), verdict(letters[t]))
	}
	return w
}

func TestPapersObservers(t *testing.T) {
	window := machine.Window{A: 1, B: 3}
	for _, c := range []struct{ phi1, phi2, eventually, always, until string }{
		{phi1: "TTTTT", phi2: "TFTFF", eventually: "UUTTT", always: "UUUTT", until: "UUTTT"},
		{phi1: "FTTFT", phi2: "TFFFT", eventually: "UUUFF", always: "UUUFF", until: "FFFFF"},
	} {
		var eventually, always, until machine.State
		for now := range len(c.phi1) {
			phi1, phi2 := c.phi1[now] == 'T', c.phi2[now] == 'T'
			eventually = machine.Eventually(eventually, window, phi2)
			always = machine.Always(always, window, phi1)
			until = machine.Until(until, window, phi1, phi2)
			assert.Equal(t, verdict(c.eventually[now]), eventually.Verdict, "%v, tick %d", c, now)
			assert.Equal(t, verdict(c.always[now]), always.Verdict, "%v, tick %d", c, now)
			assert.Equal(t, verdict(c.until[now]), until.Verdict, "%v, tick %d", c, now)
		}
	}
}

func TestTimers(t *testing.T) {
	const (
		hold = "TTTTTTTFTUT"
		goal = "TFFFUFTFTFF"
		want = "TTTFUUTFTUU"
	)
	var timers machine.Timers
	for now := range int64(len(hold)) {
		applied := timers.Apply(now, 2, machine.NewSinceRule(verdict(hold[now]), verdict(goal[now])))
		timers = timers.Step(now, 2, verdict(hold[now]), verdict(goal[now]))
		assert.Equal(t, timers, applied, "tick %d", now)
		assert.Equal(t, verdict(want[now]), timers.Verdict(now), "tick %d", now)
		if now == 1 {
			assert.EqualValues(t, 3, timers.NextExpiry(now))
		}
	}
}

func TestUntilAtEveryTick(t *testing.T) {
	const (
		hold = "TTTTTTTFT"
		goal = "FFFFFTFFF"
	)
	bounds := machine.Ticks{From: 1, To: 3}
	want := []string{"U", "UU", "UUU", "FUUU", "FFUUU", "FFTTTU", "FFTTTUU", "FFTTTFFF", "FFTTTFFFU"}
	var until machine.UntilAtEveryTick
	var got machine.Word
	for now := range int64(len(hold)) {
		next, turnedTrue, turnedFalse := until.Step(now, bounds, verdict(hold[now]), verdict(goal[now]))
		until = next
		for tick := turnedTrue.From; tick <= turnedTrue.To; tick++ {
			got |= machine.At(tick, kleene.True)
		}
		for tick := turnedFalse.From; tick <= turnedFalse.To; tick++ {
			got |= machine.At(tick, kleene.False)
		}
		assert.Equal(t, wordOf(want[now]), got, "step %d", now)
		if now == 1 {
			assert.EqualValues(t, 3, until.NextDecision(bounds, kleene.True, kleene.False))
		}
	}
}

func TestUntilAtStart(t *testing.T) {
	for _, c := range []struct{ hold, goal, want string }{
		{hold: "TTFF", goal: "TFTF", want: "UUTT"},
		{hold: "TTTT", goal: "TFFF", want: "UUUF"},
		{hold: "TFTT", goal: "FFTT", want: "UFFF"},
		{hold: "TUTT", goal: "FFTT", want: "UUUU"},
	} {
		until := machine.NewUntilAtStart()
		got := ""
		for now := range int64(len(c.hold)) {
			until = until.Step(now, machine.Ticks{From: 1, To: 3}, verdict(c.hold[now]), verdict(c.goal[now]))
			got += until.Verdict().String()
		}
		assert.Equal(t, c.want, got, "%v", c)
	}
}

func TestWord(t *testing.T) {
	assert.Equal(t, wordOf("FTU"), wordOf("TFU").Flip(machine.Trues))
	assert.Equal(t, wordOf("TFUFFFUFU"), wordOf("TTTFFFUUU").Join(wordOf("TFUTFUTFU"), machine.Falses))
	assert.Equal(t, wordOf("TTTTFUTUU"), wordOf("TTTFFFUUU").Join(wordOf("TFUTFUTFU"), machine.Trues))
	assert.Equal(t, machine.Between(0, 1, 2), wordOf("UTFUT").Decided().FirstRun())
	assert.Equal(t, wordOf("F"+strings.Repeat("U", 29)+"TF"), machine.Shifted(2, wordOf("TTF"), wordOf("TFT")))
	assert.Equal(t, wordOf("TFFTUUF"), machine.UnboundedSince(wordOf("TFTTUTF"), wordOf("FFFTFFF"), machine.Trues, 0))
}

func TestBits(t *testing.T) {
	assert.EqualValues(t, 0b00111001, machine.Since(0b10110001, 0b00001000, 1<<63))
	assert.EqualValues(t, 0b00001110, machine.UntilExcl(0b00100110, 0b00001000, 0))

	word, sweep := machine.NewSweep(2, 0).Once(1<<63 | 1)
	assert.Equal(t, machine.Bits(1<<63|0b111), word)
	word, _ = sweep.Once(0)
	assert.EqualValues(t, 0b11, word, "the window reaches into the next word")

	word, sweep = machine.NewSweep(2, 0).Eventually(0b10001)
	assert.EqualValues(t, 0b11101, word)
	word, _ = sweep.Eventually(0)
	assert.Equal(t, machine.Bits(0b11<<62), word)
}
