//go:build unix

package main

import (
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// This file starts real servers on loopback, and reads what a fleet has published on them.

// patience bounds each wait. Only a test that fails uses it up.
const patience = 2 * time.Minute

func waitFor(t testing.TB, what string, holds func() bool) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for !holds() {
		require.True(t, time.Now().Before(deadline), "gave up waiting until %s", what)
		time.Sleep(50 * time.Millisecond)
	}
}

// retry makes a request until it succeeds, as it may not during an election.
func retry(t testing.TB, what string, request func(context.Context) error) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
		err := request(ctx)
		cancel()
		if err == nil {
			return
		}
		require.True(t, time.Now().Before(deadline), "gave up %s: %v", what, err)
		time.Sleep(50 * time.Millisecond)
	}
}

// A testServer can be stopped, and started again with the same port and the same files.
type testServer struct {
	*server.Server
	t       testing.TB
	options *server.Options
}

func startServer(t testing.TB, adjust ...func(*server.Options)) *testServer {
	s := &testServer{t: t, options: &server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, JetStream: true, StoreDir: t.TempDir(), NoSigs: true, NoLog: true,
	}}
	for _, change := range adjust {
		change(s.options)
	}
	s.start()
	s.options.Port = s.Addr().(*net.TCPAddr).Port
	t.Cleanup(s.stop)
	return s
}

func (s *testServer) start() {
	var err error
	s.Server, err = server.NewServer(s.options.Clone())
	require.NoError(s.t, err)
	s.Start()
	require.True(s.t, s.ReadyForConnections(patience))
}

func (s *testServer) stop() {
	s.Shutdown()
	s.WaitForShutdown()
}

// startCluster starts three servers, which ask for a password, and returns a URL of all.
func startCluster(t testing.TB) (servers []*testServer, url string) {
	var reserved []net.Listener
	var routes, urls []string
	for range 3 {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		reserved = append(reserved, listener)
		routes = append(routes, "nats://"+listener.Addr().String())
	}
	for i, listener := range reserved {
		require.NoError(t, listener.Close())
		s := startServer(t, func(o *server.Options) {
			o.ServerName = fmt.Sprint("server", i)
			o.Username = "fleet"
			o.Password = "secret"
			o.Cluster = server.ClusterOpts{Name: "test", Host: "127.0.0.1", Port: listener.Addr().(*net.TCPAddr).Port}
			o.Routes = server.RoutesFromStr(strings.Join(routes, ","))
		})
		servers = append(servers, s)
		urls = append(urls, "nats://fleet:secret@"+s.Addr().String())
	}
	return servers, strings.Join(urls, ",")
}

// A testFleet is a test's own connection to a fleet, as its devices and its operator.
type testFleet struct {
	t   testing.TB
	url string // The workers connect to this.
	js  jetstream.JetStream
	*broker.Broker
}

const testPartitions = 3

var testOptions = broker.Options{Partitions: testPartitions, Replicas: 1, Lease: time.Second}

// dial connects to servers, and creates nothing.
func dial(t testing.TB, url string, options ...nats.Option) *testFleet {
	options = append(options, nats.MaxReconnects(-1), nats.ReconnectWait(50*time.Millisecond), nats.Timeout(patience))
	conn, err := nats.Connect(url, options...)
	require.NoError(t, err)
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	require.NoError(t, err)
	return &testFleet{t: t, url: url, js: js}
}

// open creates the fleet's streams.
func (f *testFleet) open(options broker.Options) *testFleet {
	retry(f.t, "opening the streams", func(ctx context.Context) (err error) {
		f.Broker, err = broker.Open(ctx, f.js.Conn(), options)
		return err
	})
	return f
}

// newFleet starts one server, with the streams of a fleet.
func newFleet(t testing.TB, adjust ...func(*server.Options)) (*testFleet, *testServer) {
	s := startServer(t, adjust...)
	return dial(t, s.ClientURL()).open(testOptions), s
}

func (f *testFleet) stream(name string) (stream jetstream.Stream) {
	retry(f.t, "opening "+name, func(ctx context.Context) (err error) {
		stream, err = f.js.Stream(ctx, name)
		return err
	})
	return stream
}

// edit changes the settings of a stream, as an operator would.
func (f *testFleet) edit(name string, change func(*jetstream.StreamConfig)) {
	config := f.stream(name).CachedInfo().Config
	change(&config)
	config.Duplicates = min(config.MaxAge, time.Minute)
	retry(f.t, "updating "+name, func(ctx context.Context) error {
		_, err := f.js.UpdateStream(ctx, config)
		return err
	})
}

func outputs[T message.Output](f *testFleet, kind message.Kind) (all []T) {
	retry(f.t, "reading the outputs", func(context.Context) (err error) {
		// There may be many, so the whole has no deadline. Each request then has the client's own.
		all, err = broker.ReadAll[T](f.t.Context(), f.Broker, kind)
		return err
	})
	return all
}

func (f *testFleet) alarms() []message.Alarm { return outputs[message.Alarm](f, message.KindAlarm) }

// alarmed lists the device and the requirement of each alarm, in sorted order.
func (f *testFleet) alarmed() (lines []string) {
	for _, a := range f.alarms() {
		lines = append(lines, a.Device+" "+a.Requirement)
	}
	slices.Sort(lines)
	return lines
}

func (f *testFleet) outages(cause message.Cause) []message.Outage {
	all := outputs[message.Outage](f, message.KindOutage)
	return slices.DeleteFunc(all, func(o message.Outage) bool { return o.Cause != cause })
}
