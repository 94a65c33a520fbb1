//go:build unix

package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary stand in for the program.
func TestMain(m *testing.M) {
	if os.Getenv("FLEET_TEST_WORKER") == "" {
		os.Exit(m.Run())
	}
	go func() { // a worker must not outlive the test, however that ends
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(3)
	}()
	main()
}

const clusterPartitions = 4

// A cluster is three servers on loopback, which ask for a password.
type cluster struct {
	*broker
	t       testing.TB
	servers map[string]*server.Server
	url     string
}

func startCluster(t testing.TB) *cluster {
	c := &cluster{t: t, servers: map[string]*server.Server{}}
	var reserved []net.Listener
	var routes, urls []string
	for range 3 {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		reserved, routes = append(reserved, l), append(routes, "nats://"+l.Addr().String())
	}
	for i, l := range reserved {
		s, err := server.NewServer(&server.Options{
			ServerName: fmt.Sprint("server", i), Host: "127.0.0.1", Port: server.RANDOM_PORT,
			Username: "fleet", Password: "secret", JetStream: true, StoreDir: t.TempDir(), NoSigs: true,
			Cluster: server.ClusterOpts{Name: "test", Host: "127.0.0.1", Port: l.Addr().(*net.TCPAddr).Port},
			Routes:  server.RoutesFromStr(strings.Join(routes, ",")),
		})
		require.NoError(t, err)
		require.NoError(t, l.Close())
		s.Start()
		t.Cleanup(func() { s.Shutdown(); s.WaitForShutdown() })
		require.True(t, s.ReadyForConnections(patience))
		c.servers[s.Name()], urls = s, append(urls, "nats://fleet:secret@"+s.Addr().String())
	}
	c.url = strings.Join(urls, ",")
	cfg := configOf(t, "-nats", c.url, "-replicas=3", fmt.Sprint("-partitions=", clusterPartitions))
	conn, err := connect(cfg)
	require.NoError(t, err)
	t.Cleanup(conn.Close)
	waitFor(t, "the streams exist", succeeds(t, func(ctx context.Context) (err error) {
		c.broker, err = openBroker(ctx, conn, cfg)
		return err
	}))
	return c
}

// stopLeader stops the server that leads a stream.
func (c *cluster) stopLeader(stream string) {
	waitFor(c.t, "the stream has a leader", func() bool {
		for _, s := range c.servers {
			if s.JetStreamIsStreamLeader(server.DEFAULT_GLOBAL_ACCOUNT, stream) {
				s.Shutdown()
				return true
			}
		}
		return false
	})
}

// A process is a worker that runs as it would in production.
type process struct {
	*exec.Cmd
	t       testing.TB
	metrics string
}

func (c *cluster) startProcess(name string, args ...string) *process {
	t := c.t
	log, err := os.Create(filepath.Join(t.TempDir(), name))
	require.NoError(t, err)
	logged := func() []byte { text, _ := os.ReadFile(log.Name()); return text }

	args = append([]string{"-nats", c.url, "-clock=false", "-metrics=127.0.0.1:0"}, args...)
	p := &process{Cmd: exec.Command(os.Args[0], args...), t: t}
	p.Env, p.Stderr = append(os.Environ(), "FLEET_TEST_WORKER=1"), log
	_, err = p.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, p.Start())
	t.Cleanup(func() {
		_, _, _ = p.Process.Kill(), p.Wait(), log.Close()
		if regexp.MustCompile(`secret|panic|DATA RACE`).Match(logged()) {
			t.Errorf("worker %s logged what it must not", name)
		}
		if t.Failed() {
			t.Logf("worker %s:\n%s", name, logged())
		}
	})
	waitFor(t, name+" has started", func() bool {
		m := regexp.MustCompile(`(?s)address=(\S+).*worker started`).FindSubmatch(logged())
		if m != nil {
			p.metrics = "http://" + string(m[1]) + "/metrics"
		}
		return m != nil
	})
	return p
}

func (p *process) metric(name string) int {
	response, err := (&http.Client{Timeout: patience}).Get(p.metrics)
	require.NoError(p.t, err)
	defer func() { _ = response.Body.Close() }()
	page, err := io.ReadAll(response.Body)
	require.NoError(p.t, err)
	return sumOf(string(page), name)
}

func (p *process) awaitAllPartitions() {
	waitFor(p.t, "the worker has every partition", func() bool { return p.metric("partitions") >= clusterPartitions })
}

func (p *process) signal(s syscall.Signal) { require.NoError(p.t, p.Process.Signal(s)) }

func (p *process) stop() {
	p.signal(syscall.SIGTERM)
	defer time.AfterFunc(patience, func() { _ = p.Process.Kill() }).Stop()
	require.NoError(p.t, p.Wait())
}
