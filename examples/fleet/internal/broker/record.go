package broker

import (
	"context"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// A record is the partition's entry in the store.
type record struct {
	// Cursor is a copy of the cursor, for when the output stream has dropped that for its age or its size.
	Cursor     partition.Position `json:"cursor"`
	Progress   partition.Progress `json:"progress"`
	Generation int                `json:"generation"` // The saved state is of these settings.
	Parts      []uint64           `json:"parts"`      // These messages of the store hold it.
}

// CheckClaim returns an error if another worker has claimed the partition.
// It writes the record again, which the server refuses in that case.
func (l *Ledger) CheckClaim(ctx context.Context) error { return l.writeRecord(ctx) }

// NoteProgress tells all workers how far the partition has got. The outputs up to there must be published.
func (l *Ledger) NoteProgress(ctx context.Context, progress partition.Progress) error {
	if !l.record.Progress.Before(progress) { // A replay is no progress.
		return nil
	}
	l.record.Progress = progress
	return l.writeRecord(ctx)
}

// Progress returns how far a partition has got, whoever holds it.
func (b *Broker) Progress(ctx context.Context, number int) (partition.Progress, error) {
	var r record
	_, err := readLast(ctx, b.store, numbered(recordPrefix, number), &r)
	return r.Progress, err
}

// writeRecord replaces the record in the store, unless another worker has written it since this Ledger did.
func (l *Ledger) writeRecord(ctx context.Context) error {
	msg, err := guardedMsg(numbered(recordPrefix, l.number), l.record, l.recordSeq)
	if err != nil {
		return err
	}
	msg.Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	ack, err := l.broker.js.PublishMsg(ctx, msg)
	if err != nil {
		return err
	}
	l.recordSeq = ack.Sequence
	return nil
}
