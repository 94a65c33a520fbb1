package partition

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/trucks"
)

// BenchmarkPartition leaves NATS out, to show the cost of judging alone, and the size of a device.
func BenchmarkPartition(b *testing.B) {
	const truckCount, seconds = 5000, 30
	var inputs []Input
	add := func(kind InputKind, second int, data []byte) {
		inputs = append(inputs, Input{Seq: uint64(len(inputs) + 1), Arrived: trucks.Time(second), Kind: kind, Data: data})
	}
	for second := range seconds {
		add(ClockInput, second, nil)
		for _, msg := range trucks.Samples(truckCount, second) {
			add(SampleInput, second, msg.Data)
		}
	}
	rules, err := NewRules(Settings{SpecText: truckSpec, Lateness: 10 * time.Second, MaxDevices: truckCount})
	require.NoError(b, err)

	var p *Partition
	before := liveBytes()
	for b.Loop() {
		p = New(rules, Start)
		for _, in := range inputs {
			p.Handle(in)
		}
	}
	b.ReportMetric(float64(b.N*len(inputs))/b.Elapsed().Seconds(), "msgs/s")
	b.ReportMetric((liveBytes()-before)/truckCount, "B/device")
	runtime.KeepAlive(inputs)

	start := time.Now()
	saved, err := p.Save()
	require.NoError(b, err)
	_, err = Load(rules, saved)
	require.NoError(b, err)
	b.ReportMetric(time.Since(start).Seconds()*1e6/truckCount, "save+load-µs/device")
	b.ReportMetric(float64(len(saved))/truckCount, "saved-B/device")
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
