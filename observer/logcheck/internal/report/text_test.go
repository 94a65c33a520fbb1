package report

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func textOf(t *testing.T, r Report, colour bool) string {
	var text strings.Builder
	require.NoError(t, r.WriteText(&text, colour))
	return text.String()
}

func TestTextOfSeveralKeys(t *testing.T) {
	r := Report{Log: "fleet.csv", By: "car", Period: time.Second}
	r.SetKeys([]Run{runOf(below5, "a", 1, 2, 3), runOf(below5, "b", 1, 7)})
	assert.Equal(t, `low: violated
  always x < 5
  TFT
  1 violation; worst margin -2 at tick 1 of car b; not passed by 1 of 2 keys
  car b: violated; 1 violation; worst margin -2 at tick 1
    first at tick 1 (1s), known at once:
      x < 5  is false at tick 1: x = 7

A letter of a ribbon is the worst verdict of 1 tick under any key, each from its first row.
fleet.csv, 5 ticks of 1s under 2 keys: 1 violated
`, textOf(t, r, false))
}

func TestTextSaysWhichLogCouldNotBeRead(t *testing.T) {
	unread := runOf(below5, "b.csv")
	unread.Err = errors.New("b.csv: bad header")
	r := Report{By: "log", Each: true}
	r.SetKeys([]Run{runOf(below5, "a.csv", 1), unread})
	assert.Contains(t, textOf(t, r, false), "  log b.csv: undecided; it could not be read\n")
}

func TestColourGivesEachStretchOfARibbonOneStyle(t *testing.T) {
	var r Report
	r.SetRun(runOf(below5, "", 1, 1, 9))
	assert.Contains(t, textOf(t, r, true), "  \x1b[32mTT\x1b[0m\x1b[1;7;31mF\x1b[0m\n")
}

func TestANameCannotControlTheTerminal(t *testing.T) {
	r := Report{Log: "a\x1b[2J\nb\u202ec"}
	assert.Equal(t, "a\ufffd[2J\ufffdb\ufffdc, 0 ticks\n", textOf(t, r, false))
}

func TestAlert(t *testing.T) {
	var text strings.Builder
	r := Report{By: "car", Period: time.Second}
	require.NoError(t, r.WriteAlert(&text, false, "low", Violation{Key: "b", Tick: 1, Line: 3, KnownAt: 4}))
	assert.Equal(t, "! low is violated for car b at tick 1 (1s, line 3), known at tick 4 (4s)\n", text.String())
}
