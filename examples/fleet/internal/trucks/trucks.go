// Package trucks simulates the refrigerated trucks of fleet.stl, for the demo and the tests.
package trucks

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// Time returns the time of a second of the simulation. It is in the past, so the simulation can run at any speed.
func Time(second int) time.Time {
	return time.Date(2025, time.June, 1, 6, 0, second, 0, time.UTC)
}

// A Truck is the state of one truck at one second.
type Truck struct {
	Temp   float64
	Door   bool
	Mode   string
	Silent bool
}

// At returns the state of truck n. Each opens its door and defrosts now and then, and four have a fault.
func At(n, second int) Truck {
	t := Truck{Temp: 3 + float64((n+second)%20)/10, Door: (n+second)%45 < 10, Mode: "COOL"}
	if (7*n+second)%50 < 8 {
		t.Temp = 11
		t.Mode = "DEFROST"
	}
	switch {
	case n == 42 && second >= 12, n == 613 && second >= 40: // The compressor fails.
		t.Temp = 5 + float64(second)/5
		t.Mode = "COOL"
	case n == 250: // The door jams before the demo restarts its worker, and its time is up after that.
		t.Door = second >= 15
	case n == 777:
		t.Silent = second >= 28
	}
	return t
}

// Sample returns the message in which a truck reports its state.
func (t Truck) Sample(name string, at time.Time) *nats.Msg {
	device, _ := json.Marshal(name) // A string always marshals.
	msg := nats.NewMsg(message.SamplesPrefix + message.KeyOf(name))
	msg.Data = fmt.Appendf(nil, `{"device":%s,"time":%q,"signals":{"temp":%.1f,"door":%t,"mode":%q}}`,
		device, at.Format(time.RFC3339Nano), t.Temp, t.Door, t.Mode)
	return msg
}

// Samples returns what so many trucks report at a second.
func Samples(count, second int) []*nats.Msg {
	var samples []*nats.Msg
	for n := range count {
		if t := At(n, second); !t.Silent {
			samples = append(samples, t.Sample(fmt.Sprintf("truck-%03d", n), Time(second)))
		}
	}
	return samples
}

// Publish publishes the time of a second and then its samples, and returns the clock's sequence number.
// It may be called again after an error, since the server drops a message whose ID it has seen.
func Publish(ctx context.Context, js jetstream.JetStream, second int, samples []*nats.Msg) (uint64, error) {
	id := strconv.Itoa(second)
	now := Time(second).Format(time.RFC3339)
	clock, err := js.Publish(ctx, message.ClockSubject, []byte(now), jetstream.WithMsgID(id))
	if err != nil {
		return 0, err
	}
	acks := make([]jetstream.PubAckFuture, len(samples))
	for i, msg := range samples {
		sampleID := jetstream.WithMsgID(id + "." + strconv.Itoa(i))
		acks[i], err = js.PublishMsgAsync(msg, sampleID, jetstream.WithStallWait(time.Minute))
		if err != nil {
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
