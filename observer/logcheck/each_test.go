package logcheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachLogGetsTheResultsThatItHasAlone(t *testing.T) {
	t.Parallel()
	const spec = "require r: always (x > 2 -> eventually[0,1s] x < 1)\nrequire s at end: mean(x) < 2"
	logs := files{}
	for seed := range uint64(40) {
		g := newGenerator(seed)
		logs[fmt.Sprint("log", seed)] = "t,x\n" + rows(20, func(i int) string { return fmt.Sprintf("%d,%v", i*100*int(1+seed%2), g.value("x")) })
	}
	got := checkFiles(spec, logs, inMilliseconds, WithEach(), littleMemory)
	require.Len(t, got.report.Keys(), len(logs))
	plotted := 0
	for i, name := range got.report.Keys() {
		alone := checkFiles(spec, files{name: logs[name]}, inMilliseconds, littleMemory)
		assert.Equal(t, alone.report.Results(), got.report.ResultsOf(name), name)
		if got.report.found.Keys[i].Plots != nil {
			plotted++
		}
	}
	assert.Equal(t, mostPlottedLogs, plotted)
	assert.Contains(t, got.text(), "under 40 logs")
}

func TestALogThatCannotBeReadDoesNotStopTheOthers(t *testing.T) {
	t.Parallel()
	got := checkAll(lowSpec, []Log{
		File("no such file"),
		Reader("other", strings.NewReader("y\n1\n")),
		Reader("torn", strings.NewReader("x\n1\noops\n")),
		Reader("bad", strings.NewReader("x\n9\n")),
		Reader("good", strings.NewReader("x\n1\n")),
	}, WithEach())
	require.Equal(t, badInput, got.ending)
	assert.Regexp(t, `no such file.*\nother: .*"x".*\ntorn: line 3`, got.err)
	var outcomes []string
	for _, log := range got.json(t).Keys {
		outcomes = append(outcomes, fmt.Sprint(log.Requirements[0].Outcome, " ", log.Error != ""))
	}
	assert.Equal(t, []string{"undecided true", "undecided true", "undecided true", "violated false", "held false"}, outcomes)
	assert.Contains(t, got.text(), "log bad: violated")
	assert.NoError(t, got.report.WriteHTML(new(strings.Builder)))
}

func TestEachLogMayHaveKeys(t *testing.T) {
	t.Parallel()
	got := checkFiles(lowSpec, files{"a": "id,x\n1,1\n2,9\n", "b": "id,x\n1,1\n"}, WithEach(), WithKey("id"))
	assert.Equal(t, []string{"a, id 1", "a, id 2", "b, id 1"}, got.report.Keys())
	assert.Contains(t, got.text(), "log a, id 2: violated")
}

func TestAFileForEachDevice(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\n" + lowSpec
	got := checkFiles(spec, files{"a": "t,id,x\n0,a,1\n1,a,\n", "b": "t,id,x\n0,b,1\n1,b,9\n"}, inSeconds, WithKey("id")).json(t)
	assert.Equal(t, []string{"TU", "TF"}, []string{got.Keys[0].Requirements[0].Ribbon, got.Keys[1].Requirements[0].Ribbon})

	clash := checkFiles(spec, files{"a": "t,id,x\n0,a,1\n", "b": "t,id,x\n0,b,1\n1,a,9\n"}, inSeconds, WithKey("id"))
	assert.Contains(t, clash.err, `b: line 3: for id "a", "x" is in both a and b`)
}

func TestAnEmptyFileAmongOthers(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nrequire r: always (x > 0 or alarm)\n"
	for _, c := range []struct {
		declaration, empty, says string
		want                     ending
	}{
		{"signal alarm: event", "t,alarm\n", "", violated},
		{"signal alarm: event", "", "e.csv is empty", violated},
		{"", "t,alarm\n", "e.csv has no rows", undecided},
		{"", "", `no signal is called "alarm"`, badInput},
		{"signal alarm: event", "t,alarms\n", `did you mean "alarms"`, badInput},
	} {
		got := checkFiles(spec+c.declaration, files{"e.csv": c.empty, "x.csv": "t,x\n5,0\n"}, inSeconds)
		assert.Equal(t, c.want, got.ending, got)
		assert.Contains(t, got.text(), c.says)
	}
	assert.Contains(t, checkFiles(spec, files{"a": "t,x\n", "b": "t,alarm\n"}, inSeconds).err, "none of the 2 logs has a row")
}

func TestManyFilesAreEachAskedOnlyForTheirOwnSignals(t *testing.T) {
	t.Parallel()
	spec, logs := "period 1s\n", files{}
	for i := range 40 {
		spec += fmt.Sprintf("require r%d: always s%[1]d.x < 20\n", i)
		logs[fmt.Sprintf("s%d.csv", i)] = fmt.Sprintf("t,x\n0,0\n1,%d\n", i)
		if i%2 == 0 {
			logs[fmt.Sprintf("s%d.csv", i)] = fmt.Sprintf("{\"t\":0}\n{\"t\":1,\"x\":%d}\n", i)
		}
	}
	for i, r := range checkFiles(spec, logs, inSeconds).json(t).Requirements {
		assert.EqualValues(t, 20-i, r.Margin["hi"])
	}
	assert.Contains(t, checkFiles("require r: always x < 20", logs, inSeconds).err, "is in both")
}

func TestErrSaysWhichLogFailsWhatAndWhen(t *testing.T) {
	logs := files{"a": "t,x\n0,1\n1,1\n", "b": "t,x\n0,1\n1,9\n", "c": "t,y\n0,1\n", "d": "t,x\n0,1\n1,NaN\n"}
	err := checkFiles("period 1s require low: always x < 5", logs, WithEach(), inSeconds).report.Err()
	lines := strings.Split(fmt.Sprint(err), "\n")
	require.Len(t, lines, 3)
	assert.Contains(t, lines[0], "c: ")
	assert.Equal(t, "b: low is violated at tick 1 (1s)", lines[1])
	assert.Contains(t, lines[2], "d: low is undecided: x was missing from tick 1")

	err = checkFiles("require low[i in 0..59]: always x < 5 - i", files{"log": "x\n9\n"}).report.Err()
	assert.True(t, strings.HasSuffix(fmt.Sprint(err), "log: low[49] is violated at tick 0\nand 10 more"), err)
}

func TestAFolderIsRefusedWithAdvice(t *testing.T) {
	assert.Contains(t, checkAll(lowSpec, []Log{File(t.TempDir())}).err, "is a folder: name each log in it")
}
