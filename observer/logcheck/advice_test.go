package logcheck

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// following returns the declarations that some advice proposes with no condition.
func following(advice string) (declarations string) {
	for _, match := range regexp.MustCompile(`: declare “(signal [^”]*)”`).FindAllStringSubmatch(advice, -1) {
		declarations += match[1] + "\n"
	}
	return declarations
}

func TestAdviceSettlesASparseLogButNotAnOutage(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nrequire r: always x < 50 + y\n"
	every := func(step, outage int) string {
		return "t,x,y\n" + rows(10*step+1, func(i int) string {
			x := ""
			if i%step == 0 {
				x = fmt.Sprint(i / step)
			}
			return fmt.Sprintf("%d,%s,%d", i+outage*min(i/(5*step+1), 1), x, i)
		})
	}
	for _, c := range []struct {
		log, says string
		settled   ending
	}{
		{every(2, 0), "signal x: hold 2s", passed},
		{every(60, 0), "signal x: hold 1min", passed},
		{every(2, 199), "x has no sample for 3m20s after line 12", undecided},
		{every(1, 199), "x has no sample for 3m19s after line 7", undecided},
		{every(1, 6), "x has no sample for 6s", undecided},
		{"t,x,y\n0,1,1\n1,1,1\n200,1,1\n", "always not missing(x)", undecided},
		{"t,x,y\n0,,1\n1,,1\n2,1,1\n3,2,1\n", "x has no sample for 2s at the start", undecided},
		{"t,x,y\n0,1,1\n1,,1\n", "signal x: hold 2s", passed},
	} {
		got := checkFiles(spec, files{"log.csv": c.log}, inSeconds)
		require.Equal(t, undecided, got.ending, got)
		assert.Contains(t, got.text(), c.says)
		if c.settled == undecided {
			assert.NotContains(t, got.text(), "event", "which would read the outage as 0, and pass it")
		}
		assert.NotContains(t, got.text(), "hold”", "nothing here looks as if it were logged on change")
		assert.Equal(t, c.settled, checkFiles(spec+following(got.text()), files{"log.csv": c.log}, inSeconds).ending, got.text())
	}
	got := checkFiles(spec, files{"log.csv": "t,x,y\n0,1,1\n10,6,2\n300,1,1\n"}, inSeconds)
	assert.Contains(t, got.text(), "only if it is logged on change, declare “signal x: hold”")
	assert.Empty(t, following(got.text()))

	got = checkFiles("period 1s\nrequire r: always eventually[0,60s] alive", files{"log.csv": "t,alive\n0,1\n1,1\n200,1\n"}, inSeconds)
	assert.Contains(t, got.text(), "declare “signal alive: event”")

	got = checkFiles(spec+"signal x: hold", files{"log.csv": "t,x,y\n0,1,1\n1,NaN,1\n2,,1\n"}, inSeconds)
	assert.Equal(t, undecided, got.ending)
	assert.NotContains(t, got.text(), "declare", "no declaration brings back a sample that says it is missing")
}

func TestHintsAtOtherOptions(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nrequire r: always gps.z < 5"
	for says, logs := range map[string]files{
		"give their columns to WithLong": {"a.csv": "t,_field,_value\n0,gps.z,1\n"},
		`there are "my_gps.z", "baro.z"`: {"baro.csv": "t,z\n0,1\n", "my_gps.csv": "t,z\n0,1\n"},
		"no signal of the spec, but":     {"gps.csv": "t,z\n60,1\n", "early.csv": "t,y\n0,1\n"},
	} {
		got := checkFiles(spec, logs, inSeconds)
		assert.Contains(t, got.text(), says)
	}
	got := checkFiles(spec, files{"a.csv": "t,n,v\n0,gps.z,1\n1,GPS.Z,9\n"}, inSeconds, WithLong("n", "v"))
	assert.Contains(t, got.text(), `the rows named "GPS.Z" are not read`)
}
