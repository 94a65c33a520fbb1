package broker

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// PublishClock puts the passing of time into the input, where a replay finds it too. The
// server stamps the message, and keeps only one a second however many workers there are.
func (b *Broker) PublishClock(ctx context.Context) error {
	id := jetstream.WithMsgID(fmt.Sprint(message.ClockSubject, time.Now().Unix()))
	_, err := b.js.Publish(ctx, message.ClockSubject, nil, id)
	return err
}

// PublishCommand sends a command to the partition of the device that publishes under a key.
func (b *Broker) PublishCommand(ctx context.Context, key string, command message.Command) error {
	data, err := json.Marshal(command)
	if err != nil {
		return err
	}
	_, err = b.js.Publish(ctx, message.DevicesPrefix+key, data)
	return err
}

// A Reader delivers the inputs of one partition, in order and with none left out.
type Reader struct {
	Inputs chan partition.Input
	// Broken gets an error once no more inputs will come. The Reader does not
	// start again by itself, since the stream may no longer be the same one.
	Broken chan error

	deliveredCount uint64 // The consumer has delivered so many messages.
}

// Read starts a Reader at a sequence number. It reads until ctx ends.
func (b *Broker) Read(ctx context.Context, number int, from uint64) (*Reader, error) {
	consumer, err := b.input.CreateConsumer(ctx, jetstream.ConsumerConfig{
		FilterSubjects: []string{
			numbered(message.SamplesPrefix, number),
			numbered(message.DevicesPrefix, number),
			message.ClockSubject,
		},
		DeliverPolicy:     jetstream.DeliverByStartSequencePolicy,
		OptStartSeq:       from,
		AckPolicy:         jetstream.AckNonePolicy,
		MemoryStorage:     true,
		Replicas:          1,
		InactiveThreshold: 10 * time.Second,
	})
	if err != nil {
		return nil, err
	}
	r := &Reader{Inputs: make(chan partition.Input, 256), Broken: make(chan error, 1)}
	consuming, err := consumer.Consume(
		func(msg jetstream.Msg) { r.deliver(ctx, msg) },
		jetstream.PullHeartbeat(time.Second),
		jetstream.ConsumeErrHandler(func(_ jetstream.ConsumeContext, err error) { r.breakOff(err) }),
	)
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, consuming.Stop)
	return r, nil
}

// deliver passes a message on. After one is lost, no later one has the expected number, so none is passed on.
func (r *Reader) deliver(ctx context.Context, msg jetstream.Msg) {
	meta, err := msg.Metadata()
	if err != nil {
		r.breakOff(err)
		return
	}
	if meta.Sequence.Consumer != r.deliveredCount+1 {
		r.breakOff(errors.New("a message was lost on its way from the server"))
		return
	}
	r.deliveredCount++

	in := partition.Input{Seq: meta.Sequence.Stream, Arrived: meta.Timestamp, Data: msg.Data()}
	if msg.Subject() == message.ClockSubject {
		in.Kind = partition.ClockInput
	} else if strings.HasPrefix(msg.Subject(), message.DevicesPrefix) {
		in.Kind = partition.CommandInput
	}
	select {
	case r.Inputs <- in:
	case <-ctx.Done():
	}
}

func (r *Reader) breakOff(err error) {
	select {
	case r.Broken <- err:
	default: // The first error is enough.
	}
}
