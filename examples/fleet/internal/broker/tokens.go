package broker

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// TokenConsumer is the name of the consumer that deals the tokens.
const TokenConsumer = "workers"

// A Token is the right to a turn at one partition. It is a message that is never acknowledged,
// so NATS deals it again when its holder hands it back, or is silent for a whole lease.
//
// Tokens only spread the work. If two workers hold one, the Ledger lets only one of them write.
type Token struct {
	Partition int
	Lease     time.Duration
	msg       jetstream.Msg
}

// Renew starts the lease again. If the request is lost, the partition only moves sooner than was meant.
func (t *Token) Renew() { _ = t.msg.InProgress() }

// HandBack has the token dealt again. If the request is lost, that happens when the lease is over.
func (t *Token) HandBack() { _ = t.msg.Nak() }

// NextToken waits a second for a token, and returns nil if none comes.
// It asks for one at a time, so that the workers that wait are dealt to in turn.
func (b *Broker) NextToken(ctx context.Context) (*Token, error) {
	consumer, err := b.store.Consumer(ctx, TokenConsumer)
	if err != nil {
		return nil, err
	}
	msg, err := consumer.Next(jetstream.FetchMaxWait(time.Second))
	if errors.Is(err, nats.ErrTimeout) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	partition, err := strconv.Atoi(string(msg.Data()))
	if err != nil {
		return nil, fmt.Errorf("the token on %s: %w", msg.Subject(), err)
	}
	return &Token{Partition: partition, Lease: consumer.CachedInfo().Config.AckWait, msg: msg}, nil
}

// ensureTokens sees to it that there is a consumer, and that it deals a token for each partition.
func (b *Broker) ensureTokens(ctx context.Context) error {
	consumer, err := b.store.Consumer(ctx, TokenConsumer)
	if err != nil && !errors.Is(err, jetstream.ErrConsumerNotFound) {
		return fmt.Errorf("opening the consumer of the tokens: %w", err)
	}
	if err == nil {
		info := consumer.CachedInfo()
		tokenCount := info.NumAckPending + int(info.NumPending) // Each is either dealt, or waits to be.
		if isLeaderless(info.Cluster) || tokenCount >= b.options.Partitions {
			return nil
		}
		// Some token was deleted or acknowledged. A new consumer deals them all.
		err := b.store.DeleteConsumer(ctx, TokenConsumer)
		if err != nil && !errors.Is(err, jetstream.ErrConsumerNotFound) {
			return fmt.Errorf("replacing the consumer of the tokens: %w", err)
		}
	}

	for partition := range b.options.Partitions {
		onlyIfNone := jetstream.WithExpectLastSequencePerSubject(0)
		_, err := b.js.Publish(ctx, numbered(tokenPrefix, partition), []byte(strconv.Itoa(partition)), onlyIfNone)
		if err != nil && !IsFenced(err) {
			return fmt.Errorf("creating a token: %w", err)
		}
	}
	_, err = b.store.CreateConsumer(ctx, jetstream.ConsumerConfig{
		Durable:       TokenConsumer,
		FilterSubject: tokenPrefix + "*",
		AckWait:       b.options.Lease,
		MaxAckPending: -1,
	})
	if err != nil {
		return fmt.Errorf("creating the consumer of the tokens: %w", err)
	}
	return nil
}
