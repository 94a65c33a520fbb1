package logcheck

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// onCores runs a function with so many cores. With more than one, files are read ahead of the judge.
func onCores(cores int, f func()) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	f()
}

// everyForm returns all that a check has reported.
func everyForm(t *testing.T, o outcome) string {
	require.NotNil(t, o.report, o.err)
	var all strings.Builder
	require.NoError(t, errors.Join(o.report.WriteJSON(&all), o.report.WriteHTML(&all), o.report.WriteJUnit(&all)))
	return o.text() + all.String()
}

func TestTheReportDoesNotDependOnTheCores(t *testing.T) {
	const (
		spec     = "period 1s\nrequire r: always (x > 7 -> eventually[0,2s] mode == \"on\")"
		rowCount = 6000
		oddRow   = 5000
	)
	// In each log, the row after the odd one gives a warning, but only if it is reached.
	logWith := func(odd string) string {
		return "t,id,x,mode\n" + rows(rowCount, func(i int) string {
			switch i {
			case oddRow:
				return odd
			case oddRow + 1:
				return fmt.Sprintf("%d,a,12345678901234567891,on", i)
			default:
				return fmt.Sprintf("%d,k%d,%d,%s", i, i/500, i%11, []string{"on", "off", "", "NaN"}[i%7%4])
			}
		})
	}
	const warning = "more digits than a float64 holds"
	usual := logWith("5000,a,1,on")
	manyKeys := "t,id,x,mode\n" + rows(400, func(i int) string { return fmt.Sprintf("%d,%[1]d,1,on", i) })
	for _, c := range []struct {
		logs      files
		option    Option
		says      string
		isWarning bool
	}{
		{logs: files{"log": usual}, says: "violated", isWarning: true},
		{logs: files{"log": usual}, option: WithKey("id"), says: "keys", isWarning: true},
		{logs: files{"log": usual, "other": "t,y\n1,1\n"}, says: "violated", isWarning: true},
		{logs: files{"log": logWith("5000,a,high,on")}, says: "line 5002"},
		{logs: files{"log": logWith("7,a,1,on")}, says: "line 5002: time runs backwards"},
		{logs: files{"log": logWith("999999999,a,1,on")}, says: "line 5002: the timestamp is wild"},
		{logs: files{"log": manyKeys + "400,a,12345678901234567891,on\n"}, option: WithKey("id"), says: "too many keys"},
	} {
		options := []Option{inSeconds, WithMemoryLimit(2 << 20)}
		if c.option != nil {
			options = append(options, c.option)
		}
		var want, got string
		onCores(1, func() { want = everyForm(t, checkFiles(spec, c.logs, options...)) })
		onCores(2, func() { got = everyForm(t, checkFiles(spec, c.logs, options...)) })
		assert.True(t, want == got, "the reports differ where they say %q", c.says)
		assert.True(t, strings.Contains(want, c.says), c.says)
		assert.Equal(t, c.isWarning, strings.Contains(want, warning), c.says)
	}
}

func TestTheEndOfTheContextStopsAFileThatIsReadAhead(t *testing.T) {
	const rowCount = 500_000
	log := Reader("log", strings.NewReader("x\n9\n"+strings.Repeat("1\n", rowCount)))
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cancelEarly := WithProgress(func(read, size int64) {
		if read > size/20 {
			cancel()
		}
	})
	onCores(2, func() {
		report, err := Run(ctx, lowSpec, []Log{log}, cancelEarly, WithoutPage())
		require.ErrorIs(t, err, context.Canceled)
		assert.EqualValues(t, 1, report.Results()[0].Violations)
		assert.Less(t, report.Ticks(), int64(rowCount/4))
	})
}

// A panickingFile panics when it is read past its middle.
type panickingFile struct{ io.ReadSeeker }

func (f panickingFile) Read(p []byte) (int, error) {
	if offset, _ := f.Seek(0, io.SeekCurrent); offset > 20_000 {
		panic("the file")
	}
	return f.ReadSeeker.Read(p)
}

func TestAReaderIsUsedOnTheGoroutineOfRun(t *testing.T) {
	log := Reader("log", panickingFile{strings.NewReader("x\n" + strings.Repeat("1\n", 100_000))})
	onCores(2, func() {
		assert.PanicsWithValue(t, "the file", func() { checkAll(lowSpec, []Log{log}) })
	})
}
