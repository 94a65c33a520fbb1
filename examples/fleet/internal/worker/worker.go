// Package worker runs the fleet's partitions on its streams.
//
// A Worker takes a turn at each partition whose token NATS deals to it. Beside that, it publishes the
// clock, repairs what has been deleted, follows the settings, and watches the progress of all partitions.
package worker

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// Options are a worker's own. Other workers of the fleet may have others.
type Options struct {
	Proposal Proposal
	Turn     time.Duration // It keeps a partition for so long, and then saves it and hands it on.
	Stall    time.Duration // A partition that makes no progress for so long is unhealthy.
	Clock    bool          // It publishes the clock.
	Afresh   bool          // It drops state that cannot be used.
}

// A Worker is one of the processes that share the fleet's work.
type Worker struct {
	options Options
	log     *slog.Logger
	metrics *metrics
	health  *health

	broker *broker.Broker
	newest atomic.Pointer[partition.Rules] // These are the newest rules that it knows of.
	turns  sync.Map                        // This has the numbers of the partitions at which it has a turn.
}

// New returns a Worker that does not run yet, but can already tell that it is unhealthy.
func New(options Options, log *slog.Logger) *Worker {
	return &Worker{options: options, log: log, metrics: newMetrics(), health: newHealth(options.Stall)}
}

// Join agrees with a fleet on its settings, and makes the tokens ready. It must succeed once before Run.
func (w *Worker) Join(ctx context.Context, b *broker.Broker) error {
	if err := w.Propose(ctx, b); err != nil {
		return err
	}
	if err := b.DropVersion1Tokens(ctx); err != nil {
		return err
	}
	return w.repair(ctx)
}

// Run works until ctx ends, or until it meets an error that needs an operator. It outlasts all other errors.
func (w *Worker) Run(ctx context.Context) error {
	w.log.Info("worker started", "partitions", w.broker.Partitions())
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	// handle stops the worker for an error that needs an operator, and logs any other.
	handle := func(what string, err error) {
		if errors.Is(err, broker.ErrNeedsOperator) {
			stop(err)
		} else if err != nil && ctx.Err() == nil {
			w.log.Warn("cannot "+what, "error", err)
		}
	}
	var tasks sync.WaitGroup
	eachSecond := func(what string, work func(context.Context) error) {
		tasks.Go(func() {
			every(ctx, time.Second, func() { handle(what, work(ctx)) })
		})
	}
	if w.options.Clock {
		eachSecond("publish the time", w.broker.PublishClock)
	}
	eachSecond("check the streams", w.repair)
	eachSecond("read the settings", w.followSettings)
	eachSecond("read the partitions' progress", w.watchProgress)

	for ctx.Err() == nil {
		token, err := w.broker.NextToken(ctx)
		if err != nil {
			handle("ask for a partition", err)
			Pause(ctx, time.Second)
		} else if token != nil {
			tasks.Go(func() { w.useToken(ctx, token, stop) })
		}
	}
	tasks.Wait()
	w.log.Info("worker stopped")
	if err := context.Cause(ctx); errors.Is(err, broker.ErrNeedsOperator) {
		return err
	}
	return nil
}

// useToken takes a turn at the token's partition, renews the lease meanwhile, and hands the token back.
// If this worker dies or the turn fails, the lease runs out and the token moves.
func (w *Worker) useToken(ctx context.Context, token *broker.Token, stop context.CancelCauseFunc) {
	_, hasTurn := w.turns.LoadOrStore(token.Partition, true)
	if hasTurn {
		return // The lease ran out, as it can under load, and the token came back here.
	}
	renewing, stopRenewing := context.WithCancel(context.WithoutCancel(ctx))
	var renewal sync.WaitGroup
	renewal.Go(func() { every(renewing, token.Lease/4, token.Renew) })
	err := w.takeTurn(ctx, token.Partition)
	stopRenewing()
	renewal.Wait()
	w.turns.Delete(token.Partition)

	switch {
	case err == nil:
		token.HandBack()
	case errors.Is(err, broker.ErrNeedsOperator):
		stop(err)
	case broker.IsFenced(err):
		w.metrics.fencedTurns.Add(1)
		w.log.Warn("another worker has the partition", "partition", token.Partition)
	default:
		w.metrics.failedTurns.Add(1)
		w.log.Warn("turn failed, and will be taken again", "partition", token.Partition, "error", err)
	}
}

// repair mends what it can. A store that can forget does not stop the work, but is unhealthy.
func (w *Worker) repair(ctx context.Context) error {
	err := w.broker.Repair(ctx)
	if errors.Is(err, broker.ErrStoreCanForget) {
		w.health.setFault(err)
		return nil
	}
	if err == nil {
		w.health.setFault(nil)
	}
	return err
}

// every calls do at once, and then once a period, until ctx ends.
func every(ctx context.Context, period time.Duration, do func()) {
	ticks := time.Tick(period)
	for {
		do()
		select {
		case <-ticks:
		case <-ctx.Done():
			return
		}
	}
}

// Pause waits for a time, or until ctx ends.
func Pause(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
