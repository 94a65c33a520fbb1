package broker

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// This file follows the fleet from outside, for the demo and the tests. A service would use a consumer.

// Await returns once every partition has published all that follows from the inputs up to a clock message.
func (b *Broker) Await(ctx context.Context, clockSeq uint64) error {
	for number := range b.Partitions() {
		progress, err := b.Progress(ctx, number)
		for err == nil && progress.Seq < clockSeq {
			time.Sleep(50 * time.Millisecond)
			progress, err = b.Progress(ctx, number)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ReadAll returns the outputs of a kind that the output stream holds.
func ReadAll[T message.Output](ctx context.Context, b *Broker, kind message.Kind) ([]T, error) {
	var all []T
	for seq := uint64(1); ; {
		msg, err := b.output.GetMsg(ctx, seq, jetstream.WithGetMsgSubject(kind.Subjects()))
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			return all, nil
		}
		if err != nil {
			return nil, err
		}
		var one T
		if err := json.Unmarshal(msg.Data, &one); err != nil {
			return nil, err
		}
		all = append(all, one)
		seq = msg.Sequence + 1
	}
}
