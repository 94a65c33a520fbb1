package partition

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

const truckSpec = `period 1s  signal temp: hold 5s  signal door: hold  signal mode: hold
	require reports:    always not missing(temp)
	require stays_cold: always not historically[0,5s] (temp > 8 and mode != "DEFROST")
	require door_shuts: always (rise(door) -> eventually[0,20s] not door)`

const sound = `"temp":4,"door":false,"mode":"COOL"`

func timeAt(second int) time.Time { return time.Date(2025, time.June, 1, 6, 0, second, 0, time.UTC) }

func secondOf(at time.Time) float64 { return at.Sub(timeAt(0)).Seconds() }

// A rig feeds a partition with no server. It saves and loads the
// partition after every input, so each test also shows that nothing is lost by that.
type rig struct {
	*Partition
	t       *testing.T
	second  int // Inputs arrive at this second.
	outputs []Output
}

func rulesOf(t *testing.T, generation int, spec string) *Rules {
	rules, err := NewRules(Settings{
		Generation: generation, SpecText: spec, Lateness: 2 * time.Second, Grace: 10 * time.Second, MaxDevices: 3,
	})
	require.NoError(t, err)
	return rules
}

func newRig(t *testing.T, spec string) *rig {
	return &rig{Partition: New(rulesOf(t, 1, spec), Start), t: t}
}

func (r *rig) send(kind InputKind, data string) {
	r.Handle(Input{Seq: r.Next.Input, Arrived: timeAt(r.second), Kind: kind, Data: []byte(data)})
	for _, o := range r.TakeOutputs() {
		if n := len(r.outputs); n > 0 {
			require.True(r.t, r.outputs[n-1].At.Before(o.At))
		}
		r.outputs = append(r.outputs, o)
	}
	saved, err := r.Save()
	require.NoError(r.t, err)
	r.Partition, err = Load(r.rules, saved)
	require.NoError(r.t, err)
}

// clock sends the live clock.
func (r *rig) clock(second int) {
	r.second = second
	r.send(ClockInput, "")
}

// run sends the clock at each second of [from, to), and after it a device's sample of that second.
func (r *rig) run(from, to int, device, signals string) {
	for second := from; second < to; second++ {
		r.clock(second)
		r.sample(device, second, signals)
	}
}

func (r *rig) sample(device string, second int, signals string) {
	r.send(SampleInput, sampleOf(device, timeAt(second).Format(time.RFC3339), signals))
}

func sampleOf(device, at, signals string) string {
	return fmt.Sprintf(`{"device":"%s","time":"%s","signals":{%s}}`, device, at, signals)
}

func outputsOf[T message.Output](r *rig, kind message.Kind) (all []T) {
	for _, o := range r.outputs {
		if o.Kind == kind {
			var one T
			require.NoError(r.t, json.Unmarshal(o.JSON, &one))
			all = append(all, one)
		}
	}
	return all
}

// alarms lists the device, the requirement and the first second of each alarm.
func (r *rig) alarms() (lines []string) {
	for _, a := range outputsOf[message.Alarm](r, message.KindAlarm) {
		lines = append(lines, fmt.Sprint(a.Device, " ", a.Requirement, " ", secondOf(a.From)))
	}
	return lines
}

func (r *rig) cleared() (lines []string) {
	for _, c := range outputsOf[message.Cleared](r, message.KindCleared) {
		lines = append(lines, fmt.Sprint(c.Requirement, " ", c.Was, " ", c.State, " ", secondOf(c.KnownAt)))
	}
	return lines
}

func (r *rig) asides() []message.Aside { return outputsOf[message.Aside](r, message.KindAside) }
