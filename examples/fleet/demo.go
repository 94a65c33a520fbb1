package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/trucks"
	"github.com/tristl/tristl/examples/fleet/internal/worker"
)

const (
	demoTrucks  = 1000
	demoSeconds = 60
)

// demo watches simulated trucks on an embedded server, and restarts the worker midway.
func demo(ctx context.Context, w *worker.Worker, options broker.Options, out io.Writer) error {
	conn, stop, err := embedServer()
	if err != nil {
		return err
	}
	defer stop()
	b, err := broker.Open(ctx, conn, options)
	if err != nil {
		return err
	}
	if err := w.Join(ctx, b); err != nil {
		return err
	}
	// Each half has a run of the worker to itself, so the second must go on from what the first has saved.
	for _, from := range []int{0, demoSeconds / 2} {
		working, stopWorker := context.WithCancel(ctx)
		stopped := make(chan error)
		go func() { stopped <- w.Run(working) }()
		err := simulate(ctx, b, from, from+demoSeconds/2)
		stopWorker()
		workerErr := <-stopped
		if err := errors.Join(err, workerErr); err != nil {
			return err
		}
	}

	alarms, err := broker.ReadAll[message.Alarm](ctx, b, message.KindAlarm)
	slices.SortFunc(alarms, func(a, b message.Alarm) int { return a.KnownAt.Compare(b.KnownAt) })
	for _, a := range alarms {
		fmt.Fprintf(out, "%s  %s  %-10s  broken at %s\n",
			a.KnownAt.Format(time.TimeOnly), a.Device, a.Requirement, a.From.Format(time.TimeOnly))
	}
	return err
}

// simulate publishes the seconds of [from, to), and waits until they are judged.
func simulate(ctx context.Context, b *broker.Broker, from, to int) error {
	var lastClock uint64
	for second := from; second < to; second++ {
		var err error
		lastClock, err = trucks.Publish(ctx, b.JetStream(), second, trucks.Samples(demoTrucks, second))
		if err != nil {
			return err
		}
	}
	return b.Await(ctx, lastClock)
}

// embedServer starts a server that has no open port, and connects to it.
func embedServer() (conn *nats.Conn, stop func(), err error) {
	dir, err := os.MkdirTemp("", "fleet")
	if err != nil {
		return nil, nil, err
	}
	s, err := server.NewServer(&server.Options{JetStream: true, StoreDir: dir, DontListen: true, NoSigs: true})
	if err != nil {
		return nil, nil, errors.Join(err, os.RemoveAll(dir))
	}
	stop = func() {
		conn.Close()
		s.Shutdown()
		_ = os.RemoveAll(dir)
	}
	s.Start()
	conn, err = nats.Connect("", nats.InProcessServer(s))
	if err != nil {
		stop()
		return nil, nil, err
	}
	return conn, stop, nil
}
