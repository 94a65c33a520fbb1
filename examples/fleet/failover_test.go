//go:build unix

package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// troubledFleet has trucks that keep failing and recovering, so that every partition has alarms
// due and obligations open at any moment. One message in fifty is bad.
func troubledFleet(second int) (samples []*nats.Msg) {
	for n := range 60 {
		t, at := truckAt(n, second), second
		switch rand.New(rand.NewPCG(uint64(n), uint64((second+n)/12))).IntN(6) {
		case 0:
			continue
		case 1:
			t.temp, t.mode = 12, "COOL"
		case 2, 3:
			t.door = true
		}
		luck := rand.New(rand.NewPCG(uint64(second), uint64(n))).IntN(100)
		if luck == 0 {
			at -= 60
		}
		msg := t.message(fmt.Sprintf("truck %d.*.>", n), at)
		if luck == 1 {
			msg.Data = msg.Data[:20]
		}
		samples = append(samples, msg)
	}
	return samples
}

func TestAlarmsSurviveEveryFailure(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a cluster")
	}
	const stage, stages = 25, 9
	c, now := startCluster(t), 0
	next := func() (settle func()) {
		now += stage
		return feed(t, c.broker, now-stage, now, troubledFleet)
	}
	const keeps = "-turn=1h" // such a worker still has its partitions, unsaved, when its fate comes

	t.Log("stop a worker, which saves")
	stopped := c.startProcess("stopped", keeps)
	next()()
	killed := c.startProcess("killed", keeps)
	stopped.stop()

	t.Log("kill a worker that has published alarms since the save")
	killed.awaitAllPartitions()
	next()()
	require.Positive(t, killed.metric("alarms_total"))
	frozen := c.startProcess("frozen", keeps)
	next()
	killed.signal(syscall.SIGKILL)

	t.Log("freeze a worker, and thaw it when another has published what it is about to")
	frozen.awaitAllPartitions()
	next()()
	heir := c.startProcess("heir", keeps)
	alarmsBefore := frozen.metric("alarms_total")
	frozen.signal(syscall.SIGSTOP)
	heir.awaitAllPartitions()
	next()()
	frozen.signal(syscall.SIGCONT)
	waitFor(t, "the thawed worker has tried to publish", func() bool {
		return frozen.metric("fenced_turns_total") > 0 || frozen.metric("alarms_total") > alarmsBefore
	})

	t.Log("stop a server while three workers pass the partitions around")
	var ring []*process
	for i := range 3 {
		ring = append(ring, c.startProcess(fmt.Sprint("ring", i), "-turn=500ms"))
	}
	frozen.stop()
	heir.stop()
	next()()
	for _, p := range ring {
		waitFor(t, "each worker has had a turn", func() bool { return p.metric("partitions") > 0 })
	}
	next()
	c.stopLeader(outputStream)
	next()
	next()()

	unbroken := embeddedBroker(t, fmt.Sprint("-partitions=", clusterPartitions))
	w, _ := startWorker(t, unbroken, configOf(t, keeps))
	for i := range stages {
		feed(t, unbroken, i*stage, (i+1)*stage, troubledFleet)()
	}
	require.Greater(t, sumOf(w.metrics.String(), "alarms_total"), 300)

	want, got := outputsOf(t, unbroken), outputsOf(t, c.broker)
	t.Logf("%d outputs, and %d in the unbroken run", len(got), len(want))
	assert.Equal(t, want, got)
}

// outputsOf lists the alarms and asides. It sorts them, as a retry may reorder the samples of one second.
func outputsOf(t testing.TB, b *broker) (lines []string) {
	var alarms []alarm
	var asides []aside
	waitFor(t, "the outputs are read", func() bool {
		ctx := context.Background()
		var errAlarms, errAsides error
		alarms, errAlarms = readAll[alarm](ctx, b.output, alarmsSubject+"*")
		asides, errAsides = readAll[aside](ctx, b.output, asideSubject+"*")
		return errAlarms == nil && errAsides == nil
	})
	for _, a := range alarms {
		lines = append(lines, fmt.Sprint(a))
	}
	for _, a := range asides {
		lines = append(lines, fmt.Sprint(a.Reason, " ", a.Device, " ", a.Detail))
	}
	slices.Sort(lines)
	return lines
}

// BenchmarkFailover times the way from a killed worker to the last of its partitions' being judged again.
func BenchmarkFailover(b *testing.B) {
	c, now := startCluster(b), 0
	owner := c.startProcess("first")
	var total time.Duration
	for b.Loop() {
		owner.awaitAllPartitions()
		feed(b, c.broker, now, now+10, troubledFleet)()
		heir := c.startProcess("heir")
		start := time.Now()
		owner.signal(syscall.SIGKILL)
		feed(b, c.broker, now+10, now+11, troubledFleet)()
		total += time.Since(start)
		owner, now = heir, now+11
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total.Seconds()/float64(b.N), "s/failover")
}
