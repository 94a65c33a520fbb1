// Package broker is all that the fleet keeps in NATS JetStream. ../README.md describes it.
//
// There are three streams. The input has the samples and the clock, and the output has the alarms. Both
// forget old messages. What must not be forgotten is in the store: settings, tokens and saved partitions.
package broker

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names of the streams.
const (
	InputStream  = "FLEET_INPUT"
	OutputStream = "FLEET_OUTPUT"
	StoreStream  = "FLEET_STORE"
)

// ErrNeedsOperator marks an error that trying again will not cure.
var ErrNeedsOperator = errors.New("the fleet cannot go on")

// Options are for a fleet that does not exist yet. One that exists keeps its own.
type Options struct {
	Partitions int
	Replicas   int
	Lease      time.Duration
}

// A Broker is a connection to the fleet's streams. It is safe for concurrent use.
type Broker struct {
	js      jetstream.JetStream
	options Options // These are the fleet's own.

	// These handles name their streams, so they stay valid if one is made anew.
	input  jetstream.Stream
	output jetstream.Stream
	store  jetstream.Stream
}

// Open creates the streams that are not there yet, and upgrades those of version 1.
func Open(ctx context.Context, conn *nats.Conn, options Options) (*Broker, error) {
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	b := &Broker{js: js, options: options}
	if err := b.checkServer(); err != nil {
		return nil, err
	}
	if err := b.learnOptions(ctx); err != nil {
		return nil, err
	}
	b.input, err = b.ensureStream(ctx, b.inputConfig())
	if err != nil {
		return nil, err
	}
	b.output, err = b.ensureStream(ctx, b.outputConfig())
	if err != nil {
		return nil, err
	}
	b.store, err = b.ensureStream(ctx, b.storeConfig())
	if err != nil {
		return nil, err
	}
	return b, nil
}

// Repair makes anew whatever has been deleted: a stream, a token, or the consumer that deals the tokens.
func (b *Broker) Repair(ctx context.Context) error {
	if b.js.Conn().IsClosed() {
		cause := cmp.Or(b.js.Conn().LastError(), nats.ErrConnectionClosed)
		return fmt.Errorf("%w: the connection is closed for good: %w", ErrNeedsOperator, cause)
	}
	if !b.js.Conn().IsConnected() {
		return nats.ErrDisconnected
	}
	if err := b.checkServer(); err != nil {
		return err
	}
	for _, config := range []jetstream.StreamConfig{b.inputConfig(), b.outputConfig()} {
		if _, err := b.ensureStream(ctx, config); err != nil {
			return err
		}
	}
	store, err := b.ensureStream(ctx, b.storeConfig())
	if err != nil {
		return err
	}
	return errors.Join(b.ensureTokens(ctx), checkKeepsAll(store.CachedInfo().Config))
}

// Partitions returns how many partitions the fleet has.
func (b *Broker) Partitions() int { return b.options.Partitions }

// JetStream returns the connection.
func (b *Broker) JetStream() jetstream.JetStream { return b.js }

// checkServer returns an error for a server that has no atomic batches.
// It would store their messages one by one, and so repeat alarms.
func (b *Broker) checkServer() error {
	version := b.js.Conn().ConnectedServerVersion()
	var major, minor int
	_, err := fmt.Sscanf(version, "%d.%d", &major, &minor)
	if err == nil && major == 2 && minor < 12 {
		return fmt.Errorf("%w: the server is NATS %s, and atomic batches need 2.12 or later", ErrNeedsOperator, version)
	}
	return nil
}

// isLeaderless reports whether an answer came during an election, and so perhaps from a server that is behind.
func isLeaderless(cluster *jetstream.ClusterInfo) bool {
	return cluster != nil && cluster.Leader == "" && len(cluster.Replicas) > 0
}

// IsFenced reports whether a write was refused because another worker wrote first.
func IsFenced(err error) bool {
	return hasCode(err, jetstream.JSErrCodeStreamWrongLastSequence) ||
		hasCode(err, jetstream.JSErrCodeStreamWrongLastSequenceConstant)
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	var apiErr *jetstream.APIError
	return errors.As(err, &apiErr) && apiErr.ErrorCode == code
}

// readLast decodes the newest message on a subject, and returns its sequence number. That is 0 if there is none.
func readLast[T any](ctx context.Context, stream jetstream.Stream, subject string, into *T) (uint64, error) {
	msg, err := stream.GetLastMsgForSubject(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return 0, nil
	}
	if err == nil {
		err = json.Unmarshal(msg.Data, into)
	}
	if err != nil {
		return 0, fmt.Errorf("reading %s: %w", subject, err)
	}
	return msg.Sequence, nil
}

// guardedMsg returns a message that the server stores only if the newest one
// on its subject has the given sequence number, where 0 stands for none.
func guardedMsg[T any](subject string, body T, lastSeq uint64) (*nats.Msg, error) {
	data, err := json.Marshal(body)
	if err != nil {
		return nil, err
	}
	msg := nats.NewMsg(subject)
	msg.Data = data
	msg.Header.Set(jetstream.ExpectedLastSubjSeqHeader, strconv.FormatUint(lastSeq, 10))
	return msg, nil
}

// numbered returns the subject for a partition, or a generation.
func numbered(prefix string, n int) string { return prefix + strconv.Itoa(n) }
