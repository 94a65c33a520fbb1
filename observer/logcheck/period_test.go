package logcheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAPickedPeriodLosesNoStateOfSignalsThatAreLoggedOnChange(t *testing.T) {
	t.Parallel()
	const spec = "signal moving: hold\nsignal open: hold\nrequire safe: always (moving -> not open)"
	check := func(shutAt string) outcome {
		log := "t,moving,open\n0,0,1\n60,1,\n" + shutAt + ",,0\n120,0,\n123,,1\n177,,0\n180,1,\n240,0,\n"
		return checkFiles(spec, files{"log.csv": log}, inSeconds)
	}
	for _, shutAt := range []string{"63", "60.01"} {
		assert.Equal(t, violated, check(shutAt).ending, shutAt)
	}
	assert.Equal(t, passed, check("60").ending)
	assert.NotContains(t, check("60").text(), "joins")
	assert.Contains(t, check("60.00001").text(), "the picked period joins 1 row with an earlier one, first at line 4")
}

func TestAPickedPeriodHidesNoSkippedEvent(t *testing.T) {
	t.Parallel()
	const spec = "signal beat: event\nrequire r: always eventually[0,5s] beat"
	for times, want := range map[string]ending{"0 5 10 15 20 25": passed, "0 5 10 20 25": violated, "0 4 8 14 18": violated} {
		log := "t,beat\n" + strings.ReplaceAll(times+" ", " ", ",1\n")
		assert.Equal(t, want, checkFiles(spec, files{"log.csv": log}, inNoUnit).ending, times)
	}
}

func TestAPickedPeriodAnswersForTheRowsAfterThoseItWasPickedFrom(t *testing.T) {
	t.Parallel()
	var head strings.Builder
	head.WriteString("t,p,q\n")
	for i := -paceRowsOfFile; i < 0; i++ {
		fmt.Fprintf(&head, "%d,0,0\n", i)
	}
	for _, c := range []struct{ spec, tail, warning string }{
		{"require r: always (p -> eventually[0,2s] q)", "0,1,0\n1,0,0\n2.4,0,1\n3,0,0\n", "moves 1 row by more than 10ms"},
		{"signal p: hold\nsignal q: hold\nrequire r: always (p -> q)", "0,1,\n0.2,,1\n", "joins 1 row"},
	} {
		log := head.String() + c.tail
		got := checkFiles(c.spec, files{"log.csv": log}, inNoUnit)
		assert.Equal(t, violated, got.ending, got)
		assert.NotContains(t, got.text(), "the picked period")
		assert.Contains(t, checkPipe(c.spec, log, inNoUnit).text(), c.warning)
	}
}

func TestAPeriodIsPickedUnlessTheSpecCountsTicks(t *testing.T) {
	t.Parallel()
	const log = "t,x\n0,1\n0.1,1\n0.2,1\n0.3,1\n0.4,1\n"
	for formula, says := range map[string]string{
		"always x":                     "so 100ms is picked",
		"always eventually[0,250ms] x": "so 50ms is picked",
		"always eventually[0,3ms] x":   "so 1ms is picked for samples that come about 100ms apart, with a WithMaxGap of 500ms",
	} {
		got := checkPipe(formula, log, WithFormula(), inSeconds)
		assert.Equal(t, passed, got.ending, got)
		assert.Contains(t, got.text(), says)
	}
	for _, formula := range []string{"always next x", "always (prev x or x)", "always delta(x) < 1", "always[0,3] x", "always[2,1s] x"} {
		got := checkPipe(formula, log, WithFormula(), inSeconds)
		assert.Equal(t, badInput, got.ending, formula)
		assert.Contains(t, got.err, "WithPeriod", formula)
	}
	assert.Equal(t, undecided, checkPipe("require r: always x", "t,x\n0,1\n1,1\n2,1\n3,1\n203,1\n", inSeconds).ending, "an outage stays one")
	for spec, log := range map[string]string{
		"signal x: hold 2s\nrequire r: always not missing(x)":                           "t,x\n0,1\n5,1\n10,1\n15,1\n",
		"signal p: event\nsignal q: event\nrequire r: always (p -> eventually[0,1s] q)": "t,p,q\n0,1,\n1.1,,1\n60,1,\n60.5,,1\n",
	} {
		assert.Equal(t, violated, checkFiles(spec, files{"log": log}, inSeconds).ending, "the period must not hide it: %s", spec)
	}
}

func TestAggregatesWithAPickedPeriod(t *testing.T) {
	t.Parallel()
	// The door is open for 30.4 minutes in all, at times that no coarse period has.
	const log = "t,door\n0,0\n600,1\n1212,0\n1800,1\n2412,0\n3000,1\n3600,0\n4200,0\n"
	for formula, want := range map[string]ending{
		"at end: duration(door) <= 30min":    violated,
		"at end: duration(door) <= 31min":    passed,
		"at end: fraction(door) < 0.43":      violated,
		"at end: abs(mean(door)-0.434)<0.01": passed,
		"at end: count(sampled(door)) == 8":  passed,
		"at end: count(door) < 9":            badInput,
		"at end: sum(door) < 9":              badInput,
	} {
		got := checkFiles("signal door: hold\nrequire r "+formula, files{"log": log}, inSeconds)
		assert.Equal(t, want, got.ending, "%s: %v", formula, got)
	}
}

func TestNothingIsJudgedAtTheEndOfALogThatWasNotReadToIt(t *testing.T) {
	t.Parallel()
	for _, limit := range []string{"0", "5"} {
		got := checkFiles("require r at end: mean(x) < "+limit, files{"log": "x\n1\noops\n"})
		assert.Equal(t, "undecided", got.json(t).Requirements[0].Outcome)
	}
}

func TestSampledAndRateOnEveryKindOfLog(t *testing.T) {
	t.Parallel()
	const requirements = "require a: always sampled(x)\nrequire b: always rate(x) < 1.5"
	const log = "t,x\n0,0\n1,1\n2,\n3,3\n4,5\n"
	for _, c := range []struct {
		head, rates string
		options     []Option
	}{
		{"period 1s\n", "TTUTF", nil},
		{"period 1s\nsignal x: hold\n", "TTTTF", nil},
		{"period 1s\n", "TTUTF", []Option{inSeconds}},
		{"signal x: hold\n", "TTTTF", []Option{inSeconds}},
	} {
		got := checkFiles(c.head+requirements, files{"log": log}, c.options...).json(t).Requirements
		assert.Equal(t, []string{"TTFTT", c.rates}, []string{got[0].Ribbon, got[1].Ribbon}, c.head)
	}
	assert.Contains(t, checkFiles(requirements, files{"log": log}).err, "WithPeriod")
	assert.Contains(t, checkFiles("period 2s\n"+requirements, files{"log": log}).warnings(), "give it to WithTime")
}
