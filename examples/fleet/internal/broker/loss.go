package broker

import (
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// This file finds out whether the input stream has lost what a partition is yet to read.

// FirstInput returns the first position, from next on, whose input the stream still has or is yet to get.
// If the stream is no longer the one that the partition read, that is the start of a new epoch.
func (l *Ledger) FirstInput(ctx context.Context, next partition.Position) (partition.Position, error) {
	stream, err := l.broker.js.Stream(ctx, InputStream)
	if err != nil {
		return next, fmt.Errorf("opening stream %s: %w", InputStream, err)
	}
	if isLeaderless(stream.CachedInfo().Cluster) {
		return next, fmt.Errorf("stream %s has no leader", InputStream)
	}
	state := stream.CachedInfo().State
	isReplaced, err := l.isInputReplaced(ctx, state, next)
	switch {
	case err != nil:
		return next, err
	case isReplaced:
		epoch := max(next.Epoch, l.record.Cursor.Epoch) + 1
		return partition.Position{Epoch: epoch, Input: max(state.FirstSeq, 1)}, nil
	case state.FirstSeq > next.Input:
		return partition.Position{Epoch: next.Epoch, Input: state.FirstSeq}, nil
	default:
		return next, nil
	}
}

// isInputReplaced reports whether the input stream, which has a state, is another than the partition has read.
func (l *Ledger) isInputReplaced(
	ctx context.Context, state jetstream.StreamState, next partition.Position,
) (bool, error) {
	lastRead := l.record.Progress
	if state.LastSeq+1 < max(next.Input, l.record.Cursor.Input) || state.LastSeq < lastRead.Seq {
		return true, nil // It has not got as far as the partition had.
	}
	if lastRead.Seq == 0 {
		return false, nil
	}
	// A new stream may have reached the same sequence number, but it did so at another time.
	stored, err := l.broker.arrivalOf(ctx, lastRead.Seq)
	if errors.Is(err, ErrInputGone) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	return !stored.At.Equal(lastRead.Arrived), nil
}
