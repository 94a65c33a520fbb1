package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEmptyCellsDoNotPartTheRowsOfOneTimestamp(t *testing.T) {
	for seed := range uint64(40) {
		d, rows := newDice(seed), []string{"0,a,0,9"}
		for range 6 {
			rows = append(rows, fmt.Sprintf("10,a,%s,%s", d.pick("", "0", "1"), d.pick("", "8", "9")))
		}
		rows = slices.Insert(rows, 1+d.IntN(len(rows)), "10,a,5,3")
		log := "t,id,x,y\n" + strings.Join(rows, "\n") + "\n20,a,0,9\n"
		spec := "period 10ms\nrequire r: always x < y"
		got := checkFiles(t, spec, files{"log.csv": log}, inMilliseconds...)
		require.Equal(t, exitViolated, got.code, log)
		got = checkFiles(t, spec, files{"log.csv": log, "unsorted.csv": "t,id\n20,a\n0,a\n"}, append([]string{"-by", "id"}, inMilliseconds...)...)
		require.Equal(t, exitViolated, got.code, log)
	}
}

func TestAPickedPeriodLosesNoStateOfSignalsThatAreLoggedOnChange(t *testing.T) {
	const spec = "signal moving: hold\nsignal open: hold\nrequire safe: always (moving -> not open)"
	check := func(shutAt string) outcome {
		log := "t,moving,open\n0,0,1\n60,1,\n" + shutAt + ",,0\n120,0,\n123,,1\n177,,0\n180,1,\n240,0,\n"
		return checkFiles(t, spec, files{"log.csv": log}, "-time", "t", "-time-unit", "s")
	}
	for _, shutAt := range []string{"63", "60.01"} {
		assert.Equal(t, exitViolated, check(shutAt).code, shutAt)
	}
	assert.Equal(t, exitPassed, check("60").code)
	assert.NotContains(t, check("60").out, "joins")
	assert.Contains(t, check("60.00001").out, "the picked period joins 1 row with an earlier one, first at line 4")
}

func TestAHoldDoesNotHideAKeyInAnotherLetterCase(t *testing.T) {
	got := checkFiles(t, "signal x: hold\nrequire r: always x < 3", files{"log.jsonl": "{\"x\":1}\n{\"X\":9}\n{\"X\":9,\"x\":1}\n"})
	assert.Contains(t, got.out, `1 row had the key "X", at line 2: it is not read as "x"`)
}

func TestAlwaysTakesARequirementThatIsPartlyForEver(t *testing.T) {
	for log, want := range map[string]int{"1,1\n1,1": exitPassed, "1,1\n0,1": exitViolated, "1,1\n1,0": exitViolated} {
		assert.Equal(t, want, checkFiles(t, "require r: p and always q", files{"log.csv": "p,q\n" + log}, "-always").code, log)
	}
}

func TestTooManyRowsInATickAreToldOfInTheCommandsTerms(t *testing.T) {
	got := checkFiles(t, "period 1s\nrequire r: always x < 3", files{"log.csv": "t,x\n" + strings.Repeat("0,1\n", 20_000)}, "-time", "t", "-memory", "1MiB")
	assert.Equal(t, exitBadInput, got.code)
	assert.Contains(t, got.err, "so many rows share this tick")
	assert.NotContains(t, got.out+got.err, "ateness")
}

func TestAPickedPeriodHidesNoSkippedEvent(t *testing.T) {
	const spec = "signal beat: event\nrequire r: always eventually[0,5s] beat"
	for times, want := range map[string]int{"0 5 10 15 20 25": exitPassed, "0 5 10 20 25": exitViolated, "0 4 8 14 18": exitViolated} {
		log := "t,beat\n" + strings.ReplaceAll(times+" ", " ", ",1\n")
		assert.Equal(t, want, checkFiles(t, spec, files{"log.csv": log}, "-time", "t").code, times)
	}
}

func TestAPickedPeriodAnswersForTheRowsAfterThoseItWasPickedFrom(t *testing.T) {
	var head strings.Builder
	head.WriteString("t,p,q\n")
	for i := -10_000; i < 0; i++ {
		fmt.Fprintf(&head, "%d,0,0\n", i)
	}
	for _, c := range []struct{ spec, tail, warning string }{
		{"require r: always (p -> eventually[0,2s] q)", "0,1,0\n1,0,0\n2.4,0,1\n3,0,0\n", "moves 1 row by more than 10ms"},
		{"signal p: hold\nsignal q: hold\nrequire r: always (p -> q)", "0,1,\n0.2,,1\n", "joins 1 row"},
	} {
		log := head.String() + c.tail
		got := checkFiles(t, c.spec, files{"log.csv": log}, "-time", "t")
		assert.Equal(t, exitViolated, got.code, got)
		assert.NotContains(t, got.out, "the picked period")
		assert.Contains(t, stlcheck(log, "-time", "t", tempFile(t, "spec.stl", c.spec), "-").out, c.warning)
	}
}
