package judge

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

func Example() {
	spec, _ := stl.ParseSpec("require cool: always temp < 30")
	layout := feed.Layout{Key: "id", Signals: Signals(spec, false)}
	rows := feed.New([]feed.Log{{Name: "log", Reader: strings.NewReader("id,temp\na,20\nb,35\na,21\n")}}, layout)
	j, _ := New(rows, Config{Spec: spec, Layout: layout, Memory: 1 << 24, Stories: 1})
	fmt.Println(j.Run())
	for _, f := range j.Finish(nil).Results[0].Failed {
		fmt.Println(f.Key, "is", f.Outcome, "at line", f.Explained[0].Line)
	}
	// Output:
	// EOF
	// b is violated at line 3
}

func TestLinesAreRightOrForgotten(t *testing.T) {
	for seed := range uint64(200) {
		r, l := rand.New(rand.NewPCG(seed, 0)), lines{most: []int{4, 1000}[seed%2]}
		var first, last []int64 // by tick
		for line := int64(2); line < 80; line += 1 + r.Int64N(4)/3 {
			step := []int{0, 1, 1, 1, 3}[r.IntN(5)]
			for ; step > 1 && len(last) > 0; step-- {
				first, last = append(first, last[len(last)-1]), append(last, last[len(last)-1])
			}
			if step > 0 || len(last) == 0 {
				first, last = append(first, line), append(last, line)
			}
			last[len(last)-1] = line
			l.add(int64(len(last)-1), line)
		}
		for tick := range int64(len(last)) {
			if got := l.first(tick); got != 0 || !l.forgot {
				require.Equal(t, first[tick], got, "seed %d, tick %d", seed, tick)
			}
			if got := l.last(tick); got != 0 || !l.forgot {
				require.Equal(t, last[tick], got, "seed %d, tick %d", seed, tick)
			}
		}
		require.LessOrEqual(t, len(l.stretches), l.most)
	}
}

func TestMarginsLeaveRoomForTheCopyThatGivesTheResults(t *testing.T) {
	var text string
	for i := range 20 {
		text += fmt.Sprintf("require long%d: always (x > %[1]d -> eventually[0,150000] x < -%[1]d)\n", i)
		text += fmt.Sprintf("require short%d: always (x > %[1]d -> eventually[0,10000] x < -%[1]d)\n", i)
	}
	spec, err := stl.ParseSpec(text)
	require.NoError(t, err)
	const limit = 11 << 20
	j, err := New(nil, Config{Spec: spec, Layout: feed.Layout{Signals: Signals(spec, false)}, Memory: limit})
	require.NoError(t, err)
	bare, err := j.maker.blank(limit, check.WithoutExplanations())
	require.NoError(t, err)
	require.LessOrEqual(t, j.maker.rich.checker().Memory()+bare.checker().Memory(), int64(limit))
	require.True(t, slices.ContainsFunc(j.maker.rich.checker().Results(), func(r check.Result) bool { return r.Margin != nil }))
}
