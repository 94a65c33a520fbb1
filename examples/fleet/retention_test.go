//go:build unix

package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/trucks"
)

func TestServerRestartsAfterTheOutputsMaxAge(t *testing.T) {
	t.Parallel()
	f, s := newFleet(t)
	w := f.startWorker("-turn=1s")
	f.play(0, 40, troubledTrucks)
	before := f.alarms()

	const maxAge = 200 * time.Millisecond
	f.edit(broker.OutputStream, func(c *jetstream.StreamConfig) { c.MaxAge = maxAge })
	s.stop()
	time.Sleep(2 * maxAge)
	s.start()
	require.Empty(t, f.alarms())
	f.edit(broker.OutputStream, func(c *jetstream.StreamConfig) { c.MaxAge = time.Hour })

	f.play(40, 80, troubledTrucks)
	assert.Equal(t, expectedAlarms(t, 80, troubledTrucks), alarmLines(append(before, f.alarms()...)))
	w.stop()
}

// The limit pushes out the cursors, both while a worker holds the partitions and after it has crashed.
func TestOutputHasMaxBytes(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	const maxBytes = 200_000
	f.edit(broker.OutputStream, func(c *jetstream.StreamConfig) { c.MaxBytes = maxBytes })
	var alarms []message.Alarm
	readAndPushOut := func() {
		alarms = append(alarms, f.alarms()...)
		for range 3 {
			_, err := f.js.Publish(t.Context(), string(message.KindAside)+"0", make([]byte, maxBytes/2))
			require.NoError(t, err)
		}
		require.EqualValues(t, 1, f.stream(broker.OutputStream).CachedInfo().State.Msgs)
		require.NoError(t, f.stream(broker.OutputStream).Purge(t.Context()))
	}

	w := f.startWorker("-turn=1h")
	f.play(0, 30, troubledTrucks)
	readAndPushOut()
	f.play(30, 60, troubledTrucks)
	w.kill()
	readAndPushOut()
	f.startWorker()
	f.play(60, 90, troubledTrucks)
	assert.Equal(t, expectedAlarms(t, 90, troubledTrucks), alarmLines(append(alarms, f.alarms()...)))
}

func TestLostInputIsOneEvent(t *testing.T) {
	t.Parallel()
	// Each of these loses the seconds from 20 to 60.
	losses := map[string]func(f *testFleet, w *process, samples recording){
		"it expires unread": func(f *testFleet, w *process, samples recording) {
			w.stop()
			f.send(20, 60, samples)
			f.edit(broker.InputStream, func(c *jetstream.StreamConfig) { c.MaxAge = 100 * time.Millisecond })
			waitFor(f.t, "it has expired", func() bool { return f.stream(broker.InputStream).CachedInfo().State.Msgs == 0 })
			f.edit(broker.InputStream, func(c *jetstream.StreamConfig) { c.MaxAge = time.Hour })
			f.startWorker()
		},
		"its stream is deleted under a worker": func(f *testFleet, _ *process, _ recording) {
			require.NoError(f.t, f.js.DeleteStream(f.t.Context(), broker.InputStream))
			f.stream(broker.InputStream) // The worker makes it anew.
		},
		"a new stream outgrows the old one": func(f *testFleet, w *process, samples recording) {
			w.stop()
			require.NoError(f.t, f.js.DeleteStream(f.t.Context(), broker.InputStream))
			f.open(broker.Options{Partitions: 8, Replicas: 1}) // The fleet's own number of partitions holds.
			f.send(60, 100, samples)
			f.startWorker()
		},
	}
	samples := func(second int) (msgs []*nats.Msg) {
		for n := range 12 {
			msgs = append(msgs, once(second, fmt.Sprint("sound", n))(second)...)
		}
		if second < 40 {
			msgs = append(msgs, once(second, "dead")(second)...)
		}
		return msgs
	}
	for name, lose := range losses {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, _ := newFleet(t)
			w := f.startWorker()
			f.play(0, 20, samples)
			lose(f, w, samples)
			f.play(60, 120, samples)

			assert.Equal(t, []string{"dead reports"}, f.alarmed())
			for _, blind := range outputs[message.Blind](f, message.KindBlind) {
				assert.Equal(t, "dead", blind.Device)
			}
			outages := f.outages(message.InputLost)
			require.Len(t, outages, 1)
			assert.Equal(t, trucks.Time(19), outages[0].From)
			assert.Equal(t, trucks.Time(60), outages[0].To)
		})
	}
}

// One message of the clock raises more alarms than fit in a batch, and the state has more parts than that too.
func TestServerTakesOnlySmallBatches(t *testing.T) {
	t.Parallel()
	for _, limit := range []int{100, 2} {
		t.Run(fmt.Sprint(limit), func(t *testing.T) { testBatchLimit(t, limit) })
	}
}

func testBatchLimit(t *testing.T, limit int) {
	s := startServer(t, func(o *server.Options) {
		o.JetStreamLimits.MaxBatchSize = limit
		o.MaxPayload = 4096
	})
	f := dial(t, s.ClientURL()).open(broker.Options{Partitions: 1, Replicas: 1, Lease: time.Second})
	names := make([]string, 300)
	for i := range names {
		names[i] = fmt.Sprintf("%0600d", i)
	}
	w := f.startWorker()
	f.play(0, 2, once(0, names...))
	w.stop()
	partCount := func() uint64 {
		info, err := f.stream(broker.StoreStream).Info(t.Context(), jetstream.WithSubjectFilter("fleet.store.part.0"))
		require.NoError(t, err)
		return info.State.Subjects["fleet.store.part.0"]
	}
	firstCount := partCount()
	require.Greater(t, firstCount, uint64(100))

	w = f.startWorker()
	f.play(2, 20, once(0))
	w.stop()
	var stored []string
	for _, alarm := range f.alarms() {
		stored = append(stored, alarm.Device)
	}
	assert.Equal(t, names, stored)
	assert.Less(t, partCount(), firstCount*3/2, "the parts of older states are gone")
}
