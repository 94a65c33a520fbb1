package broker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/synadia-io/orbit.go/jetstreamext"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// A Ledger publishes the outputs of one partition exactly once, and saves its state.
//
// The cursor is the position before which all outputs are published. It is written in one atomic batch
// with them, so it tells a replay what to leave out. The server refuses a write if another worker has
// written since this Ledger did. That is the fence: of two workers that hold a partition, only one can write.
type Ledger struct {
	broker *Broker
	number int // This is the number of the partition.
	record record

	// These are the sequence numbers of the messages that hold the cursor and the record, or 0.
	cursorSeq uint64
	recordSeq uint64

	batchLimit int // A batch has at most so many outputs.
}

// defaultBatchLimit leaves room for the cursor in the largest batch that a server takes by default.
const defaultBatchLimit = 999

// The server's codes for a batch that it does not take.
const (
	codeBatchTooLarge  jetstream.ErrorCode = 10199
	codeTooManyBatches jetstream.ErrorCode = 10210
)

// Claim returns the Ledger of a partition, and fences off whoever had it.
func (b *Broker) Claim(ctx context.Context, number int) (*Ledger, error) {
	l := &Ledger{broker: b, number: number, batchLimit: defaultBatchLimit}
	err := l.claim(ctx)
	if IsFenced(err) { // The last holder was still writing.
		err = l.claim(ctx)
	}
	return l, err
}

// claim reads the record and the cursor, and writes both again. The next write of any other Ledger then fails.
func (l *Ledger) claim(ctx context.Context) error {
	var err error
	l.record = record{Cursor: partition.Start}
	l.recordSeq, err = readLast(ctx, l.broker.store, numbered(recordPrefix, l.number), &l.record)
	if err != nil {
		return err
	}
	var cursor partition.Position
	l.cursorSeq, err = readLast(ctx, l.broker.output, numbered(cursorPrefix, l.number), &cursor)
	if err != nil {
		return err
	}
	if l.record.Cursor.Before(cursor) {
		l.record.Cursor = cursor
	}
	if err := l.writeRecord(ctx); err != nil {
		return err
	}
	return l.commit(ctx, nil, l.record.Cursor)
}

// Cursor returns the position before which all outputs are published.
func (l *Ledger) Cursor() partition.Position { return l.record.Cursor }

// Publish publishes those outputs that are not published yet, and calls published with each.
func (l *Ledger) Publish(ctx context.Context, outputs []partition.Output, published func(partition.Output)) error {
	outputs = slices.DeleteFunc(outputs, func(o partition.Output) bool { return o.At.Before(l.record.Cursor) })
	for len(outputs) > 0 {
		batch := outputs[:min(len(outputs), l.batchLimit)]
		err := l.publishBatch(ctx, batch)
		if hasCode(err, codeBatchTooLarge) {
			if len(batch) == 1 {
				return fmt.Errorf("%w: the server must take atomic batches of 2 messages or more: %w",
					ErrNeedsOperator, err)
			}
			l.batchLimit = len(batch) / 2
			continue
		}
		if err != nil {
			return err
		}
		for _, o := range batch {
			published(o)
		}
		if err := l.writeRecord(ctx); err != nil {
			return err
		}
		outputs = outputs[len(batch):]
	}
	return nil
}

func (l *Ledger) publishBatch(ctx context.Context, batch []partition.Output) error {
	msgs := make([]*nats.Msg, len(batch))
	for i, o := range batch {
		msgs[i] = &nats.Msg{Subject: numbered(string(o.Kind), l.number), Data: o.JSON}
	}
	return l.commit(ctx, msgs, batch[len(batch)-1].At.Following())
}

// commit writes some messages, and moves the cursor.
func (l *Ledger) commit(ctx context.Context, msgs []*nats.Msg, cursor partition.Position) error {
	err := l.writeBatch(ctx, msgs, cursor)
	if !IsFenced(err) {
		return err
	}
	// Either another worker has moved the cursor, or the stream has dropped it.
	_, readErr := l.broker.output.GetLastMsgForSubject(ctx, numbered(cursorPrefix, l.number))
	if !errors.Is(readErr, jetstream.ErrMsgNotFound) {
		return err
	}
	if err := l.CheckClaim(ctx); err != nil {
		return err
	}
	l.cursorSeq = 0 // It was dropped, so the guard is now that there is none.
	return l.writeBatch(ctx, msgs, cursor)
}

// writeBatch is one attempt of commit. The cursor comes last in the batch, and replaces the one before.
func (l *Ledger) writeBatch(ctx context.Context, msgs []*nats.Msg, cursor partition.Position) error {
	last, err := guardedMsg(numbered(cursorPrefix, l.number), cursor, l.cursorSeq)
	if err != nil {
		return err
	}
	last.Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	ack, err := l.broker.publishAtomically(ctx, append(msgs, last))
	if err != nil {
		return err
	}
	l.record.Cursor = cursor
	l.cursorSeq = ack.Sequence
	return nil
}

// publishAtomically publishes a batch. If the server has too many at once, it waits a little and tries again.
func (b *Broker) publishAtomically(ctx context.Context, msgs []*nats.Msg) (*jetstreamext.BatchAck, error) {
	const mostAttempts = 50
	for attempt := 1; ; attempt++ {
		ack, err := jetstreamext.PublishMsgBatch(ctx, b.js, msgs)
		if !hasCode(err, codeTooManyBatches) || attempt == mostAttempts {
			return ack, err
		}
		time.Sleep(20 * time.Millisecond)
	}
}
