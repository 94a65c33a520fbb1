package main

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
)

// A rig feeds a partition with no server. Each input arrives at the time of the last clock message.
type rig struct {
	*partition
	second int
}

func newRig(t testing.TB, spec string, maxDevices int) *rig {
	r, err := newRules(spec, 2*time.Second, maxDevices)
	require.NoError(t, err)
	return &rig{partition: newPartition(r, 1)}
}

func (r *rig) send(isClock bool, data string) {
	r.handle(input{r.next, dawn.Add(time.Duration(r.second) * time.Second), isClock, []byte(data)})
}

func (r *rig) clock(second int) { r.second = second; r.send(true, "") }

func (r *rig) sample(device string, second int, signals string) {
	r.send(false, sampleOf(device, timeOf(second), signals))
}

func sampleOf(device, at, signals string) string {
	return fmt.Sprintf(`{"device":"%s","time":"%s","signals":{%s}}`, device, at, signals)
}

func (r *rig) said() (lines []string) {
	for _, o := range r.outputs {
		if o.alarm != nil {
			lines = append(lines, fmt.Sprint(o.alarm.Device, " ", o.alarm.Requirement, " ", o.alarm.From.Sub(dawn)))
		} else {
			lines = append(lines, string(o.aside.Reason))
		}
	}
	return lines
}

func TestBadInputIsSetAsideAndChangesNothing(t *testing.T) {
	now := timeOf(10)
	for _, c := range []struct {
		name, data, detail string
		isClock            bool
		want               reason
	}{
		{name: "empty", want: malformed, detail: "unexpected end"},
		{name: "null", data: "null", want: malformed, detail: `needs a "device"`},
		{name: "no time", data: `{"device":"a","signals":{"temp":1}}`, want: malformed, detail: `"time"`},
		{name: "no zone", data: sampleOf("a", "2025-06-01T06:00:10", `"temp":1`), want: malformed, detail: "parsing time"},
		{name: "not UTF-8", data: sampleOf("\xff", now, `"temp":1`), want: malformed, detail: "UTF-8"},
		{name: "misspelt", data: sampleOf("a", now, `"tmep":1`), want: malformed, detail: `none of ["door" "mode" "temp"]`},
		{name: "text for a number", data: sampleOf("a", now, `"door":true,"temp":"9"`), want: malformed, detail: `"temp" cannot be "9"`},
		{name: "number for a text", data: sampleOf("a", now, `"mode":3`), want: malformed, detail: `"mode" cannot be 3`},
		{name: "list", data: sampleOf("a", now, `"temp":[1]`), want: malformed, detail: "cannot be [1]"},
		{name: "overflow", data: sampleOf("a", now, `"temp":1e999`), want: malformed, detail: "cannot be 1e999"},
		{name: "large", data: sampleOf(strings.Repeat("a", maxSampleBytes), now, `"temp":1`), want: tooLarge, detail: "limit is 16384"},
		{name: "late", data: sampleOf("a", timeOf(7), `"door":true`), want: tooLate},
		{name: "clock never set", data: sampleOf("b", "1970-01-01T00:00:00Z", `"temp":1`), want: tooLate, detail: "old"},
		{name: "ahead", data: sampleOf("a", timeOf(13), `"temp":1`), want: tooEarly, detail: "3s after"},
		{name: "far ahead", data: sampleOf("b", "9999-01-01T00:00:00Z", `"temp":1`), want: tooEarly},
		{name: "one too many", data: sampleOf("b", now, `"temp":1`), want: tooManyDevices, detail: "has 1"},
		{name: "clock of no time", data: "noon", isClock: true, want: malformed},
		{name: "clock ahead", data: timeOf(3600), isClock: true, want: tooEarly},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, truckSpec, 1)
			for second := range 40 {
				r.clock(second)
				if second == 10 {
					r.send(c.isClock, c.data)
				}
				if second <= 30 {
					r.sample("a", second, `"temp":4,"door":false,"mode":"COOL","gps":[1,2]`)
				}
			}
			require.Equal(t, []string{string(c.want), "a reports 36s"}, r.said())
			assert.Contains(t, r.outputs[0].aside.Detail, c.detail)
			assert.EqualValues(t, 22, r.outputs[0].aside.Seq)
		})
	}
}

func TestEachViolationHasOneAlarm(t *testing.T) {
	const spec = "period 1s require low: always x < 5"
	r := newRig(t, spec, 1)
	for second, x := range []int{0, 9, 9, 9, 0, 9, 9, 0} {
		r.clock(second)
		r.sample("a", second, fmt.Sprint(`"x":`, x))
	}
	r.clock(20)
	assert.Equal(t, []string{"a low 1s", "a low 5s"}, r.said())
}

func TestValuesOfEveryKind(t *testing.T) {
	r := newRig(t, `period 1s require on: always x  require run: always mode == "RÜN"
		require has_x: always not missing(x)  require has_mode: always not missing(mode)  require has_id: always not missing(id)`, 1)
	for second, signals := range []string{
		`"x":true,"mode":"R\u00dcN","id":"text"`, `"x":false,"id":7`, `"x":-1e-3,"mode":"RUN"`, `"x":null`, `"mode":null`, `"id":null`,
	} {
		r.clock(second)
		r.sample("a", second, signals)
	}
	r.clock(8)
	assert.ElementsMatch(t, []string{"a on 1s", "a run 2s", "a has_x 3s", "a has_mode 4s", "a has_id 5s"}, r.said())
}

func TestStateOfOtherRulesIsRefused(t *testing.T) {
	r := newRig(t, truckSpec, 1)
	state, err := r.marshal()
	require.NoError(t, err)

	_, err = unmarshalPartition(newRig(t, "# a comment\n"+truckSpec, 5).rules, state)
	require.NoError(t, err)
	_, err = unmarshalPartition(r.rules, state[:len(state)-1])
	require.ErrorIs(t, err, observer.ErrDamagedState)
	_, err = unmarshalPartition(newRig(t, strings.Replace(truckSpec, "> 8", "> 9", 1), 1).rules, state)
	require.ErrorIs(t, err, observer.ErrForeignState)
	patient, err := newRules(truckSpec, time.Minute, 1)
	require.NoError(t, err)
	_, err = unmarshalPartition(patient, state)
	require.ErrorContains(t, err, "-lateness has changed from 2s")
}
