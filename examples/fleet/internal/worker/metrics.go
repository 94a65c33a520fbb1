package worker

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// metrics count what one worker has done.
type metrics struct {
	inputs      atomic.Int64
	outages     atomic.Int64
	fencedTurns atomic.Int64
	failedTurns atomic.Int64

	mu           sync.Mutex
	alarms       map[string]int64 // These are by requirement.
	asides       map[string]int64 // These are by reason.
	deviceCounts map[int]int      // These are by the number of each partition that it holds.
}

func newMetrics() *metrics {
	m := &metrics{alarms: map[string]int64{}, asides: map[string]int64{}, deviceCounts: map[int]int{}}
	for _, reason := range message.Reasons {
		m.asides[string(reason)] = 0
	}
	return m
}

// countOutput counts an output that has been published.
func (m *metrics) countOutput(o partition.Output) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if o.Kind == message.KindAlarm {
		m.alarms[o.Label]++
	}
	if o.Kind == message.KindAside {
		m.asides[o.Label]++
	}
}

func (m *metrics) setDeviceCount(number, deviceCount int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.deviceCounts[number] = deviceCount
}

// endTurn stops counting a partition, and its devices, as this worker's.
func (m *metrics) endTurn(number int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.deviceCounts, number)
}

// Handler serves /metrics, for Prometheus, and /healthz.
func (w *Worker) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /metrics", func(response http.ResponseWriter, _ *http.Request) {
		response.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
		_, _ = io.WriteString(response, w.metricsText())
	})
	mux.HandleFunc("GET /healthz", func(response http.ResponseWriter, _ *http.Request) {
		if err := w.health.check(); err != nil {
			http.Error(response, err.Error(), http.StatusServiceUnavailable)
			return
		}
		_, _ = io.WriteString(response, "ok\n")
	})
	return mux
}

func (w *Worker) metricsText() string {
	m := w.metrics
	m.mu.Lock()
	defer m.mu.Unlock()

	var healthy, generation, deviceCount int64
	if w.health.check() == nil {
		healthy = 1
	}
	if rules := w.newest.Load(); rules != nil {
		generation = int64(rules.Generation)
		for _, requirement := range rules.Spec.Requirements {
			m.alarms[requirement.Name] += 0 // A counter is shown before its first alarm too.
		}
	}
	for _, count := range m.deviceCounts {
		deviceCount += int64(count)
	}

	var page metricsPage
	page.gauge("healthy", "1 if every partition of the fleet makes progress.", healthy)
	page.gauge("lag_seconds", "How far the clock of the fleet's slowest partition is behind.",
		int64(w.health.lag().Seconds()))
	page.gauge("generation", "The newest generation of the settings.", generation)
	page.gauge("partitions", "Partitions held.", int64(len(m.deviceCounts)))
	page.gauge("devices", "Devices in them.", deviceCount)
	page.counter("inputs_total", "Messages read, replays included.", m.inputs.Load())
	page.counter("outages_total", "Outages reported.", m.outages.Load())
	page.counter("fenced_turns_total", "Turns that ended because another worker had the partition.", m.fencedTurns.Load())
	page.counter("failed_turns_total", "Turns that ended in any other error.", m.failedTurns.Load())
	page.counters("alarms_total", "Alarms published.", "requirement", m.alarms)
	page.counters("set_aside_total", "Messages set aside.", "reason", m.asides)
	return page.String()
}

// A metricsPage writes Prometheus' text format.
type metricsPage struct{ strings.Builder }

var labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

func (p *metricsPage) describe(name, kind, help string) {
	fmt.Fprintf(p, "# HELP fleet_%s %s\n# TYPE fleet_%s %s\n", name, help, name, kind)
}

func (p *metricsPage) gauge(name, help string, value int64) {
	p.describe(name, "gauge", help)
	fmt.Fprintf(p, "fleet_%s %d\n", name, value)
}

func (p *metricsPage) counter(name, help string, value int64) {
	p.describe(name, "counter", help)
	fmt.Fprintf(p, "fleet_%s %d\n", name, value)
}

func (p *metricsPage) counters(name, help, label string, values map[string]int64) {
	p.describe(name, "counter", help)
	for _, key := range slices.Sorted(maps.Keys(values)) {
		fmt.Fprintf(p, "fleet_%s{%s=\"%s\"} %d\n", name, label, labelEscaper.Replace(key), values[key])
	}
}
