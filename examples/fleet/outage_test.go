//go:build unix

package main

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

func TestServersAreDownForLongerThanTheLateness(t *testing.T) {
	t.Parallel()
	t.Run("one server", func(t *testing.T) {
		t.Parallel()
		f, s := newFleet(t)
		testServersAreDown(t, f, s)
	})
	t.Run("a cluster", func(t *testing.T) {
		if testing.Short() {
			t.Skip("starts a cluster")
		}
		t.Parallel()
		f, servers := newClusterFleet(t)
		testServersAreDown(t, f, servers...)
	})
}

func testServersAreDown(t *testing.T, f *testFleet, servers ...*testServer) {
	f.startWorker(liveFlags(t)...)
	var down, up time.Time
	devices := f.liveDevices(func(_ int, at time.Time) (samples []*nats.Msg) {
		isDown := !down.IsZero() && at.After(down) && at.Before(up)
		for n := range 3 {
			samples = append(samples, reading(fmt.Sprint("buffers", n), at, false))
			if !isDown {
				samples = append(samples, reading(fmt.Sprint("forgets", n), at, false))
			}
		}
		if down.IsZero() {
			samples = append(samples, reading("dies", at, false))
		}
		return append(samples, reading("warms", at, isDown && at.Sub(down) < time.Second))
	})
	f.await(devices.runUntil("they have reported", func() bool { return devices.next > 3 }))

	down = devices.timeOf(devices.next - 1)
	for _, s := range servers {
		s.stop()
	}
	time.Sleep(7 * time.Second)
	for _, s := range servers {
		s.start()
	}
	f.publishClock() // It comes before the devices' buffers.
	up = time.Now()
	// The other streams may have no leader yet. Waiting for them now would stall the devices, which is another outage.
	devices.runUntil("the grace is over", func() bool { return time.Since(up) > 7*time.Second })
	devices.runUntil("the dead device is missed", func() bool { return slices.Contains(f.alarmed(), "dies reports") })
	devices.runUntilJudged(up.Add(6 * time.Second))

	assert.Equal(t, []string{"dies reports", "warms cold"}, f.alarmed())
	assert.Empty(t, outputs[message.Aside](f, message.KindAside))
	for _, blind := range outputs[message.Blind](f, message.KindBlind) {
		assert.Equal(t, "dies", blind.Device)
	}
	midway := down.Add(up.Sub(down) / 2)
	isAnother := func(o message.Outage) bool { return o.To.Before(midway) || o.From.After(midway) }
	assert.Len(t, slices.DeleteFunc(f.outages(message.NoInput), isAnother), 1)
	assert.Empty(t, f.outages(message.InputLost))
}

// With no worker there is no clock, so the sample after the pause has the whole lateness judged at once.
func TestWorkersAreDownAndADevicePauses(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	flags := liveFlags(t)
	devices := f.liveDevices(func(tick int, at time.Time) []*nats.Msg {
		samples := []*nats.Msg{reading("steady", at, false)}
		if tick < 10 || tick >= 40 {
			samples = append(samples, reading("pauses", at, tick == 2 || tick == 5 || tick == 6))
		}
		return samples
	})
	waitFor(t, "the pause is over", func() bool {
		devices.catchUp()
		return devices.next > 42
	})
	f.startWorker(flags...)
	devices.runUntilJudged(devices.timeOf(42))

	var got []string
	for _, a := range f.alarms() {
		got = append(got, fmt.Sprintf("%s %s %v %s", a.Device, a.Requirement, a.From.Sub(devices.start), a.Values["temp"]))
	}
	want := []string{"pauses cold 400ms 12", "pauses cold 1s 12", "pauses reports 3s null"}
	stalled := slices.ContainsFunc(f.outages(message.NoInput), func(o message.Outage) bool {
		return o.From.Before(devices.timeOf(42))
	})
	if stalled { // The test itself stood still, which is an outage, and may explain the pause.
		require.GreaterOrEqual(t, len(got), 2)
		got = got[:2]
		want = want[:2]
	}
	assert.Equal(t, want, got)
}

func TestDevicesWithWrongClocksAreWatched(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	f.startWorker(liveFlags(t)...)
	ahead := map[string]time.Duration{"fast": 5 * time.Second, "slow": -30 * time.Second}
	hot := false
	devices := f.liveDevices(func(int, time.Time) (samples []*nats.Msg) {
		for name, by := range ahead {
			samples = append(samples, reading(name, time.Now().Add(by), hot))
		}
		return samples
	})
	devices.runUntil("they have reported", func() bool { return devices.next > 3 })
	hot = true
	devices.runUntil("both have an alarm", func() bool {
		alarmed := f.alarmed()
		return slices.Contains(alarmed, "fast cold") && slices.Contains(alarmed, "slow cold")
	})

	skews := outputs[message.Skew](f, message.KindSkew)
	require.GreaterOrEqual(t, len(skews), 2)
	for _, skew := range skews {
		assert.InDelta(t, ahead[skew.Device].Seconds(), skew.AheadSeconds, 3)
	}
}
