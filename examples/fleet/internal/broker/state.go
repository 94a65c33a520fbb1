package broker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// This file saves and loads the state of a partition.

// ErrStateGone means that a partition's saved state, or a part of it, is not in its stream.
var ErrStateGone = errors.New("it has been deleted, or has expired")

// A SavedState is what a partition saved. Its Data is nil if the partition is new.
type SavedState struct {
	Data       []byte
	Generation int
	IsVersion1 bool
}

// Save replaces the saved state with that of p. The outputs that were taken from p must be published.
//
// The state is written in parts, of which there can be any number. It counts only once the record names them.
func (l *Ledger) Save(ctx context.Context, p *partition.Partition) error {
	data, err := p.Save()
	if err != nil {
		return err
	}
	subject := numbered(partPrefix, l.number)
	partBytes := max(int(l.broker.js.Conn().MaxPayload()/2), 1) // Reading a message adds a third, for base64.
	var parts []uint64
	for part := range slices.Chunk(data, partBytes) {
		ack, err := l.broker.js.Publish(ctx, subject, part)
		if err != nil {
			return err
		}
		parts = append(parts, ack.Sequence)
	}

	isFirstSave := len(l.record.Parts) == 0
	l.record.Parts = parts
	l.record.Generation = p.Generation()
	if l.record.Progress.Before(p.Progress()) {
		l.record.Progress = p.Progress()
	}
	if err := l.writeRecord(ctx); err != nil {
		return err
	}
	if position := p.Position(); l.record.Cursor.Before(position) {
		if err := l.commit(ctx, nil, position); err != nil {
			return err
		}
	}

	if isFirstSave {
		if err := l.broker.dropVersion1State(ctx, l.number); err != nil {
			return err
		}
	}
	// The parts of earlier states are no longer needed.
	return l.broker.store.Purge(ctx, jetstream.WithPurgeSubject(subject), jetstream.WithPurgeSequence(parts[0]))
}

// Load returns the saved state.
func (l *Ledger) Load(ctx context.Context) (SavedState, error) {
	if len(l.record.Parts) > 0 {
		data, err := readParts(ctx, l.broker.store, l.record.Parts)
		return SavedState{Data: data, Generation: l.record.Generation}, err
	}
	data, err := l.broker.Version1State(ctx, l.number)
	if err == nil && data == nil && l.record.Cursor != partition.Start {
		err = ErrStateGone // A partition is saved before it publishes anything.
	}
	return SavedState{Data: data, Generation: 1, IsVersion1: true}, err
}

// readParts joins the messages that have some sequence numbers.
func readParts(ctx context.Context, stream jetstream.Stream, seqs []uint64) ([]byte, error) {
	var data []byte
	for _, seq := range seqs {
		part, err := stream.GetMsg(ctx, seq)
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			return nil, ErrStateGone
		}
		if err != nil {
			return nil, fmt.Errorf("reading the saved state: %w", err)
		}
		data = append(data, part.Data...)
	}
	return data, nil
}
