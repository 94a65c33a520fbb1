//go:build unix

package main

import (
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
)

func newClusterFleet(t testing.TB) (*testFleet, []*testServer) {
	servers, url := startCluster(t)
	return dial(t, url).open(broker.Options{Partitions: testPartitions, Replicas: 3, Lease: 3 * time.Second}), servers
}

func TestAlarmsSurviveEveryFailure(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a cluster")
	}
	t.Parallel()
	f, servers := newClusterFleet(t)
	now := 0
	sendMore := func() uint64 {
		now += 20
		return f.send(now-20, now, troubledTrucks)
	}
	const keeps = "-turn=1h" // Such a worker still has its partitions, unsaved, when it fails.

	t.Log("stop a worker, which saves")
	stopped := f.startWorker(keeps)
	f.await(sendMore())
	killed := f.startWorker(keeps)
	stopped.stop()

	t.Log("kill a worker that has published alarms since the save")
	killed.awaitAllPartitions()
	f.await(sendMore())
	require.Positive(t, killed.metric("alarms_total"))
	frozen := f.startWorker(keeps)
	sendMore()
	killed.kill()

	t.Log("freeze a worker, and thaw it when another has published what it is about to")
	frozen.awaitAllPartitions()
	f.await(sendMore())
	heir := f.startWorker(keeps)
	frozen.signal(syscall.SIGSTOP)
	heir.awaitAllPartitions()
	f.await(sendMore())
	frozen.signal(syscall.SIGCONT)
	waitFor(t, "the thawed worker has tried to write", func() bool { return frozen.metric("fenced_turns_total") > 0 })

	t.Log("stop a server while three workers pass the partitions around")
	var ring []*process
	for range 3 {
		ring = append(ring, f.startWorker("-turn=500ms"))
	}
	frozen.stop()
	heir.stop()
	f.await(sendMore())
	for _, p := range ring {
		waitFor(t, "each worker has had a turn", func() bool { return p.metric("partitions") > 0 })
	}
	sendMore()
	waitFor(t, "the leader of the output is stopped", func() bool {
		leader := slices.IndexFunc(servers, func(s *testServer) bool {
			return s.JetStreamIsStreamLeader(server.DEFAULT_GLOBAL_ACCOUNT, broker.OutputStream)
		})
		if leader >= 0 {
			servers[leader].stop()
		}
		return leader >= 0
	})
	sendMore()
	f.await(sendMore())

	want := expectedAlarms(t, now, troubledTrucks)
	require.Greater(t, len(want), 100)
	assert.Equal(t, want, alarmLines(f.alarms()))
	cleared := map[string]bool{}
	for _, c := range outputs[message.Cleared](f, message.KindCleared) {
		assert.False(t, cleared[c.ID], "%v is repeated", c)
		cleared[c.ID] = true
	}
	assert.Empty(t, f.outages(message.InputLost))
}

// BenchmarkFailover times the way from a killed worker until the last of its partitions is judged again.
func BenchmarkFailover(b *testing.B) {
	f, _ := newClusterFleet(b)
	owner := f.startWorker()
	now := 0
	var total time.Duration
	for b.Loop() {
		owner.awaitAllPartitions()
		f.play(now, now+10, troubledTrucks)
		heir := f.startWorker()
		start := time.Now()
		owner.kill()
		f.play(now+10, now+11, troubledTrucks)
		total += time.Since(start)
		owner = heir
		now += 11
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total.Seconds()/float64(b.N), "s/failover")
}
