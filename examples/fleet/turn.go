package main

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// publishEvery is the longest that an alarm waits for others to share its batch.
const publishEvery = 50 * time.Millisecond

var errUnusableState = errors.New("the saved state cannot be used (-afresh drops it)")

// takeTurn loads a partition, watches it for one turn or until stop ends, and saves it. After a
// crash it thereby replays the lost turn, whose alarms the ledger does not publish again.
func (w *worker) takeTurn(stop context.Context, b *broker, id string) error {
	ctx := context.WithoutCancel(stop) // a worker that is stopped still saves; each request has a timeout
	l, err := b.openLedger(ctx, id)
	if err != nil {
		return fmt.Errorf("reading the cursor: %w", err)
	}
	p, err := w.restore(ctx, l)
	if err != nil {
		return fmt.Errorf("loading partition %s: %w", id, err)
	}
	if err := w.checkInput(ctx, l, p); err != nil {
		return err
	}
	reading, stopReading := context.WithCancel(ctx)
	defer stopReading()
	inputs, err := b.read(reading, id, p.next)
	if err != nil {
		return fmt.Errorf("reading samples: %w", err)
	}
	defer w.metrics.forget(p)

	over, due := time.After(w.cfg.turn), time.Tick(publishEvery)
	for last := false; !last; {
		select {
		case in := <-inputs:
			p.handle(in)
			more := len(inputs)
			for range more { // cheaper than a select for each
				p.handle(<-inputs)
			}
			w.metrics.inputs.Add(int64(1 + more))
			continue
		case <-due:
		case <-stop.Done():
			last = true
		case <-over:
			last = true
		}
		if err := l.publish(ctx, p.outputs, w.metrics.count); err != nil {
			return fmt.Errorf("publishing: %w", err)
		}
		p.outputs = nil
		w.metrics.observe(p)
	}
	if err := l.save(ctx, p); err != nil {
		return fmt.Errorf("saving: %w", err)
	}
	return nil
}

func (w *worker) restore(ctx context.Context, l *ledger) (*partition, error) {
	state, err := l.load(ctx)
	if err != nil {
		return nil, err
	}
	if state != nil {
		p, err := unmarshalPartition(w.rules, state)
		if err == nil {
			return p, nil
		}
		if !w.cfg.afresh {
			return nil, fmt.Errorf("%w: %w", errUnusableState, err)
		}
		w.log.Warn("dropping the saved state, with its devices and open obligations", "partition", l.partition, "cause", err)
	}
	// Saved at once, so that no alarm is published before it is known under which spec.
	p := newPartition(w.rules, l.cursor.Input)
	return p, l.save(ctx, p)
}

// checkInput tells if the input stream no longer has what p needs next.
func (w *worker) checkInput(ctx context.Context, l *ledger, p *partition) error {
	stream, err := l.js.Stream(ctx, inputStream)
	if err != nil {
		return fmt.Errorf("opening stream %s: %w", inputStream, err)
	}
	switch has := stream.CachedInfo().State; {
	case has.LastSeq+1 < p.next:
		return fmt.Errorf("%s ends at %d, and was read up to %d: if it is new, delete %s too", inputStream, has.LastSeq, p.next-1, outputStream)
	case has.FirstSeq > p.next:
		w.log.Error("inputs expired before they were judged", "partition", l.partition, "from", p.next, "to", has.FirstSeq-1)
	}
	return nil
}
