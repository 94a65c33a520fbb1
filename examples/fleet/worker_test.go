package main

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
)

// once has each device report at second 0, and never again.
func once(names ...string) func(int) []*nats.Msg {
	return func(second int) (samples []*nats.Msg) {
		for _, name := range names {
			if second == 0 {
				samples = append(samples, truck{temp: 4, mode: "COOL"}.message(name, 0))
			}
		}
		return samples
	}
}

func alarmed(t *testing.T, b *broker) (names []string) {
	alarms, err := readAll[alarm](t.Context(), b.output, alarmsSubject+"*")
	require.NoError(t, err)
	for _, a := range alarms {
		names = append(names, a.Device)
	}
	return names
}

func specFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "my.stl")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return "-spec=" + path
}

func TestNamesStayText(t *testing.T) {
	t.Parallel()
	names := []string{"a", "A", "a.b", "a b", "*", ">", ".", "a\r\nPUB fleet.clock 0\r\n", `"`, "冷蔵車", strings.Repeat("x", 10_000)}
	b := embeddedBroker(t)
	startWorker(t, b, configOf(t))
	feed(t, b, 0, 20, once(names...))()
	assert.ElementsMatch(t, names, alarmed(t, b))
}

// The state takes several messages, and one message of the clock raises several batches of alarms.
func TestLargePartition(t *testing.T) {
	t.Parallel()
	names := make([]string, 2500)
	for i := range names {
		names[i] = fmt.Sprintf("%0600d", i)
	}
	b := embeddedBroker(t, "-partitions=1")
	for _, seconds := range [][2]int{{0, 1}, {1, 20}} {
		_, stop := startWorker(t, b, configOf(t))
		feed(t, b, seconds[0], seconds[1], once(names...))()
		require.NoError(t, stop())
	}
	assert.Equal(t, names, alarmed(t, b))

	l, err := b.openLedger(t.Context(), "0")
	require.NoError(t, err)
	state, err := l.load(t.Context())
	require.NoError(t, err)
	assert.Greater(t, len(state), 1<<20)
	info, err := b.output.Info(t.Context(), jetstream.WithSubjectFilter(stateSubject+"0"))
	require.NoError(t, err)
	assert.EqualValues(t, (len(state)-1)/(1<<19)+1, info.State.Subjects[stateSubject+"0"], "older states are gone")
}

func TestCrashBetweenTheBatchesOfOneInput(t *testing.T) {
	t.Parallel()
	b, r := embeddedBroker(t), newRig(t, truckSpec, 3)
	for _, name := range []string{"a", "b", "c"} {
		r.sample(name, 0, `"temp":4`)
	}
	r.clock(20)
	open := func() *ledger {
		l, err := b.openLedger(t.Context(), "0")
		require.NoError(t, err)
		return l
	}
	first, stale := open(), open()
	require.NoError(t, first.publish(t.Context(), r.outputs[:2], func(output) {}))
	assert.True(t, beaten(stale.publish(t.Context(), r.outputs, func(output) {})))
	assert.True(t, beaten(stale.save(t.Context(), r.partition)))
	require.NoError(t, open().save(t.Context(), newPartition(r.rules, 1)), "a short turn does not take the cursor back")
	require.NoError(t, open().publish(t.Context(), r.outputs, func(output) {}))
	assert.Equal(t, []string{"a", "b", "c"}, alarmed(t, b))
}

func TestChangedSpec(t *testing.T) {
	t.Parallel()
	b := embeddedBroker(t, "-partitions=1", "-lease=1s")
	_, stop := startWorker(t, b, configOf(t))
	feed(t, b, 0, 5, once("old"))()
	require.NoError(t, stop())

	changed := specFile(t, "period 1s require warm: always temp > 5")
	w, err := newWorker(configOf(t, "-nats=unused", changed), slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	err = w.run(t.Context(), b)
	require.ErrorIs(t, err, observer.ErrForeignState)
	require.ErrorContains(t, err, "the spec has changed")

	startWorker(t, b, configOf(t, "-nats=unused", changed, "-afresh"))
	feed(t, b, 5, 30, func(second int) []*nats.Msg { return []*nats.Msg{truck{temp: 4}.message("new", second)} })()
	assert.Equal(t, []string{"new"}, alarmed(t, b))
}

func TestTheClockFindsSilenceWhenNothingElseIsSent(t *testing.T) {
	t.Parallel()
	b := embeddedBroker(t, "-partitions=1")
	spec := specFile(t, "period 100ms require alive: always not missing(x)")
	_, err := b.js.Publish(t.Context(), subjectOf("a"), []byte(sampleOf("a", time.Now().Format(time.RFC3339Nano), `"x":1`)))
	require.NoError(t, err)
	w, _ := startWorker(t, b, configOf(t, "-nats=unused", spec, "-clock", "-lateness=5s"))
	waitFor(t, "the alarm is counted", func() bool {
		return strings.Contains(w.metrics.String(), "\nfleet_alarms_total{requirement=\"alive\"} 1\n")
	})
	assert.Equal(t, []string{"a"}, alarmed(t, b))
}

func TestATokenDealtTwiceToOneWorkerStartsOneTurn(t *testing.T) {
	t.Parallel()
	b := embeddedBroker(t, "-partitions=1", "-lease=1h")
	w, stop := startWorker(t, b, configOf(t))
	feed(t, b, 0, 1, once("a"))()
	_, err := b.output.ResetConsumerToSequence(t.Context(), "workers", 1)
	require.NoError(t, err)
	waitFor(t, "the token is dealt again", func() bool {
		tokens, err := b.output.Consumer(t.Context(), "workers")
		return err == nil && tokens.CachedInfo().NumAckPending == 1
	})
	feed(t, b, 1, 20, once())()
	require.NoError(t, stop())
	assert.Zero(t, w.metrics.fenced.Load())
}

func TestStateOutlivesAlarms(t *testing.T) {
	t.Parallel()
	b := embeddedBroker(t, "-partitions=1")
	_, stop := startWorker(t, b, configOf(t))
	feed(t, b, 0, 5, once("a"))()
	require.NoError(t, stop())
	brief := b.output.CachedInfo().Config
	brief.MaxAge, brief.Duplicates = 200*time.Millisecond, 0
	_, err := b.js.UpdateStream(t.Context(), brief)
	require.NoError(t, err)
	_, err = b.js.Publish(t.Context(), alarmsSubject+"0", []byte("{}"))
	require.NoError(t, err)
	waitFor(t, "the newest message has expired", func() bool { return len(alarmed(t, b)) == 0 })

	w, _ := startWorker(t, b, configOf(t))
	feed(t, b, 5, 20, once())
	waitFor(t, "the device is missed", func() bool { return sumOf(w.metrics.String(), "alarms_total") == 1 })
	assert.Equal(t, 1, sumOf(w.metrics.String(), "devices"))
}

func TestLostInputIsTold(t *testing.T) {
	t.Parallel()
	b := embeddedBroker(t)
	feed(t, b, 0, 5, once())
	require.NoError(t, b.input.Purge(t.Context()))
	var log strings.Builder
	w, err := newWorker(configOf(t), slog.New(slog.NewTextHandler(&log, nil)))
	require.NoError(t, err)
	check := func(next uint64) error {
		return w.checkInput(t.Context(), &ledger{broker: b, partition: "0"}, newPartition(w.rules, next))
	}
	require.NoError(t, check(7))
	assert.Empty(t, log.String())
	require.NoError(t, check(3))
	assert.Contains(t, log.String(), `"inputs expired before they were judged" partition=0 from=3 to=6`)
	assert.ErrorContains(t, check(8), "ends at 6, and was read up to 7")
}

func TestBadCommandLines(t *testing.T) {
	for want, args := range map[string][]string{
		"goes after -spec":  {"my.stl"},
		"at least 1":        {"-partitions=0"},
		"at least 100ms":    {"-lease=0"},
		"-spec needs -nats": {"-spec=my.stl"},
		"my.stl: ":          {"-nats=unused", specFile(t, "require a: always (")},
		"period":            {"-nats=unused", specFile(t, "require a: always x")},
		"lateness":          {"-lateness=-1s"},
	} {
		assert.ErrorContains(t, run(t.Context(), args, io.Discard, slog.New(slog.DiscardHandler)), want)
	}
}
