package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A worker takes a turn at each partition whose token NATS deals to it.
type worker struct {
	cfg     config
	rules   *rules
	metrics *metrics
	log     *slog.Logger
	held    sync.Map // the partitions that it has a turn at
}

func newWorker(cfg config, log *slog.Logger) (*worker, error) {
	name, text := "fleet.stl", truckSpec
	if cfg.specFile != "" {
		data, err := os.ReadFile(cfg.specFile)
		if err != nil {
			return nil, err
		}
		name, text = cfg.specFile, string(data)
	}
	r, err := newRules(text, cfg.lateness, cfg.maxDevices)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, warning := range r.spec.Warnings {
		log.Warn("the spec may not mean what you expect", "file", name, "warning", warning.String())
	}
	return &worker{cfg: cfg, rules: r, metrics: newMetrics(r.spec), log: log}, nil
}

// run works until ctx ends, or until it meets state that it cannot use. It outlasts all other errors.
func (w *worker) run(ctx context.Context, b *broker) error {
	w.log.Info("worker started", "partitions", b.partitions, "replicas", b.output.CachedInfo().Config.Replicas)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var tasks sync.WaitGroup
	if w.cfg.clock {
		tasks.Go(func() { every(ctx, time.Second, func() { w.tellTime(ctx, b) }) })
	}
	for ctx.Err() == nil {
		// One at a time, so that the workers that wait are dealt to in a ring.
		token, err := b.tokens.Next(jetstream.FetchMaxWait(time.Second))
		if err == nil {
			tasks.Go(func() { w.hold(ctx, b, token, stop) })
		} else if !errors.Is(err, nats.ErrTimeout) {
			w.log.Warn("cannot ask for a partition", "error", err)
			time.Sleep(time.Second)
		}
	}
	tasks.Wait()
	w.log.Info("worker stopped")
	if err := context.Cause(ctx); errors.Is(err, errUnusableState) {
		return err
	}
	return nil
}

// hold keeps a token for one turn. If this worker dies or the turn fails, the lease runs out, and
// NATS deals the token again.
func (w *worker) hold(ctx context.Context, b *broker, token jetstream.Msg, stop func(error)) {
	partition := string(token.Data())
	if _, already := w.held.LoadOrStore(partition, true); already {
		return // the lease ran out, as under load, and came back here
	}
	holding, release := context.WithCancel(context.WithoutCancel(ctx))
	// A lost InProgress or Nak only moves the partition sooner or later than was meant.
	go every(holding, b.tokens.CachedInfo().Config.AckWait/4, func() { _ = token.InProgress() })
	err := w.takeTurn(ctx, b, partition)
	release()
	w.held.Delete(partition)
	switch {
	case err == nil:
		_ = token.Nak()
	case errors.Is(err, errUnusableState):
		stop(err)
	case beaten(err):
		w.metrics.fenced.Add(1)
		w.log.Warn("another worker has the partition", "partition", partition)
	default:
		w.metrics.failed.Add(1)
		w.log.Warn("turn failed, and will be taken again", "partition", partition, "error", err)
	}
}

// tellTime puts the passing of time into the stream, where a replay finds it too. The server
// stamps the message, and keeps only one a second however many workers there are.
func (w *worker) tellTime(ctx context.Context, b *broker) {
	id := jetstream.WithMsgID(fmt.Sprint(clockSubject, time.Now().Unix()))
	if _, err := b.js.Publish(ctx, clockSubject, nil, id); err != nil && ctx.Err() == nil {
		w.log.Warn("cannot publish the time", "error", err)
	}
}

func every(ctx context.Context, period time.Duration, do func()) {
	for ticks := time.Tick(period); ; do() {
		select {
		case <-ticks:
		case <-ctx.Done():
			return
		}
	}
}
