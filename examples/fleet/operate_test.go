//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/trucks"
)

func (p *process) awaitHealth(status int, words string) {
	waitFor(p.t, "/healthz says "+words, func() bool {
		got, body := p.get("/healthz")
		return got == status && strings.Contains(body, words)
	})
}

func TestHealthFailsWhenAnyPartitionStalls(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	f := dial(t, s.ClientURL()).open(broker.Options{Partitions: 2, Replicas: 1, Lease: time.Hour})
	holder := f.startWorker("-clock", "-turn=1h")
	waitFor(t, "it has both partitions", func() bool { return holder.metric("partitions") == 2 })
	watcher := f.startWorker("-clock", "-stall=3s")
	watcher.awaitHealth(http.StatusOK, "ok")
	require.Zero(t, watcher.metric("partitions"))

	f.edit(broker.StoreStream, func(c *jetstream.StreamConfig) { c.MaxAge = time.Hour })
	watcher.awaitHealth(http.StatusServiceUnavailable, "may drop the fleet's state")
	f.edit(broker.StoreStream, func(c *jetstream.StreamConfig) { c.MaxAge = 0 })
	watcher.awaitHealth(http.StatusOK, "ok")

	// A claim ends the holder's turn at one partition, and the lease keeps its token from moving.
	retry(t, "claiming a partition", func(ctx context.Context) error {
		_, err := f.Claim(ctx, 1)
		return err
	})
	waitFor(t, "only that partition is unhealthy", func() bool {
		_, body := watcher.get("/healthz")
		return strings.Contains(body, "partition 1 has made no progress") && !strings.Contains(body, "partition 0")
	})
	assert.Zero(t, watcher.metric("healthy"))
	assert.GreaterOrEqual(t, watcher.metric("lag_seconds"), 3)
}

func TestLagGrowsWhenNothingWorks(t *testing.T) {
	t.Parallel()
	f, s := newFleet(t)
	w := f.startWorker("-clock", "-stall=3s")
	w.awaitHealth(http.StatusOK, "ok")
	s.stop()
	w.awaitHealth(http.StatusServiceUnavailable, "no progress")
	waitFor(t, "the lag has grown", func() bool { return w.metric("lag_seconds") >= 5 })
	s.start()
	w.awaitHealth(http.StatusOK, "ok")
}

func TestTokensAreLost(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	f.startWorker("-turn=200ms")
	f.play(0, 20, troubledTrucks)
	store := f.stream(broker.StoreStream)
	require.NoError(t, store.DeleteConsumer(t.Context(), broker.TokenConsumer))
	time.Sleep(time.Second) // The turns under way end.
	f.play(20, 40, troubledTrucks)
	require.NoError(t, store.Purge(t.Context(), jetstream.WithPurgeSubject("fleet.store.token.1")))
	time.Sleep(time.Second)
	f.play(40, 60, troubledTrucks)
	assert.Equal(t, expectedAlarms(t, 60, troubledTrucks), alarmLines(f.alarms()))
}

func TestLostStateNeedsAfresh(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	w := f.startWorker("-turn=200ms")
	f.play(0, 20, once(0, "old"))
	require.NoError(t, f.js.DeleteStream(t.Context(), broker.StoreStream))
	require.Error(t, w.wait())

	log, err := f.runToEnd()
	require.Error(t, err)
	assert.Contains(t, log, "-afresh drops it")
	f.startWorker("-afresh")
	f.play(20, 45, once(21, "new"))
	assert.Equal(t, []string{"new reports", "old reports"}, f.alarmed())
}

func TestExpectAndRetire(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	f.startWorker("-grace=5s", "-max-devices=2")
	f.play(0, 2, once(0, "leaves"))
	f.mustRun("-expect=never")
	f.mustRun("-retire=leaves")
	f.play(2, 30, once(0))
	assert.Equal(t, []string{"never reports"}, f.alarmed())

	f.mustRun("-retire=never", "-key="+message.KeyOf("never"))
	f.play(30, 31, once(0))
	cleared := outputs[message.Cleared](f, message.KindCleared)
	require.NotEmpty(t, cleared)
	assert.Equal(t, f.alarms()[0].ID, cleared[0].ID)
	assert.Equal(t, message.Retired, cleared[0].State)
	assert.Empty(t, outputs[message.Aside](f, message.KindAside))
}

func TestNamesStayText(t *testing.T) {
	t.Parallel()
	names := []string{
		"a", "A", "a.b", "a b", "*", ">", "a\r\nPUB fleet.clock 0\r\n", `"`, "冷蔵車", strings.Repeat("x", 10_000),
	}
	f, _ := newFleet(t)
	f.startWorker()
	f.play(0, 20, once(0, names...))
	var alarmed []string
	for _, a := range f.alarms() {
		alarmed = append(alarmed, a.Device)
	}
	assert.ElementsMatch(t, names, alarmed)
}

func TestDevicePublishesByMQTT(t *testing.T) {
	t.Parallel()
	f, s := newFleet(t, func(o *server.Options) {
		o.ServerName = "mqtt"
		o.MQTT = server.MQTTOpts{Host: "127.0.0.1", Port: server.RANDOM_PORT}
	})
	f.startWorker()
	f.play(0, 1, once(0))
	status, err := s.Varz(nil)
	require.NoError(t, err)
	conn, err := net.DialTCP("tcp", nil, &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: status.MQTT.Port})
	require.NoError(t, err)
	defer func() { _ = conn.Close() }()
	require.NoError(t, conn.SetDeadline(time.Now().Add(patience)))
	exchange := func(kind byte, body, wantReply string) {
		require.Less(t, len(body), 128, "the length must fit in one byte")
		_, err := conn.Write(append([]byte{kind, byte(len(body))}, body...))
		require.NoError(t, err)
		reply := make([]byte, len(wantReply))
		_, err = io.ReadFull(conn, reply)
		require.NoError(t, err)
		require.Equal(t, wantReply, string(reply))
	}
	const connect, publishAtQoS1 = 0x10, 0x32
	exchange(connect, "\x00\x04MQTT\x04\x02\x00\x00\x00\x01a", "\x20\x02\x00\x00")
	sample := trucks.Truck{Temp: 4}.Sample("a", trucks.Time(0))
	exchange(publishAtQoS1, "\x00\x0ffleet/samples/a\x00\x01"+string(sample.Data), "\x40\x02\x00\x01")
	waitFor(t, "it is stored", func() bool { return f.stream(broker.InputStream).CachedInfo().State.Msgs == 2 })
	f.play(1, 20, once(0))
	assert.Equal(t, []string{"a reports"}, f.alarmed())
}

// One module cannot hold two versions of the server, so a relay on loopback changes the version that it states.
func TestServerIsTooOld(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	relay, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { _ = relay.Close() }()
	go func() {
		client, err := relay.Accept()
		if !assert.NoError(t, err) {
			return
		}
		defer func() { _ = client.Close() }()
		upstream, err := net.Dial("tcp", s.Addr().String())
		if !assert.NoError(t, err) {
			return
		}
		go func() { _, _ = io.Copy(upstream, client) }()
		fromServer := bufio.NewReader(upstream)
		for {
			line, err := fromServer.ReadString('\n')
			if err != nil {
				return
			}
			_, _ = io.WriteString(client, strings.ReplaceAll(line, server.VERSION, "2.11.9"))
		}
	}()

	f := dial(t, s.ClientURL())
	f.url = "nats://" + relay.Addr().String()
	log, err := f.runToEnd()
	require.Error(t, err)
	assert.Contains(t, log, "the server is NATS 2.11.9, and atomic batches need 2.12 or later")
	_, err = f.js.Stream(t.Context(), broker.InputStream)
	assert.ErrorIs(t, err, jetstream.ErrStreamNotFound)
}

func TestStreamsOfALaterVersionAreRefused(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	f.edit(broker.StoreStream, func(c *jetstream.StreamConfig) { c.Metadata["version"] = "3" })
	log, err := f.runToEnd("-afresh")
	require.Error(t, err)
	assert.Contains(t, log, "FLEET_STORE is of version 3")
}

func TestBadCommandLines(t *testing.T) {
	const servers = "-nats=127.0.0.1:0" // Each line is refused before it would connect.
	for want, args := range map[string][]string{
		"goes after -spec":  {"my.stl"},
		"at least 1":        {"-partitions=0"},
		"at least 100ms":    {"-lease=0"},
		"-spec needs -nats": {"-spec=my.stl"},
		"need -nats":        {"-retire=a"},
		"only one of":       {servers, "-expect=a", "-retire=b"},
		"name of a device":  {servers, "-retire="},
		"one token":         {servers, "-expect=a", "-key=a.b"},
		"my.spec: ":         {servers, fileFlag(t, "spec", "require a: always (")},
		"period":            {servers, fileFlag(t, "spec", "require a: always x")},
		"needs -user":       {servers, fileFlag(t, "password-file", "x")},
		"no such file":      {servers, "-token-file=" + t.TempDir() + "/absent"},
		"lateness":          {"-lateness=-1s"},
		"-grace":            {"-grace=-1s"},
	} {
		assert.ErrorContains(t, run(t.Context(), args, io.Discard, slog.New(slog.DiscardHandler)), want)
	}
}
