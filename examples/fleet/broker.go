package main

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	inputStream  = "FLEET_INPUT"
	outputStream = "FLEET_OUTPUT"
)

// Subjects. All but the clock are followed by the number of a partition.
const (
	clockSubject   = "fleet.clock"
	samplesSubject = "fleet.samples." // a device writes a key here, and the server makes it a partition
	alarmsSubject  = "fleet.alarms."
	asideSubject   = "fleet.aside."
	cursorSubject  = "fleet.cursor."
	stateSubject   = "fleet.state."
	tokenSubject   = "fleet.token."
)

// forever, as a message's time to live, exempts it from its stream's MaxAge.
const forever = "never"

// subjectOf is where a device publishes. The name is hashed, so that it may be any text.
func subjectOf(device string) string {
	key := fnv.New64a()
	key.Write([]byte(device))
	return samplesSubject + strconv.FormatUint(key.Sum64(), 16)
}

// A broker is what the fleet keeps on NATS.
type broker struct {
	js         jetstream.JetStream
	input      jetstream.Stream   // samples and the clock
	output     jetstream.Stream   // all else: one stream, since an atomic batch cannot span two
	tokens     jetstream.Consumer // deals out one message for each partition, which is never acknowledged
	partitions int
}

// openBroker creates what is not there yet. It leaves what exists as its operator set it.
func openBroker(ctx context.Context, conn *nats.Conn, cfg config) (*broker, error) {
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	b := &broker{js: js}
	b.input, err = b.stream(ctx, jetstream.StreamConfig{
		Name:     inputStream,
		Subjects: []string{samplesSubject + "*", clockSubject},
		SubjectTransform: &jetstream.SubjectTransformConfig{
			Source:      samplesSubject + "*",
			Destination: fmt.Sprintf("%s{{partition(%d,1)}}", samplesSubject, cfg.partitions),
		},
		Metadata: map[string]string{"partitions": strconv.Itoa(cfg.partitions)},
		MaxAge:   24 * time.Hour,
		Replicas: cfg.replicas,
	})
	if err != nil {
		return nil, err
	}
	if b.partitions, err = strconv.Atoi(b.input.CachedInfo().Config.Metadata["partitions"]); err != nil {
		return nil, fmt.Errorf("stream %s does not say how many partitions it has: %w", inputStream, err)
	}
	b.output, err = b.stream(ctx, jetstream.StreamConfig{
		Name:               outputStream,
		Subjects:           []string{alarmsSubject + "*", asideSubject + "*", cursorSubject + "*", stateSubject + "*", tokenSubject + "*"},
		AllowAtomicPublish: true,
		AllowRollup:        true,
		AllowMsgTTL:        true,
		MaxAge:             30 * 24 * time.Hour,
		Replicas:           cfg.replicas,
	})
	if err != nil {
		return nil, err
	}
	if err := b.mintTokens(ctx, cfg.lease); err != nil {
		return nil, fmt.Errorf("creating the partitions' tokens: %w", err)
	}
	return b, nil
}

func (b *broker) stream(ctx context.Context, cfg jetstream.StreamConfig) (jetstream.Stream, error) {
	s, err := b.js.Stream(ctx, cfg.Name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		s, err = b.js.CreateStream(ctx, cfg)
	}
	if err != nil {
		return nil, fmt.Errorf("opening stream %s: %w", cfg.Name, err)
	}
	return s, nil
}

func (b *broker) mintTokens(ctx context.Context, lease time.Duration) (err error) {
	for p := range b.partitions {
		id := strconv.Itoa(p)
		token := &nats.Msg{Subject: tokenSubject + id, Data: []byte(id), Header: nats.Header{jetstream.MsgTTLHeader: {forever}}}
		_, err := b.js.PublishMsg(ctx, token, jetstream.WithExpectLastSequencePerSubject(0))
		if err != nil && !beaten(err) {
			return err
		}
	}
	cfg := jetstream.ConsumerConfig{Durable: "workers", FilterSubject: tokenSubject + "*", AckWait: lease, MaxAckPending: -1}
	if b.tokens, err = b.output.Consumer(ctx, cfg.Durable); errors.Is(err, jetstream.ErrConsumerNotFound) {
		b.tokens, err = b.output.CreateConsumer(ctx, cfg)
	}
	return err
}

// beaten tells whether a guarded publish failed because another came first.
func beaten(err error) bool {
	var api *jetstream.APIError
	return errors.As(err, &api) && (api.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequence ||
		api.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequenceConstant)
}

// read delivers a partition's samples and the clock, in order, from a sequence number on, until ctx ends.
func (b *broker) read(ctx context.Context, partition string, from uint64) (<-chan input, error) {
	consumer, err := b.input.OrderedConsumer(ctx, jetstream.OrderedConsumerConfig{
		FilterSubjects:    []string{samplesSubject + partition, clockSubject},
		DeliverPolicy:     jetstream.DeliverByStartSequencePolicy,
		OptStartSeq:       from,
		InactiveThreshold: 10 * time.Second,
		MaxResetAttempts:  1, // the next missed heartbeat tries again; the client panics if stopped between attempts
	})
	if err != nil {
		return nil, err
	}
	inputs := make(chan input, 256)
	reading, err := consumer.Consume(func(msg jetstream.Msg) {
		if meta, err := msg.Metadata(); err == nil { // only a message from no stream has none
			select {
			case inputs <- input{meta.Sequence.Stream, meta.Timestamp, msg.Subject() == clockSubject, msg.Data()}:
			case <-ctx.Done():
			}
		}
	}, jetstream.PullHeartbeat(time.Second))
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, reading.Stop)
	return inputs, nil
}
