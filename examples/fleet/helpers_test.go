package main

import (
	"context"
	"fmt"
	"log/slog"
	"regexp"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/stretchr/testify/require"
)

// patience bounds each wait. It is only ever used up by a test that fails.
const patience = 2 * time.Minute

func waitFor(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "gave up waiting until %s", what)
	}
}

func configOf(t testing.TB, args ...string) config {
	cfg, err := parseFlags(append([]string{"-clock=false"}, args...))
	require.NoError(t, err)
	return cfg
}

func embeddedBroker(t testing.TB, args ...string) *broker {
	conn, stop, err := embedServer()
	require.NoError(t, err)
	t.Cleanup(stop)
	b, err := openBroker(t.Context(), conn, configOf(t, args...))
	require.NoError(t, err)
	return b
}

// startWorker runs a worker in this process. Stopping it returns its error.
func startWorker(t testing.TB, b *broker, cfg config) (w *worker, stop func() error) {
	w, err := newWorker(cfg, slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn})))
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() { done <- w.run(ctx, b) }()
	stop = sync.OnceValue(func() error { cancel(); return <-done })
	t.Cleanup(func() { _ = stop() })
	return w, stop
}

// feed publishes the seconds of [from, to), through any outage, and then a faulty clock message.
// Every partition sets that aside, and so shows without saving that it has got there.
func feed(t testing.TB, b *broker, from, to int, samples func(second int) []*nats.Msg) (settle func()) {
	for second := from; second < to; second++ {
		waitFor(t, "the samples are stored", succeeds(t, func(ctx context.Context) error {
			_, err := publishSecond(ctx, b.js, second, samples(second))
			return err
		}))
	}
	var mark uint64
	waitFor(t, "the mark is stored", succeeds(t, func(ctx context.Context) error {
		ack, err := b.js.PublishMsg(ctx, &nats.Msg{Subject: clockSubject, Data: []byte("mark"),
			Header: nats.Header{nats.MsgIdHdr: {fmt.Sprint("mark", to)}}})
		if err == nil {
			mark = ack.Sequence
		}
		return err
	}))
	return func() {
		waitFor(t, "all is judged", succeeds(t, func(ctx context.Context) error { return b.await(ctx, mark-1) }))
	}
}

func succeeds(t testing.TB, try func(context.Context) error) func() bool {
	return func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		return try(ctx) == nil
	}
}

// sumOf adds up a metric over its labels.
func sumOf(page, name string) (sum int) {
	for _, m := range regexp.MustCompile(`(?m)^fleet_`+name+`(?:\{.*\})? (\d+)$`).FindAllStringSubmatch(page, -1) {
		n, _ := strconv.Atoi(m[1])
		sum += n
	}
	return sum
}
