package logcheck

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

const lowSpec = "require low: always x < 5"

func TestAFileIsReadAgainToBeSorted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log.csv")
	require.NoError(t, os.WriteFile(path, []byte("t,n,v\n1,x,9\n0,x,1\n"), 0o600))
	got := checkAll("period 1s\n"+lowSpec, []Log{File(path)}, inSeconds, WithLong("n", "v"))
	assert.Equal(t, "TF", got.json(t).Requirements[0].Ribbon)

	_, err := Run(context.Background(), lowSpec, []Log{File(path + ".gz")})
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestAReaderIsReadFromWhereItStands(t *testing.T) {
	r := strings.NewReader("skipped;x\n1\n")
	_, err := r.Seek(int64(len("skipped;")), io.SeekStart)
	require.NoError(t, err)
	var progress [2]int64
	got := checkAll(lowSpec, []Log{Reader("log", r)}, WithProgress(func(read, size int64) { progress = [2]int64{read, size} }))
	assert.Equal(t, passed, got.ending, got)
	assert.Equal(t, [2]int64{4, 4}, progress)
}

func TestBadUseIsRefused(t *testing.T) {
	for says, options := range map[string][]Option{
		"an option is nil":                   {nil},
		"WithTime needs a name":              {WithTime("", 0)},
		"WithTime needs a unit":              {WithTime("t", -1)},
		"WithPeriod needs a duration":        {WithPeriod(0)},
		"WithConst needs a finite number":    {WithConst("c", math.NaN())},
		`WithConst("c"): no requirement`:     {WithConst("c", 1)},
		"WithMemoryLimit needs a limit":      {WithMemoryLimit(0)},
		"WithLong needs two different":       {WithLong("a", "a")},
		"WithLong needs WithTime":            {WithLong("a", "b")},
		"WithMaxGap needs WithTime":          {WithMaxGap(time.Second)},
		"WithHold and WithMaxGap both":       {inSeconds, WithHold(1), WithMaxGap(1)},
		"WithLong need different columns":    {inSeconds, WithKey("t")},
		"WithNames needs a name":             {WithNames()},
		"raise the limit with WithMemoryLim": {WithMemoryLimit(1)},
	} {
		got := checkFiles(lowSpec, files{"log": "t,x\n0,1\n"}, options...)
		assert.Contains(t, got.err, says)
		assert.Nil(t, got.report, says)
	}
	assert.Contains(t, checkAll(lowSpec, nil).err, "no log")
	assert.Contains(t, checkAll(lowSpec, []Log{{}}).err, "nothing to read")
	assert.Contains(t, checkFiles(lowSpec, files{"a": "x\n1\n", "b": "y\n1\n"}).err, "which needs WithTime")
}

func TestErr(t *testing.T) {
	for _, c := range []struct{ spec, want, wantIfStrict string }{
		{spec: lowSpec},
		{spec: "require a: always x < 1 require b: eventually x > 7", want: "log: a is violated at tick 0\nlog: b is undecided"},
		{spec: "require a: x < 5", wantIfStrict: "WithStrict does not pass a run with a warning"},
		{spec: "require a: always eventually[0,1] x < 2"},
		{spec: "require a: always (x > 0 -> eventually[0,1] x < 2)", wantIfStrict: "WithStrict does not pass a run with an open obligation"},
	} {
		message := func(opts ...Option) string {
			if err := checkFiles(c.spec, files{"log": "x\n1\n2\n"}, opts...).report.Err(); err != nil {
				return err.Error()
			}
			return ""
		}
		assert.Equal(t, c.want, message(), c.spec)
		assert.Equal(t, c.want+c.wantIfStrict, message(WithStrict()), c.spec)
	}
}

// A writerFunc calls a function for each write.
type writerFunc func([]byte)

func (f writerFunc) Write(p []byte) (int, error) {
	f(p)
	return len(p), nil
}

func TestTheEndOfTheContextStopsALiveLogAndKeepsWhatWasFound(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close() //nolint:errcheck // Closing a pipe cannot fail.
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)

	neverEnds := io.MultiReader(strings.NewReader("x\n1\n9\n"), r)
	onAlert := WithAlerts(writerFunc(func([]byte) { cancel(cause) }))
	report, err := Run(ctx, lowSpec+"\nrequire high: always x > 0", []Log{Reader("pipe", neverEnds)}, onAlert)
	require.ErrorIs(t, err, cause)
	assert.ErrorIs(t, report.Err(), cause)
	assert.Equal(t, check.Violated, report.Results()[0].Outcome)
	assert.Equal(t, check.Undecided, report.Results()[1].Outcome)

	_, err = Run(ctx, lowSpec, []Log{Reader("file", strings.NewReader("x\n1\n"))})
	assert.ErrorIs(t, err, cause)
}

func TestThePageIsWholeOrAnError(t *testing.T) {
	log := files{"log": "x\n1.625\n9\n"}
	var page strings.Builder
	require.NoError(t, checkFiles(lowSpec, log).report.WriteHTML(&page))
	assert.Contains(t, page.String(), "1.625")

	page.Reset()
	assert.ErrorContains(t, checkFiles(lowSpec, log, WithoutPage()).report.WriteHTML(&page), "leave out WithoutPage")
	assert.Empty(t, page.String())
}
