package main

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// dawn is when the simulation starts. It is in the past, so it can run as fast as it likes.
var dawn = time.Date(2025, time.June, 1, 6, 0, 0, 0, time.UTC)

// A truck is the state of one simulated device at one second.
type truck struct {
	temp         float64
	door, silent bool
	mode         string
}

// truckAt drives a sound truck, which opens its door and defrosts now and then, or a faulty one.
func truckAt(n, second int) truck {
	t := truck{temp: 3 + float64((n+second)%20)/10, door: (n+second)%45 < 10, mode: "COOL"}
	if (7*n+second)%50 < 8 {
		t.temp, t.mode = 11, "DEFROST"
	}
	switch {
	case n == 42 && second >= 12, n == 613 && second >= 40: // the compressor fails
		t.temp, t.mode = 5+float64(second)/5, "COOL"
	case n == 250: // the door jams before the worker restarts, and its time is up after
		t.door = second >= 15
	case n == 777:
		t.silent = second >= 28
	}
	return t
}

func (t truck) message(name string, second int) *nats.Msg {
	device, _ := json.Marshal(name) // a string always marshals
	msg := nats.NewMsg(subjectOf(name))
	msg.Data = fmt.Appendf(nil, `{"device":%s,"time":%q,"signals":{"temp":%.1f,"door":%t,"mode":%q}}`,
		device, timeOf(second), t.temp, t.door, t.mode)
	return msg
}

func timeOf(second int) string {
	return dawn.Add(time.Duration(second) * time.Second).Format(time.RFC3339)
}

// publishSecond publishes the time and then the samples, and returns the clock's sequence number.
// It may be called again after an error: the server drops a message whose ID it has seen.
func publishSecond(ctx context.Context, js jetstream.JetStream, second int, samples []*nats.Msg) (uint64, error) {
	id := strconv.Itoa(second)
	clock, err := js.Publish(ctx, clockSubject, []byte(timeOf(second)), jetstream.WithMsgID(id))
	if err != nil {
		return 0, err
	}
	acks := make([]jetstream.PubAckFuture, len(samples))
	for i, msg := range samples {
		if acks[i], err = js.PublishMsgAsync(msg, jetstream.WithMsgID(id+"."+strconv.Itoa(i)), jetstream.WithStallWait(time.Minute)); err != nil {
			return 0, err
		}
	}
	for _, ack := range acks {
		select {
		case <-ack.Ok():
		case err := <-ack.Err():
			return 0, err
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	}
	return clock.Sequence, nil
}
