package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const demoTrucks, demoSeconds = 1000, 60

// demo watches simulated trucks on an embedded server, with a restart of the worker midway.
func demo(ctx context.Context, w *worker, out io.Writer) error {
	conn, stop, err := embedServer()
	if err != nil {
		return err
	}
	defer stop()
	w.cfg.clock, w.cfg.turn = false, time.Second // the simulation tells the time
	b, err := openBroker(ctx, conn, w.cfg)
	if err != nil {
		return err
	}
	for _, from := range []int{0, demoSeconds / 2} {
		working, stopWorker := context.WithCancel(ctx)
		stopped := make(chan error)
		go func() { stopped <- w.run(working, b) }()
		err := drive(ctx, b, from, from+demoSeconds/2)
		stopWorker()
		if err := errors.Join(err, <-stopped); err != nil {
			return err
		}
	}
	alarms, err := readAll[alarm](ctx, b.output, alarmsSubject+"*")
	slices.SortFunc(alarms, func(a, b alarm) int { return a.KnownAt.Compare(b.KnownAt) })
	for _, a := range alarms {
		fmt.Fprintf(out, "%s  %s  %-10s  broken at %s\n",
			a.KnownAt.Format(time.TimeOnly), a.Device, a.Requirement, a.From.Format(time.TimeOnly))
	}
	return err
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
	if conn, err = nats.Connect("", nats.InProcessServer(s)); err != nil {
		stop()
	}
	return conn, stop, err
}

// drive simulates the seconds of [from, to), and waits until they are dealt with.
func drive(ctx context.Context, b *broker, from, to int) (err error) {
	var lastClock uint64
	for second := from; second < to; second++ {
		var samples []*nats.Msg
		for n := range demoTrucks {
			if t := truckAt(n, second); !t.silent {
				samples = append(samples, t.message(fmt.Sprintf("truck-%03d", n), second))
			}
		}
		if lastClock, err = publishSecond(ctx, b.js, second, samples); err != nil {
			return err
		}
	}
	return b.await(ctx, lastClock)
}

// await returns once every partition has published all that follows from the inputs up to seq.
func (b *broker) await(ctx context.Context, seq uint64) error {
	for p := 0; p < b.partitions; {
		l, err := b.openLedger(ctx, strconv.Itoa(p))
		if err != nil {
			return err
		}
		if l.cursor.Input > seq {
			p++
		} else {
			time.Sleep(publishEvery)
		}
	}
	return nil
}

// readAll returns what a stream holds on a subject. A service would follow it with a consumer.
func readAll[T alarm | aside](ctx context.Context, s jetstream.Stream, subject string) (all []T, err error) {
	for seq := uint64(1); ; {
		msg, err := s.GetMsg(ctx, seq, jetstream.WithGetMsgSubject(subject))
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		var one T
		if err := json.Unmarshal(msg.Data, &one); err != nil {
			return nil, err
		}
		all, seq = append(all, one), msg.Sequence+1
	}
}
