package judge

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// newJudge returns a Judge of one log with no times.
func newJudge(t *testing.T, specText, log string, config Config) *Judge {
	spec, err := stl.ParseSpec(specText)
	require.NoError(t, err)
	config.Spec = spec
	layout := source.Layout{Signals: Signals(spec, false, config.Memory)}
	logs := source.Open(context.Background(), []source.Log{{Name: "log", Open: opener(log)}}, layout)
	j, err := New(logs, config)
	require.NoError(t, err)
	return j
}

func TestSignals(t *testing.T) {
	spec, err := stl.ParseSpec("signal d: hold\nrequire r: always (a > d or b == \"on\" or missing(c))")
	require.NoError(t, err)
	assert.Equal(t, []source.Signal{
		{Name: "a", Kind: resample.Number},
		{Name: "b", Kind: resample.Text, Texts: []string{"on"}},
		{Name: "c", Kind: resample.Presence, Sparse: true},
		{Name: "d", Kind: resample.Number, Sparse: true, Declared: true},
	}, Signals(spec, false, 1<<20))
}

func TestOnlyTheEarliestViolationsAreExplained(t *testing.T) {
	j := newJudge(t, "require r: always x < 5", "x\n9\n1\n# a note\n9\n1\n9\n", Config{Memory: 1 << 24, Explained: 2})
	require.ErrorIs(t, j.Read(j.logs.Streams()[0]), io.EOF)
	var places [][2]int64
	for _, v := range j.Finish(nil).Results[0].Explained {
		places = append(places, [2]int64{v.Tick, v.Line})
	}
	assert.Equal(t, [][2]int64{{0, 2}, {2, 5}}, places)
}

func TestNothingIsHeldAfterAFault(t *testing.T) {
	for fault, want := range map[error]check.Outcome{nil: check.Held, io.ErrUnexpectedEOF: check.Undecided} {
		j := newJudge(t, "require r: always x < 5", "x\n1\n", Config{Memory: 1 << 24})
		require.ErrorIs(t, j.Read(j.logs.Streams()[0]), io.EOF)
		assert.Equal(t, want, j.Finish(fault).Results[0].Outcome)
	}
}

func TestMarginsLeaveRoomForTheCopyThatGivesTheResults(t *testing.T) {
	var spec string
	for i := range 20 {
		spec += fmt.Sprintf("require long%d: always (x > %[1]d -> eventually[0,150000] x < -%[1]d)\n", i)
		spec += fmt.Sprintf("require short%d: always (x > %[1]d -> eventually[0,10000] x < -%[1]d)\n", i)
	}
	const limit = 11 << 20
	factory := newJudge(t, spec, "x\n1\n", Config{Memory: limit}).factory
	verdictsOnly, err := factory.blankRun(limit, check.WithoutExplanations())
	require.NoError(t, err)
	withMargins := factory.withMargins.checker()
	assert.LessOrEqual(t, withMargins.Memory()+verdictsOnly.checker().Memory(), int64(limit))
	assert.True(t, slices.ContainsFunc(withMargins.Results(), func(r check.Result) bool { return r.Margin != nil }))
}

func opener(text string) func() io.Reader {
	return func() io.Reader { return strings.NewReader(text) }
}
