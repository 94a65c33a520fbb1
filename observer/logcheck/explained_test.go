package logcheck

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The ticks 2, 7 and 12 are True, and all others False. So the row at 10 s shows
// the ticks 5 and 6, which prolong a violation, and also 8 and 9, which begin one.
func TestReasonsAreOfTheTickThatHeadsThem(t *testing.T) {
	const spec = "signal e: event\nsignal x: hold\nrequire a: always (x < 5 or once[2s,2s] e)\n"
	log := Reader("log", strings.NewReader("t,x,e\n0,9,1\n5,9,1\n10,9,1\n15,9,1\n"))
	report, err := Run(context.Background(), spec, []Log{log}, WithTime("t", time.Second), WithPeriod(time.Second))
	require.NoError(t, err)

	explained := report.found.Results[0].Explained
	require.Greater(t, len(explained), 1)
	for _, v := range explained {
		assert.Equal(t, [][2]int64{{v.Tick, v.Tick}}, v.Why[0].Ticks)
	}
}
