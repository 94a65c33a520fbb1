package partition

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/observer"
)

func TestBadInputIsSetAsideAndChangesNothing(t *testing.T) {
	stamp := func(second int) string { return timeAt(second).Format(time.RFC3339) }
	now := stamp(10)
	for _, c := range []struct {
		name, data, detail string
		kind               InputKind
		want               message.Reason
	}{
		{name: "empty", want: message.Malformed, detail: "unexpected end"},
		{name: "null", data: "null", want: message.Malformed, detail: `needs a "device"`},
		{name: "no time", data: `{"device":"a","signals":{"temp":1}}`, want: message.Malformed, detail: `"time"`},
		{name: "no zone", data: sampleOf("a", "2025-06-01T06:00:10", `"temp":1`), want: message.Malformed},
		{name: "not UTF-8", data: sampleOf("\xff", now, `"temp":1`), want: message.Malformed, detail: "UTF-8"},
		{name: "misspelt", data: sampleOf("a", now, `"tmep":1`), want: message.Malformed, detail: `none of ["door"`},
		{name: "text", data: sampleOf("a", now, `"door":true,"temp":"9"`), want: message.Malformed, detail: `be "9"`},
		{name: "number", data: sampleOf("a", now, `"mode":3`), want: message.Malformed, detail: `"mode" cannot be 3`},
		{name: "list", data: sampleOf("a", now, `"temp":[1]`), want: message.Malformed, detail: "cannot be [1]"},
		{name: "overflow", data: sampleOf("a", now, `"temp":1e999`), want: message.Malformed, detail: "be 1e999"},
		{name: "large", data: strings.Repeat(" ", message.MaxInputBytes+1), want: message.TooLarge, detail: "16384"},
		{name: "late", data: sampleOf("a", stamp(7), `"door":true`), want: message.Late},
		{name: "old", data: sampleOf("b", "1970-01-01T00:00:00Z", `"temp":1`), want: message.Late, detail: "old"},
		{name: "ahead", data: sampleOf("a", stamp(13), `"temp":1`), want: message.Future, detail: "3s after"},
		{name: "far ahead", data: sampleOf("b", "9999-01-01T00:00:00Z", `"temp":1`), want: message.Future},
		{name: "one too many", data: sampleOf("b", now, `"temp":1`), want: message.TooManyDevices, detail: "has 1"},
		{name: "clock of no time", data: "noon", kind: ClockInput, want: message.Malformed},
		{name: "clock ahead", data: stamp(3600), kind: ClockInput, want: message.Future},
		{name: "no action", data: `{"device":"a"}`, kind: CommandInput, want: message.Malformed, detail: "action"},
		{name: "stranger", data: `{"device":"b","action":"retire"}`, kind: CommandInput, want: message.Malformed},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, truckSpec)
			r.rules.MaxDevices = 1
			for second := range 23 {
				r.second = second
				r.send(ClockInput, stamp(second)) // It is a recording, so no clock is corrected.
				if second == 10 {
					r.send(c.kind, c.data)
				}
				if second <= 12 {
					r.sample("a", second, sound+`,"gps":[1,2]`)
				}
			}
			assert.Equal(t, []string{"a reports 18"}, r.alarms())
			require.Len(t, r.asides(), 1)
			assert.Equal(t, c.want, r.asides()[0].Reason)
			assert.Contains(t, r.asides()[0].Detail, c.detail)
			assert.EqualValues(t, 22, r.asides()[0].Seq)
		})
	}
}

func TestValuesOfEveryKind(t *testing.T) {
	r := newRig(t, `period 1s  require on: always x  require run: always mode == "RÜN"
		require has_x: always not missing(x)  require has_mode: always not missing(mode)
		require has_id: always not missing(id)`)
	for second, signals := range []string{
		`"x":true,"mode":"R\u00dcN","id":"text"`, `"x":false,"id":7`, `"x":-1e-3,"mode":"RUN"`,
		`"x":null`, `"mode":null`, `"id":null`,
	} {
		r.run(second, second+1, "a", signals)
	}
	r.clock(8)
	assert.ElementsMatch(t, []string{"a on 1", "a run 2", "a has_x 3", "a has_mode 4", "a has_id 5"}, r.alarms())
}

func TestAlarmsAreTheSameHoweverTimePasses(t *testing.T) {
	play := func(clockEvery int) *rig {
		r := newRig(t, "period 1s  signal ask: event  signal ok: hold  require answers: always (ask -> eventually[0,9s] ok)")
		for second := range 31 {
			if second%clockEvery == 0 {
				r.clock(second)
			}
			if second == 1 || second == 4 || second == 6 {
				r.second = second
				r.sample("a", second, `"ask":true,"ok":false`)
			}
		}
		return r
	}
	steady, leaping := play(1), play(30)
	assert.Equal(t, []string{"a answers 1", "a answers 4", "a answers 6"}, steady.alarms())
	want := outputsOf[message.Alarm](steady, message.KindAlarm)
	assert.Equal(t, want, outputsOf[message.Alarm](leaping, message.KindAlarm))
	assert.Equal(t, steady.cleared(), leaping.cleared())
}

func TestAnAlarmHasTheValuesOfItsOwnTick(t *testing.T) {
	r := newRig(t, `period 1s  signal e: event  signal old: hold 1s
		require low: always (x < 5 or mode == "TEST" or e or not missing(old) or off)  require other: always y > 0`)
	r.run(0, 1, "a", `"x":1,"mode":"RUN","e":true,"old":1,"off":false,"y":1`)
	r.run(1, 3, "a", `"x":2`)
	r.run(3, 4, "a", `"x":9.5`)
	r.run(4, 8, "a", `"x":3,"mode":"STOP"`)
	alarms := outputsOf[message.Alarm](r, message.KindAlarm)
	require.Len(t, alarms, 1)
	values, err := json.Marshal(alarms[0].Values)
	require.NoError(t, err)
	assert.JSONEq(t, `{"x":9.5,"mode":"RUN","e":false,"old":null,"off":false}`, string(values))
	assert.Empty(t, alarms[0].Ranges)

	r = newRig(t, "period 1s require low: always x < 5")
	r.run(0, 1, "a", `"x":9`)
	r.sample("a", 0, `"x":2`)
	r.clock(3)
	assert.Equal(t, map[string][2]float64{"x": {2, 9}}, outputsOf[message.Alarm](r, message.KindAlarm)[0].Ranges)
}

func TestEachIncidentIsClearedUnderItsID(t *testing.T) {
	r := newRig(t, "period 1s signal x: hold 1s require low: always x < 5")
	r.run(0, 2, "a", `"x":9`)
	r.run(6, 10, "a", `"x":1`)
	assert.Equal(t, []string{"low failing blind 3", "low blind passing 6"}, r.cleared())
	blind := outputsOf[message.Blind](r, message.KindBlind)
	require.Len(t, blind, 1)
	assert.Equal(t, "x", blind[0].Missing)
	cleared := outputsOf[message.Cleared](r, message.KindCleared)
	assert.Equal(t, outputsOf[message.Alarm](r, message.KindAlarm)[0].ID, cleared[0].ID)
	assert.Equal(t, blind[0].ID, cleared[1].ID)
	assert.NotEqual(t, cleared[0].ID, cleared[1].ID)
}

func TestAdoptFollowsEachFormula(t *testing.T) {
	r := newRig(t, "period 1s require low: always x < 5  require gone: always w < 5")
	r.run(0, 5, "a", `"x":9,"w":9`)
	require.NoError(t, r.Adopt(rulesOf(t, 2, "period 1s require low: always x < 7  require renamed: always x < 5")))
	r.run(5, 10, "a", `"x":1`)
	assert.Equal(t, []string{"a low 0", "a gone 0", "a low 2"}, r.alarms())
	assert.Equal(t, []string{"gone failing dropped 2", "low failing passing 5", "renamed failing passing 5"}, r.cleared())
	alarms := outputsOf[message.Alarm](r, message.KindAlarm)
	assert.Equal(t, alarms[0].ID, outputsOf[message.Cleared](r, message.KindCleared)[2].ID)
	assert.Equal(t, "9", string(alarms[2].Values["x"]))
	assert.Equal(t, 2, alarms[2].Generation)
}

func TestExpectedDevices(t *testing.T) {
	r := newRig(t, truckSpec)
	r.clock(0)
	r.send(CommandInput, `{"device":"comes","action":"expect"}`)
	r.send(CommandInput, `{"device":"never","action":"expect"}`)
	r.send(CommandInput, `{"device":"later","action":"expect","by":"2025-06-01T06:00:20Z"}`)
	r.run(9, 25, "comes", sound)
	assert.Equal(t, []string{"never reports 10", "later reports 20"}, r.alarms())
}

func TestRetiringJudgesTheLastSamples(t *testing.T) {
	r := newRig(t, "period 1s require low: always x < 5  require parked at end: x == 0")
	r.run(0, 5, "a", `"x":0`)
	r.run(5, 6, "a", `"x":9`)
	r.send(CommandInput, `{"device":"a","action":"retire"}`)
	r.clock(60)
	assert.Equal(t, []string{"a low 5", "a parked 5"}, r.alarms())
	assert.Equal(t, []string{"low failing retired 6"}, r.cleared())
	assert.Zero(t, r.DeviceCount())
}

func TestARequirementAtEndThatCannotBeJudgedIsBlind(t *testing.T) {
	r := newRig(t, "period 1s signal y: hold require parked at end: x == 0  require empty at end: y == 0")
	r.run(0, 5, "a", `"x":9,"y":0`)
	r.clock(60) // The hold of x runs out.
	r.send(CommandInput, `{"device":"a","action":"retire"}`)
	assert.Empty(t, r.alarms())
	blind := outputsOf[message.Blind](r, message.KindBlind)
	require.Len(t, blind, 1)
	assert.Equal(t, "parked", blind[0].Requirement)
	assert.Equal(t, "x", blind[0].Missing)
}

// The hole fails each of these, and the device comes back before that incident is over.
func TestAViolationDirectlyAfterAHoleIsPublished(t *testing.T) {
	const hot, cold = `"temp":12,"beat":true`, `"temp":4,"beat":true`
	for formula, want := range map[string][]string{
		"not missing(temp) and temp < 8":                        {"a r 42"},
		"not missing(temp) and temp < 8 and not crash":          {"a r 42"},
		"once[0,2s] beat and eventually[0,1s] temp < 8":         {"a r 44"},
		"historically[0,2s] not missing(temp) and temp < 8":     {"a r 44"},
		"historically[0,2s] not missing(temp) and temp < 20":    nil,
		"count[0,2s](missing(temp)) == 0 and temp < 20":         nil,
		"not missing(temp) and not missing(slow) and temp < 20": nil,
	} {
		t.Run(formula, func(t *testing.T) {
			spec := "period 1s require r: always (" + formula + ")"
			for _, event := range []string{"beat", "crash"} {
				if strings.Contains(formula, event) {
					spec += " signal " + event + ": event"
				}
			}
			r := newRig(t, spec)
			r.run(0, 10, "a", cold+`,"slow":1`)
			r.NoteQuiet(timeAt(9), timeAt(40))
			r.run(42, 46, "a", hot)
			r.run(46, 70, "a", cold+`,"slow":1`)
			require.Equal(t, want, r.alarms())
			assert.Len(t, r.cleared(), len(want))
			for _, alarm := range outputsOf[message.Alarm](r, message.KindAlarm) {
				assert.Equal(t, "12", string(alarm.Values["temp"]))
			}
		})
	}
}

// outage has device a report until second 9, and then has nothing stored until second 40.
func outage(t *testing.T, lastSignals string) *rig {
	r := newRig(t, truckSpec)
	r.run(0, 8, "a", sound)
	r.run(8, 10, "a", lastSignals)
	r.NoteQuiet(timeAt(9), timeAt(40))
	r.clock(40)
	return r
}

func TestAfterAnOutage(t *testing.T) {
	t.Run("a hole is no fault", func(t *testing.T) {
		r := outage(t, sound)
		r.sample("a", 10, sound) // This one was on its way, which does not show that the device has a buffer.
		r.run(42, 70, "a", sound)
		assert.Empty(t, r.outputs)
		r.clock(80)
		assert.Equal(t, []string{"a reports 75"}, r.alarms(), "a later silence is the device's own")
	})
	t.Run("a device that stays silent is missed", func(t *testing.T) {
		r := outage(t, sound)
		r.clock(50)
		assert.Empty(t, r.outputs)
		r.clock(53)
		assert.Equal(t, []string{"a reports 15"}, r.alarms())
	})
	t.Run("an obligation from before is judged", func(t *testing.T) {
		r := outage(t, `"door":true`)
		r.run(41, 60, "a", `"temp":4`)
		assert.Equal(t, []string{"a door_shuts 8"}, r.alarms())
	})
	t.Run("a buffer that comes after new samples is judged, with its own hole", func(t *testing.T) {
		r := outage(t, sound)
		r.run(41, 45, "a", sound)
		for second := 10; second <= 40; second++ {
			if second < 20 {
				r.sample("a", second, `"temp":12`)
			} else if second >= 30 {
				r.sample("a", second, sound)
			}
		}
		assert.Equal(t, []string{"a stays_cold 15"}, r.alarms(), "the hole may yet be filled")
		r.run(45, 70, "a", sound)
		assert.Equal(t, []string{"a stays_cold 15", "a reports 25"}, r.alarms())
		assert.Empty(t, r.asides())
	})
	t.Run("a buffer that comes after the grace is late", func(t *testing.T) {
		r := outage(t, sound)
		r.clock(51)
		r.sample("a", 10, sound)
		require.Len(t, r.asides(), 1)
		assert.Equal(t, message.Late, r.asides()[0].Reason)
	})
}

func TestSkew(t *testing.T) {
	// play has a device's clock be so far ahead at each second. It is too warm at second 30.
	play := func(t *testing.T, ahead func(second int) int) (r *rig, skews []float64) {
		r = newRig(t, "period 1s require low: always x < 30")
		for second := range 35 {
			r.clock(second)
			r.sample("a", second+ahead(second), fmt.Sprint(`"x":`, second))
		}
		for _, skew := range outputsOf[message.Skew](r, message.KindSkew) {
			skews = append(skews, skew.AheadSeconds)
		}
		return r, skews
	}
	for name, c := range map[string]struct {
		before, after int // The clock is set at second 10.
		wantSkews     []float64
		wantAsides    int
	}{
		"fast":       {before: 5, after: 5, wantSkews: []float64{5}},
		"slow":       {before: -30, after: -30, wantSkews: []float64{-30}},
		"never set":  {before: -1e9, after: 0, wantSkews: []float64{-1e9, 0}},
		"goes wrong": {before: 0, after: 3600, wantSkews: []float64{3600}, wantAsides: 5},
	} {
		t.Run(name, func(t *testing.T) {
			r, skews := play(t, func(second int) int {
				if second < 10 {
					return c.before
				}
				return c.after
			})
			assert.Equal(t, []string{"a low 30"}, r.alarms())
			assert.Equal(t, c.wantSkews, skews)
			assert.Len(t, r.asides(), c.wantAsides)
		})
	}
	t.Run("a clock that stands still is not believed", func(t *testing.T) {
		r, skews := play(t, func(second int) int { return -second })
		assert.Empty(t, skews)
		assert.Len(t, outputsOf[message.Blind](r, message.KindBlind), 1)
	})
}

func TestDamagedStateIsRefused(t *testing.T) {
	r := newRig(t, truckSpec)
	r.run(0, 1, "a", sound)
	saved, err := r.Save()
	require.NoError(t, err)
	_, err = Load(r.rules, saved[:len(saved)-1])
	require.ErrorIs(t, err, observer.ErrDamagedState)
	_, err = Load(rulesOf(t, 1, strings.Replace(truckSpec, "> 8", "> 9", 1)), saved)
	require.ErrorIs(t, err, observer.ErrForeignState)
}

// Package gob matches fields by name, and passes over those that it does not
// know. So a field that was renamed would silently lose what fleets have saved in it.
func TestSavedFieldsKeepTheirNames(t *testing.T) {
	for want, saved := range map[string]any{
		"State DeviceCount": savedHeader{},
		"State Run":         savedDevice{},
		"Next LastSeq LastArrived Now Live Unpublished Unreported InGrace Loss Version1Before":              partitionState{},
		"Name Due Reported Newest Values Incidents Ahead Drift LastSample Delay Unseen ResumedAt Postponed": deviceState{},
		"Requirement State ID Withheld WithheldUntil":                                                       incident{},
		"Signal IsText IsBool Number Text":                                                                  reading{},
		"Known Tick Reading Low High ResumedAt":                                                             heldValue{},
		"Waiting Held":                                                                                      recentValues{},
		"Elapsed Reading":                                                                                   waitingValue{},
		"Seq At Readings":                                                                                   datedSample{},
		"At Kind Label JSON":                                                                                Output{},
		"Epoch Input Index":                                                                                 Position{},
		"Cause From To ID":                                                                                  message.Outage{},
		"From GraceEnd":                                                                                     outageInGrace{},
		"LastArrived From":                                                                                  inputLoss{},
		"From To":                                                                                           timeSpan{},
		"Since Ahead":                                                                                       drift{},
	} {
		for _, name := range strings.Fields(want) {
			_, found := reflect.TypeOf(saved).FieldByName(name)
			assert.True(t, found, "%T has no field %s", saved, name)
		}
	}
}
