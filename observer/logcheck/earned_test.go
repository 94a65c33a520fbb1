package logcheck

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// The tests of this file are of three rules, which together say that a pass is earned.

// deviceRows returns a table and a long table of the same samples, from devices that may die.
func (g generator) deviceRows() (wide, long string) {
	wide, long = "t,id,p,q,x,mode\n", "t,id,n,v\n"
	dies := map[string]int{"a": 30, "b": 1 + g.IntN(30)}
	for tick := range 30 {
		for _, key := range []string{"a", "b"} {
			if tick >= dies[key] || tick > 0 && g.IntN(6) == 0 {
				continue
			}
			wide += fmt.Sprintf("%d,%s", tick, key)
			for _, name := range []string{"p", "q", "x", "mode"} {
				cell := fmt.Sprint(g.value(name))
				if name == "mode" {
					cell = g.pick("up", "up", "down", "down", "NaN", "unavailable", "#N/A")
				}
				if tick > 0 && g.IntN(20) == 0 {
					wide += ","
					continue
				}
				wide += "," + cell
				long += fmt.Sprintf("%d,%s,%s,%s\n", tick, key, name, cell)
			}
			wide += "\n"
		}
	}
	return wide, long
}

func TestAResultDoesNotDependOnTheOtherRequirements(t *testing.T) {
	t.Parallel()
	for seed := range uint64(90) {
		g := newGenerator(seed)
		head := "period 1s\nunit ticks\n" + g.pick("", "", "signal p: event\n", "signal x: hold 3s\n", "signal q: hold\n")
		var requirements []string
		for i, formula := range []string{
			"always (" + g.text(2) + ")",
			"always (p -> eventually[0,4] x < 9)",
			"always x < 9",
			g.pick("always not missing(mode)", "always eventually[0,2] sampled(x)", "always (missing(q) or q < 2)"),
			g.pick(`always mode != "off"`, `always (mode == "up" -> once[0,3] q)`),
		} {
			requirements = append(requirements, fmt.Sprintf("require r%d: %s\n", i, formula))
		}
		requirements = append(requirements, "require last at end: count(x > 1) < 9\n")

		log, long := g.deviceRows()
		options := []Option{inSeconds, WithKey("id"), WithoutPage()}
		if seed%3 == 0 {
			log = long
			options = append(options, WithLong("n", "v"))
		}
		together := checkFiles(head+strings.Join(requirements, ""), files{"log": log}, options...)
		require.NotEqual(t, badInput, together.ending, together)
		for i, requirement := range requirements {
			if !strings.ContainsAny(strings.SplitN(requirement, ":", 2)[1], "pqx") && i == 0 {
				continue // It reads no signal.
			}
			alone := checkFiles(head+requirement, files{"log": log}, options...)
			require.NotEqual(t, badInput, alone.ending, alone)
			for _, key := range []string{"a", "b"} {
				require.Equal(t, alone.report.ResultsOf(key)[0], together.report.ResultsOf(key)[i],
					"seed %d, key %s\n%s%s", seed, key, head, requirement)
			}
		}
	}
}

func TestAWordForMissingIsATextOnlyWhereTheSpecComparesWithIt(t *testing.T) {
	log := files{"log": "mode\nup\nunavailable\nnull\n"}
	got := checkFiles(`require r: always mode != "down"`, log)
	assert.Equal(t, "TUU", got.json(t).Requirements[0].Ribbon)
	assert.Contains(t, got.text(), `"unavailable" is read as a missing sample of mode`)
	assert.Equal(t, "TFU", checkFiles(`require r: always mode != "unavailable"`, log).json(t).Requirements[0].Ribbon)
}

// warnings returns those of the report and of its results.
func (o outcome) warnings() string {
	all := o.report.Warnings()
	for _, result := range o.report.Results() {
		all = append(all, result.Warnings...)
	}
	return strings.Join(all, "\n")
}

// jitteryLogs returns a log with a row each 100 ms or so, the same with some rows lost, and with NaN in their place.
func (g generator) jitteryLogs() (clean, lossy, marked string) {
	clean, lossy, marked = "t,p,q,x\n", "t,p,q,x\n", "t,p,q,x\n"
	lostFrom := 1 + g.IntN(20)
	lostTo := lostFrom + g.IntN(3)
	for i := range 25 {
		ms := 100*i + min(i, 1)*(g.IntN(13)-6)
		row := fmt.Sprintf("%d,%v,%v,%v\n", ms, g.value("p"), g.value("q"), g.value("x"))
		clean += row
		if i < lostFrom || i > lostTo {
			lossy += row
			marked += row
		} else {
			marked += fmt.Sprintf("%d,NaN,NaN,NaN\n", ms)
		}
	}
	return clean, lossy, marked
}

func TestAPassThatRestsOnAFilledHoleGetsAWarning(t *testing.T) {
	t.Parallel()
	rested := 0
	for seed := range uint64(200) {
		g := newGenerator(seed)
		spec := "period 100ms\nunit ticks\nrequire r: " + g.pick(
			fmt.Sprintf("always (x < 9 or %s or prev p)", g.text(1)),
			fmt.Sprintf("eventually[%d,24] (%s)", g.IntN(20), g.text(1)),
			"always not always[0,1] missing(q)",
			"always mean[0,3](x) < 4",
		)
		clean, lossy, marked := g.jitteryLogs()
		run := func(log string) outcome { return checkFiles(spec, files{"log": log}, inMilliseconds, littleMemory) }
		assert.NotContains(t, run(clean).warnings(), "hole", spec)
		if got := run(lossy); got.ending == passed && run(marked).ending != passed {
			rested++
			require.Contains(t, got.warnings(), "default hold", "%s\n%s", spec, lossy)
		}
	}
	assert.Greater(t, rested, 50)

	_, lossy, _ := newGenerator(0).jitteryLogs()
	for _, spec := range []string{"always x < 9", "always eventually[0,1s] sampled(x)"} {
		got := checkFiles("period 100ms\nrequire r: "+spec, files{"log": lossy}, inMilliseconds, WithStrict())
		assert.Equal(t, passed, got.ending, "no hold bears on %s: %v", spec, got)
	}
}

func TestRowsThatArePutInOrderGetAWarning(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nsignal a: hold\nsignal b: hold\nrequire r: always (a > 0 -> once[0,9s] b > 0)"
	for seed := range uint64(40) {
		g := newGenerator(seed)
		var byTime []string
		for i := range 24 {
			byTime = append(byTime, fmt.Sprintf("%02d,%c,1\n", i/3, "abc"[i%3]))
		}
		byName := slices.Clone(byTime)
		slices.SortStableFunc(byName, func(x, y string) int { return strings.Compare(y[3:], x[3:]) })
		stepped := slices.Clone(byTime)
		from := 3 + g.IntN(12)
		stepped = slices.Insert(stepped, from+5+g.IntN(4), stepped[from:from+3]...)
		newestFirst := slices.Clone(byTime)
		slices.Reverse(newestFirst)

		for says, rows := range map[string][]string{"^$": byTime, "^$|by name": byName, "backwards": stepped, "newest": newestFirst} {
			log := files{"log": "t,n,v\n" + strings.Join(rows, "")}
			got := checkFiles(spec, log, inSeconds, WithLong("n", "v"), littleMemory)
			require.Equal(t, passed, got.ending, got)
			require.Regexp(t, says, got.warnings(), log)
			cured := checkFiles(spec, log, inSeconds, WithLong("n", "v"), littleMemory, WithSort(), WithStrict())
			require.Equal(t, passed, cured.ending, cured)
		}
	}
}

func TestAPassThatRestsOnAShortWindowGetsAWarning(t *testing.T) {
	t.Parallel()
	for window := 1; window < 6; window++ {
		for fires := range 8 {
			log := "t,in1,out\n" + rows(9, func(i int) string { return fmt.Sprintf("%d,1,%d", i, min(1, i/max(fires, 1)+1-min(fires, 1))) })
			spec := fmt.Sprintf("period 1s\nrequire r: always (out -> historically[0,%ds] in1)", window)
			got := checkFiles(spec, files{"log": log}, inSeconds, littleMemory)
			assert.Equal(t, fires < window, strings.Contains(got.warnings(), "historically"), "%s\n%s", spec, log)
		}
	}
}

var quotedAdvice = regexp.MustCompile(`“((?:signal|always) [^”]*)”`)

// asStatement returns a piece of advice as a statement of a spec.
func asStatement(advice string) string {
	if strings.HasPrefix(advice, "always") {
		return "require advised: " + advice + "\n"
	}
	return advice + "\n"
}

func TestAdviceParsesAndPassesNoFaultyLog(t *testing.T) {
	t.Parallel()
	advised := 0
	for seed := range uint64(150) {
		g := newGenerator(seed)
		// Each log breaks its requirement, as the declaration that the user has left out would show.
		c := []struct{ spec, truth, value string }{
			{"require r: always (go -> once[0,1s] `since`)", "signal `since`: event", "1"},
			{"require r: always (go -> once[0,1s] `since` == \"beat\")", "signal `since`: event", "beat"},
			{"require r: always `since` < 5\nrequire s: always not always[0,1s] missing(`since`)", "signal `since`: hold 0s", "2"},
		}[seed%3]
		step := 3 + g.IntN(20)
		log := files{"log": "t,go,since\n" + rows(step*(1+g.IntN(6))+1, func(i int) string {
			if i%step == 0 {
				return fmt.Sprintf("%d,1,%s", i, c.value)
			}
			return fmt.Sprintf("%d,1,", i)
		})}
		spec := "period 1s\n" + c.spec + "\n"
		require.Equal(t, violated, checkFiles(spec+c.truth, log, inSeconds, littleMemory).ending)

		warnings := checkFiles(spec, log, inSeconds, littleMemory).warnings()
		for _, match := range quotedAdvice.FindAllStringSubmatch(warnings, -1) {
			advised++
			_, err := stl.ParseSpec(spec + asStatement(match[1]))
			require.NoError(t, err, warnings)
		}
		require.NotContains(t, warnings, "WithHold")
		require.NotEqual(t, passed, checkFiles(spec+following(warnings), log, inSeconds, littleMemory).ending, warnings)
	}
	assert.Greater(t, advised, 150)
}

func TestTheCuresForAHoleWork(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		g := newGenerator(seed)
		spec := "period " + g.pick("100ms", "100ms", "50ms") + "\nsignal p: hold\nrequire r: always (x < 9 or once[0,1s] p)\n"
		clean, lossy, _ := g.jitteryLogs()
		options := []Option{inMilliseconds, littleMemory, WithStrict()}
		got := checkFiles(spec, files{"log": lossy}, options...)
		if got.report.Results()[0].Outcome != check.Held {
			continue
		}
		cures := quotedAdvice.FindAllStringSubmatch(got.warnings(), -1)
		require.Len(t, cures, 2, got)
		catches, accepts := asStatement(cures[0][1]), asStatement(cures[1][1])
		require.Equal(t, violated, checkFiles(spec+catches, files{"log": lossy}, options...).ending, catches)
		require.Equal(t, passed, checkFiles(spec+catches, files{"log": clean}, options...).ending, catches)
		require.Equal(t, passed, checkFiles(spec+accepts, files{"log": lossy}, options...).ending, accepts)
	}
}
