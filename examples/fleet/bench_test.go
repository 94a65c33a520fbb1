package main

import (
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A benchmark takes one default turn of this many trucks.
const benchTrucks, benchSeconds = 5000, 30

func benchFleet(second int) (samples []*nats.Msg) {
	for n := range benchTrucks {
		samples = append(samples, truckAt(n, second).message(fmt.Sprintf("truck-%06d", n), second))
	}
	return samples
}

// race runs the two by turns, and reports the best rate of each.
func race(b *testing.B, bare, worker func()) {
	var best [2]float64
	for b.Loop() {
		for i, do := range []func(){bare, worker} {
			runtime.GC()
			start := time.Now()
			do()
			best[i] = max(best[i], benchTrucks*benchSeconds/time.Since(start).Seconds())
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best[0], "bare-msgs/s")
	b.ReportMetric(best[1], "worker-msgs/s")
	b.ReportMetric(best[1]/best[0], "worker/bare")
}

// BenchmarkTurn sets a whole turn, with its alarms and its save, against a consumer that only decodes.
func BenchmarkTurn(b *testing.B) {
	for _, partitions := range []int{1, 8, 32} {
		b.Run(fmt.Sprint("partitions=", partitions), func(b *testing.B) {
			br := embeddedBroker(b, fmt.Sprint("-partitions=", partitions))
			for second := range benchSeconds {
				_, err := publishSecond(b.Context(), br.js, second, benchFleet(second))
				require.NoError(b, err)
			}
			race(b, func() { onlyDecode(b, br) }, func() { oneTurn(b, br) })
		})
	}
}

// onlyDecode reads the whole stream with one consumer, which has no filter and acknowledges nothing.
func onlyDecode(b *testing.B, br *broker) {
	consumer, err := br.input.OrderedConsumer(b.Context(), jetstream.OrderedConsumerConfig{})
	require.NoError(b, err)
	left, done := benchTrucks*benchSeconds, make(chan struct{})
	reading, err := consumer.Consume(func(msg jetstream.Msg) {
		if _, err := decodeSample(msg.Data()); err == nil {
			if left--; left == 0 {
				close(done)
			}
		}
	})
	require.NoError(b, err)
	<-done
	reading.Stop()
}

func oneTurn(b *testing.B, br *broker) {
	require.NoError(b, br.output.Purge(b.Context()))
	w, err := newWorker(configOf(b, "-turn=1h"), slog.New(slog.DiscardHandler))
	require.NoError(b, err)
	ctx, stop := context.WithCancel(b.Context())
	var turns sync.WaitGroup
	for p := range br.partitions {
		turns.Go(func() { assert.NoError(b, w.takeTurn(ctx, br, strconv.Itoa(p))) })
	}
	waitFor(b, "all is read", func() bool { return w.metrics.inputs.Load() == int64((benchTrucks+br.partitions)*benchSeconds) })
	stop()
	turns.Wait()
	require.Zero(b, sumOf(w.metrics.String(), "set_aside_total"))
}

// BenchmarkPartition leaves NATS out, to show the cost of judging alone, and the size of a device.
func BenchmarkPartition(b *testing.B) {
	var inputs []input
	for second := range benchSeconds {
		inputs = append(inputs, input{uint64(len(inputs) + 1), time.Now(), true, []byte(timeOf(second))})
		for _, msg := range benchFleet(second) {
			inputs = append(inputs, input{uint64(len(inputs) + 1), time.Now(), false, msg.Data})
		}
	}
	w, err := newWorker(configOf(b), slog.New(slog.DiscardHandler))
	require.NoError(b, err)
	var p *partition
	before := liveBytes()
	race(b, func() {
		for _, in := range inputs {
			_, _ = decodeSample(in.data)
		}
	}, func() {
		p = newPartition(w.rules, 1)
		for _, in := range inputs {
			p.handle(in)
		}
	})
	b.ReportMetric((liveBytes()-before)/benchTrucks, "B/device")
	runtime.KeepAlive(inputs)

	start := time.Now()
	state, err := p.marshal()
	require.NoError(b, err)
	_, err = unmarshalPartition(w.rules, state)
	require.NoError(b, err)
	b.ReportMetric(time.Since(start).Seconds()*1e6/benchTrucks, "save+load-µs/device")
	b.ReportMetric(float64(len(state))/benchTrucks, "saved-B/device")
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
