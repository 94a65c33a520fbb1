//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/trucks"
)

// This file sets the workers against those of the last release, which wrote version 1. A copy does not need it.

// buildRelease builds the released worker from the repository's history, unless FLEET_RELEASE names one.
func buildRelease(t testing.TB) string {
	if program := os.Getenv("FLEET_RELEASE"); program != "" {
		return program
	}
	if testing.Short() {
		t.Skip("builds the last release")
	}
	if _, err := os.Stat("../../.git"); err != nil {
		t.Skip("needs the repository's history")
	}
	dir := t.TempDir()
	out, err := exec.Command("../../.ci/release", "last", dir).CombinedOutput()
	require.NoError(t, err, "%s", out)
	program := filepath.Join(dir, "fleet")
	out, err = exec.Command("go", "build", "-C", filepath.Join(dir, "examples/fleet"), "-o", program).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return program
}

// awaitCursors waits until each partition's cursor is past an input. Both versions move it when they save.
func (f *testFleet) awaitCursors(partitions int, seq uint64) {
	output := f.stream(broker.OutputStream)
	for number := range partitions {
		retry(f.t, "waiting for a cursor", func(ctx context.Context) error {
			msg, err := output.GetLastMsgForSubject(ctx, fmt.Sprint("fleet.cursor.", number))
			if err != nil {
				return err
			}
			var cursor struct{ Input uint64 }
			require.NoError(f.t, json.Unmarshal(msg.Data, &cursor))
			if cursor.Input <= seq {
				return fmt.Errorf("it is at %d", cursor.Input)
			}
			return nil
		})
	}
}

func TestAReleasedFleetGoesOn(t *testing.T) {
	t.Parallel()
	release := buildRelease(t)
	// These are flags of the release, with which both kinds of worker are started.
	flags := []string{fmt.Sprint("-partitions=", testPartitions), "-replicas=1", "-lease=1s", "-lateness=10s",
		"-max-devices=100", fileFlag(t, "spec", truckSpec)}
	startOld := func(f *testFleet, more ...string) *process {
		return f.launch(release, nil, slices.Concat(flags, more)...).awaitStart()
	}

	for _, ending := range []string{"stopped", "killed", "still running"} {
		t.Run("its worker is "+ending, func(t *testing.T) {
			t.Parallel()
			f := dial(t, startServer(t).ClientURL())
			old := startOld(f, "-turn=200ms")
			f.awaitCursors(testPartitions, f.send(0, 50, troubledTrucks))
			old.stop()
			f.edit(broker.OutputStream, func(c *jetstream.StreamConfig) { c.MaxAge = 77 * time.Hour })
			now := 50
			if ending != "stopped" { // It publishes alarms that its saved state does not know of.
				old = startOld(f, "-turn=1h")
				old.awaitAllPartitions()
				now = 80
				f.send(50, now, troubledTrucks)
				waitFor(t, "it has published alarms", func() bool { return old.metric("alarms_total") > 5 })
			}
			if ending == "killed" {
				old.kill()
			}

			log, err := f.runToEnd(fileFlag(t, "spec", strings.Replace(truckSpec, "> 8", "> 9", 1)))
			require.Error(t, err)
			assert.Contains(t, log, "start once with the old workers' -spec")

			f.startWorker(slices.Concat(flags, []string{"-turn=500ms"})...)
			f.open(testOptions).play(now, 120, troubledTrucks)
			startOld(f, "-afresh").awaitLog("turn failed") // One that comes back does no harm.
			f.play(120, 150, troubledTrucks)

			assert.Equal(t, expectedAlarms(t, 150, troubledTrucks), alarmLines(f.alarms()))
			assert.Empty(t, outputs[message.Aside](f, message.KindAside))
			assert.Empty(t, outputs[message.Outage](f, message.KindOutage))
			assert.Equal(t, 77*time.Hour, f.stream(broker.OutputStream).CachedInfo().Config.MaxAge)
			if ending == "stopped" { // Otherwise the old alarms may all have ended in the old worker's time.
				clearsOldAlarm := func(c message.Cleared) bool { return c.ID == "" && c.Was == "failing" }
				assert.True(t, slices.ContainsFunc(outputs[message.Cleared](f, message.KindCleared), clearsOldAlarm))
			}
		})
	}

	t.Run("its clock is live", func(t *testing.T) {
		t.Parallel()
		f := dial(t, startServer(t).ClientURL())
		flags := []string{fileFlag(t, "spec", liveSpec), "-lateness=4s", fmt.Sprint("-partitions=", testPartitions),
			"-lease=1s", "-clock", "-turn=200ms"}
		old := f.launch(release, nil, flags...).awaitStart()
		f.awaitCursors(testPartitions, f.publishClock())
		ack, err := f.js.PublishMsg(t.Context(), reading("a", time.Now(), true))
		require.NoError(t, err)
		f.awaitCursors(testPartitions, ack.Sequence)
		old.stop()

		f.startWorker(append(flags, "-grace=1s")...)
		f.open(testOptions)
		waitFor(t, "the device is missed", func() bool { return slices.Contains(f.alarmed(), "a reports") })
		assert.Equal(t, []string{"a cold", "a reports"}, f.alarmed())
		assert.Empty(t, f.outages(message.InputLost))
	})
}

// BenchmarkAgainstRelease has a worker of each version take one default turn of 5,000 trucks, with its save.
// They run by turns, and the best rate of each counts.
func BenchmarkAgainstRelease(b *testing.B) {
	const truckCount, seconds = 5000, 30
	programs := []string{buildRelease(b), os.Args[0]}
	for _, partitions := range []int{1, 8} {
		b.Run(fmt.Sprint("partitions=", partitions), func(b *testing.B) {
			flags := []string{fmt.Sprint("-partitions=", partitions), "-turn=1h", "-lease=1m"}
			var fleets []*testFleet
			var lastClock uint64
			for _, program := range programs {
				f := dial(b, startServer(b).ClientURL())
				f.launch(program, nil, flags...).awaitStart().stop()
				lastClock = f.send(0, seconds, func(second int) []*nats.Msg { return trucks.Samples(truckCount, second) })
				fleets = append(fleets, f)
			}
			sampleCount := int(fleets[0].stream(broker.InputStream).CachedInfo().State.Msgs) - seconds
			inputCount := sampleCount + partitions*seconds // Each partition reads the clock.

			var best, leastCPU [2]float64
			for b.Loop() {
				for i, f := range fleets {
					_ = f.js.DeleteStream(b.Context(), broker.StoreStream) // The release has none.
					require.NoError(b, f.js.DeleteStream(b.Context(), broker.OutputStream))
					start := time.Now()
					w := f.launch(programs[i], nil, flags...).awaitStart()
					waitFor(b, "all is read", func() bool { return w.metric("inputs_total") >= inputCount })
					w.signal(syscall.SIGTERM)
					f.awaitCursors(partitions, lastClock)
					best[i] = max(best[i], float64(sampleCount)/time.Since(start).Seconds())
					require.NoError(b, w.wait())
					cpu := (w.cmd.ProcessState.UserTime() + w.cmd.ProcessState.SystemTime()).Seconds()
					if leastCPU[i] == 0 || cpu < leastCPU[i] {
						leastCPU[i] = cpu
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best[0], "release-msgs/s")
			b.ReportMetric(best[1], "msgs/s")
			b.ReportMetric(best[1]/best[0], "rate/release")
			b.ReportMetric(leastCPU[1]/leastCPU[0], "cpu/release")
		})
	}
}
