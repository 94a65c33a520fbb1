package logcheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestKeys(t *testing.T) {
	t.Parallel()
	log := files{"log.csv": "t,id,x\n0,a,1\n0,b,1\n0,c,\n1,a,1\n1,b,7\n1,c,1\n2,b,8\n"}
	got := checkFiles("period 1s\nrequire r: always x < 5", log, inSeconds, WithKey("id"))
	assert.Equal(t, violated, got.ending)
	assert.Contains(t, got.text(), `r: violated
  always x < 5
  UFF
  2 violations in 1 incident; 1 tick in doubt for missing samples; worst margin at most -3 at tick 2 of id b; not passed by 2 of 3 keys
  id b: violated; 2 violations in 1 incident; worst margin -3 at tick 2
    first at tick 1 (1s, line 6), known at once:
      x < 5  is false at tick 1 (line 6): x = 7
  id c: undecided; 0 violations; 1 tick in doubt`)
	assert.Contains(t, got.text(), "7 ticks of 1s under 3 keys: 1 violated\n")
}

func TestAKeyThatFallsSilent(t *testing.T) {
	t.Parallel()
	log := files{"log.csv": "t,id,alive\n0,b,1\n" + rows(21, func(i int) string { return fmt.Sprintf("%d,a,1", i) })}
	for spec, violations := range map[string]int64{
		"signal alive: event\nrequire r: always eventually[0,5s] alive": 15,
		"signal alive: hold 5s\nrequire r: always not missing(alive)":   15,
		"require r: always not missing(alive)":                          20,
		"require r: always eventually[0,5s] alive":                      0,
	} {
		r := checkFiles("period 1s\n"+spec, log, inSeconds, WithKey("id")).json(t)
		assert.Equal(t, violations, r.Requirements[0].Violations, spec)
		assert.Equal(t, violations == 0, strings.Contains(fmt.Sprint(r.Warnings), "the rows of id b stop before the log does"), spec)
	}
}

func TestMarginsAreGivenUpBeforeVerdicts(t *testing.T) {
	t.Parallel()
	hours := "period 1ms\n" + rows(20, func(i int) string {
		return fmt.Sprintf("require r%d: always (x > %[1]d -> eventually[0,1h] x < -%[1]d)", i)
	})
	got := checkFiles(hours+"require low: always x < 5", files{"log.csv": "x\n0\n9\n"})
	require.Equal(t, violated, got.ending, got)
	assert.Nil(t, got.json(t).Requirements[0].Margin)
	assert.Regexp(t, "margin.*WithMemoryLimit", got.text())

	const formula = "always (x < 5 and always[0,20000] x > 0)"
	log := "id,x\n" + rows(40, func(i int) string { return fmt.Sprintf("%d,%d", i, 1+i/39*8) })
	asPipe := func(opts ...Option) outcome { return checkPipe(formula, log, opts...) }
	asFile := func(opts ...Option) outcome { return checkFiles(formula, files{"log": log}, opts...) }
	for _, run := range []func(...Option) outcome{asPipe, asFile} {
		got := run(WithFormula(), WithKey("id"), WithMemoryLimit(8<<20))
		require.Equal(t, violated, got.ending, got.err)
		assert.Len(t, got.json(t).Keys, 40)
		assert.Nil(t, got.json(t).Requirements[0].Margin)
		assert.Contains(t, got.text(), "margins are given up")
		assert.NotNil(t, run(WithFormula(), WithKey("id"), WithMemoryLimit(8<<30)).json(t).Requirements[0].Margin)
	}
}
