package logcheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBadLogsAreNamedAndWhatWasFoundIsKept(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nrequire low: always x < 5\nrequire fine: always x > 0"
	long := []Option{WithLong("n", "v")}
	keyed := []Option{WithKey("id")}
	for _, c := range []struct {
		says    string
		logs    files
		options []Option
		found   bool
	}{
		{`a.csv: line 3: the timestamp is wild`, files{"a.csv": "t,x\n0,9\n1700000000,1\n"}, nil, true},
		{`b.csv: line 2: the timestamp is wild`, files{"a.csv": "t,x\n0,9\n", "b.csv": "t,y\n1700000000,1\n"}, nil, true},
		{`line 4.*time runs backwards`, files{"a.csv": "t,x\n0,9\n2,1\n1,1\n"}, nil, true},
		{`line 4: time runs backwards.*line 2, which has the same key`, files{"a.csv": "t,id,x\n2,a,9\n0,b,1\n1,a,1\n"}, keyed, true},
		{`line 3: the row has samples but no key in "id"`, files{"a.csv": "t,id,x\n0,a,9\n1,,1\n"}, keyed, true},
		{`line 3: the row has a value but no name`, files{"a.csv": "t,n,v\n0,x,9\n1,,1\n"}, long, true},
		{`line 4, column 3.*"oops"`, files{"a.csv": "t,n,v\n0,x,9\n1,note,fine\n2,x,oops\n"}, long, true},
		{`no signal is called "x"; there are "X1", "a"`, files{"a.csv": "t,n,v\n0,a,9\n1,X1,1\n"}, long, false},
		{`no signal is called "x"`, files{"a.csv": "t,y\n0,9\n1,oops,oops\n", "b.csv": "t,z\n0,1\n"}, nil, false},
		{`no signal is called "x"`, files{"a.csv": "t,y\n0,9\n", "b.jsonl": `{"t":0}`}, nil, false},
		{`b.jsonl: line 2: "x" is in both .*write a.x or b.x`, files{"a.csv": "t,x\n0,9\n5,1\n", "b.jsonl": "{\"t\":0}\n{\"t\":1,\"x\":1}\n"}, nil, true},
		{"write `a-1.x` or `a-2.x`", files{"a-1.csv": "t,x\n0,9\n", "a-2.csv": "t,x\n0,9\n"}, nil, false},
		{`rename one file`, files{"a.csv": "t,x\n0,9\n", "a.tsv": "t\tx\n0\t9\n"}, nil, false},
		{`a.csv and .*b.csv: .*a number.*a date`, files{"a.csv": "t,x\n0,9\n", "b.csv": "t,y\n2024-03-05T10:00:00Z,9\n"}, nil, false},
		{
			`too many keys: .*WithKey\("id"\).*WithMemoryLimit`,
			files{"a.csv": "t,id,x\n" + rows(5000, func(i int) string { return fmt.Sprintf("0,%d,9", i) })},
			append(keyed, WithMemoryLimit(2<<20)), true,
		},
		{
			`line \d+: .*sorting them would pass the memory limit`,
			files{"a.csv": "t,n,v\n" + rows(60_000, func(i int) string { return fmt.Sprintf("%d,x,9", i%100) })},
			append(long, WithMemoryLimit(2<<20)), true,
		},
	} {
		got := checkFiles(spec, c.logs, append(c.options, inSeconds)...)
		require.Equal(t, badInput, got.ending, c.says)
		r := got.json(t)
		assert.Regexp(t, c.says, got.err)
		assert.Regexp(t, c.says, r.Error)
		assert.Equal(t, c.found, r.Requirements[0].Outcome == "violated", c.says)
		assert.Equal(t, "undecided", r.Requirements[1].Outcome, c.says)
	}
}

func TestAPipeIsNotSorted(t *testing.T) {
	t.Parallel()
	got := checkPipe("period 1s\nrequire r: always x == y", "t,n,v\n0,x,1\n1,x,1\n0,y,1\n", inSeconds, WithLong("n", "v"))
	assert.Equal(t, badInput, got.ending)
	assert.Regexp(t, "line 4: time runs backwards.*save the log", got.err)
}

func TestLogsSortedByKeyAreMerged(t *testing.T) {
	t.Parallel()
	got := checkFiles("period 1s\nrequire r: always x < y", files{
		"a.csv": "t,id,x\n0,a,1\n1,a,1\n0,b,1\n1,b,7\n", "b.csv": "t,id,y\n0,b,5\n1,b,5\n0,a,9\n1,a,9\n",
	}, inSeconds, WithKey("id")).json(t)
	require.Len(t, got.Keys, 2)
	assert.Equal(t, []string{"TT", "TF"}, []string{got.Keys[0].Requirements[0].Ribbon, got.Keys[1].Requirements[0].Ribbon})
}

func TestDeclarationsWithoutTime(t *testing.T) {
	t.Parallel()
	for spec, ribbon := range map[string]string{
		"":                                 "TUUF",
		"signal x: hold":                   "TTTF",
		"signal x: event":                  "TFFF",
		"period 1s\nsignal x: hold 1500ms": "TTUF",
	} {
		for _, log := range []string{"k,x\n0,1\n1,\n2,\n3,0\n", "{\"x\":1}\n{}\n{\"k\":2}\n{\"x\":0}\n"} {
			r := checkFiles(spec+"\nrequire r: always x", files{"log": log}).json(t)
			assert.Equal(t, ribbon, r.Requirements[0].Ribbon, spec)
		}
	}
	full := strings.Repeat("0,1\n", 50)
	got := checkPipe("require r: always x", "k,x\n"+full+strings.Repeat("0,\n", 20)+full)
	assert.Contains(t, got.text(), "warning: x has no sample for 20 rows after line 51")
	assert.Contains(t, checkPipe("require r: always x", "x\n1\n", WithHold(time.Second)).err, "needs the time between rows")
}

func TestEmptyCellsDoNotPartTheRowsOfOneTimestamp(t *testing.T) {
	t.Parallel()
	for seed := range uint64(40) {
		d, rows := newGenerator(seed), []string{"0,a,0,9"}
		for range 6 {
			rows = append(rows, fmt.Sprintf("10,a,%s,%s", d.pick("", "0", "1"), d.pick("", "8", "9")))
		}
		rows = slices.Insert(rows, 1+d.IntN(len(rows)), "10,a,5,3")
		log := "t,id,x,y\n" + strings.Join(rows, "\n") + "\n20,a,0,9\n"
		spec := "period 10ms\nrequire r: always x < y"
		got := checkFiles(spec, files{"log.csv": log}, inMilliseconds)
		require.Equal(t, violated, got.ending, log)
		got = checkFiles(spec, files{"log.csv": log, "unsorted.csv": "t,id\n20,a\n0,a\n"}, WithKey("id"), inMilliseconds)
		require.Equal(t, violated, got.ending, log)
	}
}

func TestAHoldDoesNotHideAKeyInAnotherLetterCase(t *testing.T) {
	t.Parallel()
	got := checkFiles("signal x: hold\nrequire r: always x < 3", files{"log.jsonl": "{\"x\":1}\n{\"X\":9}\n{\"X\":9,\"x\":1}\n"})
	assert.Contains(t, got.text(), `1 row had the key "X", at line 2: it is not read as "x"`)
}

func TestAlwaysTakesARequirementThatIsPartlyForEver(t *testing.T) {
	t.Parallel()
	for log, want := range map[string]ending{"1,1\n1,1": passed, "1,1\n0,1": violated, "1,1\n1,0": violated} {
		assert.Equal(t, want, checkFiles("require r: p and always q", files{"log.csv": "p,q\n" + log}, WithAlways()).ending, log)
	}
}

func TestTooManyRowsInATickAreToldOfInTermsOfTheLog(t *testing.T) {
	t.Parallel()
	got := checkFiles("period 1s\nrequire r: always x < 3", files{"log.csv": "t,x\n" + strings.Repeat("0,1\n", 20_000)}, inNoUnit, WithMemoryLimit(1<<20))
	assert.Equal(t, badInput, got.ending)
	assert.Contains(t, got.err, "so many rows share this tick")
	assert.NotContains(t, got.text(), "ateness")
}
