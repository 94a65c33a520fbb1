package broker

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/nats-io/nats.go/jetstream"
)

// This file takes over a fleet of version 1, which kept its tokens and
// its saved states in the output stream. A new fleet does not need it.

const (
	version1StatePrefix = "fleet.state."
	version1TokenPrefix = "fleet.token."
	version1PartsHeader = "Fleet-Parts"
)

// learnVersion1Lease takes on the lease of the old consumer of the tokens, if that is there.
func (b *Broker) learnVersion1Lease(ctx context.Context) error {
	consumer, err := b.js.Consumer(ctx, OutputStream, TokenConsumer)
	if errors.Is(err, jetstream.ErrConsumerNotFound) || errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	b.options.Lease = consumer.CachedInfo().Config.AckWait
	return nil
}

// DropVersion1Tokens keeps any worker of version 1 that still runs from getting another turn.
func (b *Broker) DropVersion1Tokens(ctx context.Context) error {
	consumer, err := b.output.Consumer(ctx, TokenConsumer)
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	if consumer.CachedInfo().Config.FilterSubject != version1TokenPrefix+"*" {
		return nil // It is someone else's consumer, which only has the same name.
	}
	if err := b.output.Purge(ctx, jetstream.WithPurgeSubject(version1TokenPrefix+"*")); err != nil {
		return err
	}
	err = b.output.DeleteConsumer(ctx, TokenConsumer)
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		return nil
	}
	return err
}

// Version1State returns the state that a worker of version 1 saved of a partition, or nil.
func (b *Broker) Version1State(ctx context.Context, number int) ([]byte, error) {
	last, err := b.output.GetLastMsgForSubject(ctx, numbered(version1StatePrefix, number))
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("reading the saved state: %w", err)
	}
	partCount, err := strconv.ParseUint(last.Header.Get(version1PartsHeader), 10, 16)
	if err != nil {
		return nil, fmt.Errorf("header %s of the saved state: %w", version1PartsHeader, err)
	}
	// The parts were one atomic batch, so their sequence numbers follow each other.
	seqs := make([]uint64, partCount)
	for i := range seqs {
		seqs[i] = last.Sequence + 1 - partCount + uint64(i)
	}
	return readParts(ctx, b.output, seqs)
}

// dropVersion1State deletes a state that has been replaced. A worker of version 1
// then finds a cursor with no state, and leaves the partition alone, even with -afresh.
func (b *Broker) dropVersion1State(ctx context.Context, number int) error {
	subject := numbered(version1StatePrefix, number)
	_, err := b.output.GetLastMsgForSubject(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	return b.output.Purge(ctx, jetstream.WithPurgeSubject(subject))
}
