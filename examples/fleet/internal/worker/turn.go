package worker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

const (
	// publishEvery is the longest that an alarm waits for others to share its batch.
	publishEvery = 50 * time.Millisecond
	// progressEvery is how often a turn tells the other workers how far it has got.
	progressEvery = 500 * time.Millisecond
)

// A turn is the time in which one worker has one partition.
type turn struct {
	*Worker
	number    int
	ledger    *broker.Ledger
	partition *partition.Partition
}

// takeTurn loads a partition, judges its inputs for one turn or until stop ends, and saves it.
// After a crash it thereby replays the lost turn, whose outputs the ledger does not publish again.
func (w *Worker) takeTurn(stop context.Context, number int) error {
	ctx := context.WithoutCancel(stop) // A worker that is stopped still saves. Each request has its own timeout.
	ledger, err := w.broker.Claim(ctx, number)
	if err != nil {
		return fmt.Errorf("claiming the partition: %w", err)
	}
	t := &turn{Worker: w, number: number, ledger: ledger}
	if err := t.load(ctx); err != nil {
		return fmt.Errorf("loading partition %d: %w", number, err)
	}
	if err := t.skipLostInput(ctx); err != nil {
		return err
	}
	if err := t.adoptNewest(ctx); err != nil {
		return err
	}

	defer w.metrics.endTurn(number)
	if err := t.judge(ctx, stop.Done()); err != nil {
		return err
	}
	if err := t.publish(ctx); err != nil {
		return err
	}
	return t.save(ctx)
}

// judge reads and judges inputs until the turn is over.
func (t *turn) judge(ctx context.Context, stop <-chan struct{}) error {
	reading, stopReading := context.WithCancel(ctx)
	defer stopReading()
	reader, err := t.broker.Read(reading, t.number, t.partition.Next.Input)
	if err != nil {
		return fmt.Errorf("reading the input: %w", err)
	}

	turnEnd := time.After(t.options.Turn)
	publishing := time.Tick(publishEvery)
	notingProgress := time.Tick(progressEvery)
	for err == nil {
		select {
		case in := <-reader.Inputs:
			err = t.handleAll(ctx, in, reader.Inputs)
		case <-publishing:
			err = t.publish(ctx)
		case <-notingProgress:
			err = t.noteProgress(ctx)
		case cause := <-reader.Broken:
			t.log.Warn("the input broke off, and the next turn reads on", "partition", t.number, "cause", cause)
			return nil
		case <-stop:
			return nil
		case <-turnEnd:
			return nil
		}
	}
	return err
}

// handleAll handles an input and those that are ready behind it, which is cheaper than a select for each.
func (t *turn) handleAll(ctx context.Context, first partition.Input, more <-chan partition.Input) error {
	if err := t.handle(ctx, first); err != nil {
		return err
	}
	readyCount := len(more)
	for range readyCount {
		if err := t.handle(ctx, <-more); err != nil {
			return err
		}
	}
	t.metrics.inputs.Add(int64(1 + readyCount))
	return nil
}

func (t *turn) handle(ctx context.Context, in partition.Input) error {
	if t.partition.MayFollowOutage(in) {
		if err := t.findOutages(ctx, in); err != nil {
			return err
		}
	}
	t.partition.Handle(in)
	return nil
}

// findOutages tells the partition of the outages between its last input and the next.
func (t *turn) findOutages(ctx context.Context, next partition.Input) error {
	progress := t.partition.Progress()
	first := broker.Arrival{Seq: t.partition.Next.Input - 1, At: progress.Arrived}
	last := broker.Arrival{Seq: next.Seq, At: next.Arrived}
	quiets, err := t.broker.FindQuiet(ctx, first, last)
	if errors.Is(err, broker.ErrInputGone) { // It expired faster than this turn could read.
		return t.noteLoss(ctx, partition.Position{Epoch: progress.Epoch, Input: next.Seq})
	}
	if err != nil {
		return err
	}
	for _, quiet := range quiets {
		t.partition.NoteQuiet(quiet.From, quiet.To)
	}
	return nil
}

// skipLostInput moves the partition on, if the input stream no longer has what it needs next.
func (t *turn) skipLostInput(ctx context.Context) error {
	first, err := t.ledger.FirstInput(ctx, t.partition.Next)
	if err != nil || first == t.partition.Next {
		return err
	}
	return t.noteLoss(ctx, first)
}

// noteLoss has the partition go on at a later input, and saves that decision.
func (t *turn) noteLoss(ctx context.Context, next partition.Position) error {
	t.log.Error("input is gone that was never judged", "partition", t.number,
		"wanted", t.partition.Next.Input, "found", next.Input)
	t.partition.NoteLoss(next)
	return t.save(ctx)
}

// adoptNewest moves the partition on to the newest rules. A replay must first
// finish under the old ones, or it would not give the outputs that the cursor counts.
func (t *turn) adoptNewest(ctx context.Context) error {
	newest := t.newest.Load()
	replaying := t.partition.Next.Before(t.ledger.Cursor())
	if replaying || newest.Generation <= t.partition.Generation() {
		return nil
	}
	if err := t.partition.Adopt(newest); err != nil {
		return fmt.Errorf("adopting generation %d: %w", newest.Generation, err)
	}
	t.log.Info("adopted new settings", "partition", t.number, "generation", newest.Generation)
	return t.save(ctx)
}

// publish reports the partition's outages, and publishes its outputs.
func (t *turn) publish(ctx context.Context) error {
	for _, outage := range t.partition.TakeOutages() {
		isNew, err := t.broker.ReportOutage(ctx, outage)
		if err != nil {
			return fmt.Errorf("reporting an outage: %w", err)
		}
		if isNew {
			t.metrics.outages.Add(1)
			t.log.Warn("the fleet had an outage", "cause", outage.Cause, "from", outage.From, "to", outage.To)
		}
	}
	if err := t.ledger.Publish(ctx, t.partition.TakeOutputs(), t.metrics.countOutput); err != nil {
		return fmt.Errorf("publishing: %w", err)
	}
	t.metrics.setDeviceCount(t.number, t.partition.DeviceCount())
	return nil
}

// noteProgress publishes all that is due, says so, and looks for new rules.
func (t *turn) noteProgress(ctx context.Context) error {
	if err := t.publish(ctx); err != nil {
		return err
	}
	if err := t.ledger.NoteProgress(ctx, t.partition.Progress()); err != nil {
		return fmt.Errorf("noting progress: %w", err)
	}
	return t.adoptNewest(ctx)
}

func (t *turn) save(ctx context.Context) error {
	if err := t.ledger.Save(ctx, t.partition); err != nil {
		return fmt.Errorf("saving: %w", err)
	}
	return nil
}
