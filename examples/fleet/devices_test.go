//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/trucks"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// This file plays the devices: from a recording, which runs at any speed, or live.

// A recording returns the samples of a second.
type recording func(second int) []*nats.Msg

// send publishes the seconds of [from, to), through any outage. It returns the last clock's sequence number.
func (f *testFleet) send(from, to int, samples recording) (clockSeq uint64) {
	for second := from; second < to; second++ {
		retry(f.t, "publishing samples", func(ctx context.Context) (err error) {
			clockSeq, err = trucks.Publish(ctx, f.js, second, samples(second))
			return err
		})
	}
	return clockSeq
}

// play sends some seconds, and waits until they are judged.
func (f *testFleet) play(from, to int, samples recording) { f.await(f.send(from, to, samples)) }

func (f *testFleet) await(clockSeq uint64) {
	f.t.Helper()
	retry(f.t, "waiting until all is judged", func(ctx context.Context) error { return f.Await(ctx, clockSeq) })
}

// once has each device report at one second, and never again.
func once(at int, names ...string) recording {
	return func(second int) (samples []*nats.Msg) {
		for _, name := range names {
			if second == at {
				samples = append(samples, trucks.Truck{Temp: 4, Mode: "COOL"}.Sample(name, trucks.Time(second)))
			}
		}
		return samples
	}
}

// troubledTrucks keep failing and recovering, so that every partition has alarms due and obligations open at any time.
func troubledTrucks(second int) (samples []*nats.Msg) {
	for n := range 30 {
		truck := trucks.At(n, second)
		switch rand.New(rand.NewPCG(uint64(n), uint64((second+n)/12))).IntN(6) {
		case 0:
			continue
		case 1:
			truck.Temp = 12
			truck.Mode = "COOL"
		case 2, 3:
			truck.Door = true
		}
		samples = append(samples, truck.Sample(fmt.Sprintf("truck %d.*.>", n), trucks.Time(second)))
	}
	return samples
}

// expectedAlarms judges the first seconds of a recording with the library alone, and none of the fleet's code.
func expectedAlarms(t testing.TB, seconds int, samples recording) (lines []string) {
	spec, err := stl.ParseSpec(truckSpec)
	require.NoError(t, err)
	runs := map[string]*check.Timed{}
	for second := range seconds {
		now := trucks.Time(second)
		for name, run := range runs {
			for _, v := range run.Advance(now) {
				if v.IsNew() {
					lines = append(lines, alarmLine(name, v.Requirement, run.Time(v.From), run.Time(v.KnownAt)))
				}
			}
		}
		for _, msg := range samples(second) {
			var s struct {
				Device  string
				Signals trucks.Truck
			}
			require.NoError(t, json.Unmarshal(msg.Data, &s))
			if runs[s.Device] == nil {
				runs[s.Device], err = check.NewTimed(spec, now, check.WithLateness(10*time.Second))
				require.NoError(t, err)
			}
			run := runs[s.Device]
			_, _ = run.Put(now, "temp", s.Signals.Temp)
			_, _ = run.Put(now, "door", map[bool]float64{true: 1}[s.Signals.Door])
			_, _ = run.PutText(now, "mode", s.Signals.Mode)
		}
	}
	slices.Sort(lines)
	return lines
}

func alarmLine(device, requirement string, from, knownAt time.Time) string {
	return fmt.Sprint(device, " ", requirement, " ", from.Format(time.TimeOnly), " ", knownAt.Format(time.TimeOnly))
}

// alarmLines lists alarms as expectedAlarms does.
func alarmLines(alarms []message.Alarm) (lines []string) {
	for _, a := range alarms {
		lines = append(lines, alarmLine(a.Device, a.Requirement, a.From, a.KnownAt))
	}
	slices.Sort(lines)
	return lines
}

const (
	livePeriod = 200 * time.Millisecond
	liveSpec   = `period 200ms  signal temp: hold 1s
		require reports: always not missing(temp)
		require cold:    always temp < 8`
)

// liveFlags are for a worker that watches liveDevices. With this lateness, a stall of the test
// that is too short to be an outage is also too short to make a sample late.
func liveFlags(t testing.TB) []string {
	return []string{fileFlag(t, "spec", liveSpec), "-lateness=4s", "-grace=6s"}
}

// liveDevices report in real time, at each livePeriod. Ticks that the test has let pass are sent first, as if buffered.
type liveDevices struct {
	f       *testFleet
	start   time.Time
	next    int // This is the first tick that is not sent.
	samples func(tick int, at time.Time) []*nats.Msg
}

func (f *testFleet) liveDevices(samples func(tick int, at time.Time) []*nats.Msg) *liveDevices {
	f.publishClock()
	return &liveDevices{f: f, start: time.Now(), samples: samples}
}

func (l *liveDevices) timeOf(tick int) time.Time {
	return l.start.Add(time.Duration(tick) * livePeriod)
}

// catchUp sends the ticks up to now.
func (l *liveDevices) catchUp() {
	for ; l.timeOf(l.next).Before(time.Now()); l.next++ {
		for i, msg := range l.samples(l.next, l.timeOf(l.next)) {
			retry(l.f.t, "publishing a sample", func(ctx context.Context) error {
				_, err := l.f.js.PublishMsg(ctx, msg, jetstream.WithMsgID(fmt.Sprint(l.next, " ", i)))
				return err
			})
		}
	}
}

// runUntil sends samples and the clock until a condition holds. It returns the last clock's sequence number.
func (l *liveDevices) runUntil(what string, holds func() bool) (clockSeq uint64) {
	l.f.t.Helper()
	waitFor(l.f.t, what, func() bool {
		time.Sleep(livePeriod)
		l.catchUp()
		clockSeq = l.f.publishClock()
		return holds()
	})
	return clockSeq
}

// runUntilJudged runs until every partition has judged a time.
func (l *liveDevices) runUntilJudged(at time.Time) {
	l.f.t.Helper()
	l.runUntil("the time is judged", func() bool {
		for number := range testPartitions {
			progress, err := l.f.Progress(l.f.t.Context(), number)
			if err != nil || progress.Clock.Sub(at) < 4*time.Second+livePeriod {
				return false
			}
		}
		return true
	})
}

func (f *testFleet) publishClock() (seq uint64) {
	retry(f.t, "publishing the clock", func(ctx context.Context) error {
		ack, err := f.js.Publish(ctx, message.ClockSubject, nil)
		if err == nil {
			seq = ack.Sequence
		}
		return err
	})
	return seq
}

// reading returns a sample that is too warm if hot is set.
func reading(name string, at time.Time, hot bool) *nats.Msg {
	if hot {
		return trucks.Truck{Temp: 12}.Sample(name, at)
	}
	return trucks.Truck{Temp: 4}.Sample(name, at)
}
