package main

import (
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tristl/tristl/stl"
)

// metrics are those of one worker. Sum them over the workers, and take the greatest lag.
type metrics struct {
	inputs, fenced, failed atomic.Int64

	spec   *stl.Spec
	mu     sync.Mutex
	alarms map[string]int64
	asides map[reason]int64
	held   map[*partition]progress
}

type progress struct {
	devices int
	now     time.Time
}

func newMetrics(spec *stl.Spec) *metrics {
	return &metrics{spec: spec, alarms: map[string]int64{}, asides: map[reason]int64{}, held: map[*partition]progress{}}
}

func (m *metrics) count(o output) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if o.alarm != nil {
		m.alarms[o.alarm.Requirement]++
	} else {
		m.asides[o.aside.Reason]++
	}
}

func (m *metrics) observe(p *partition) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.held[p] = progress{len(p.devices), p.now}
}

func (m *metrics) forget(p *partition) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.held, p)
}

var labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// String gives Prometheus' text format.
func (m *metrics) String() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	var devices int64
	var lag time.Duration
	for _, p := range m.held {
		devices += int64(p.devices)
		if !p.now.IsZero() {
			lag = max(lag, time.Since(p.now))
		}
	}
	var b strings.Builder
	family := func(name, kind, help string) {
		fmt.Fprintf(&b, "# HELP fleet_%[1]s %[3]s\n# TYPE fleet_%[1]s %[2]s\n", name, kind, help)
	}
	single := func(name, kind, help string, n int64) {
		family(name, kind, help)
		fmt.Fprintf(&b, "fleet_%s %d\n", name, n)
	}
	single("partitions", "gauge", "Partitions held.", int64(len(m.held)))
	single("devices", "gauge", "Devices in them.", devices)
	single("lag_seconds", "gauge", "How far the slowest one's clock is behind.", int64(lag.Seconds()))
	single("inputs_total", "counter", "Messages read, replays included.", m.inputs.Load())
	single("fenced_turns_total", "counter", "Turns that ended because another worker had the partition.", m.fenced.Load())
	single("failed_turns_total", "counter", "Turns that ended in any other error.", m.failed.Load())
	family("alarms_total", "counter", "Alarms published.")
	for _, r := range m.spec.Requirements {
		fmt.Fprintf(&b, "fleet_alarms_total{requirement=\"%s\"} %d\n", labelEscaper.Replace(r.Name), m.alarms[r.Name])
	}
	family("set_aside_total", "counter", "Messages set aside.")
	for _, why := range reasons {
		fmt.Fprintf(&b, "fleet_set_aside_total{reason=\"%s\"} %d\n", why, m.asides[why])
	}
	return b.String()
}

func (m *metrics) serve(address string, log *slog.Logger) (stop func(), err error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("-metrics: %w", err)
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /metrics", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
		fmt.Fprint(w, m)
	})
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = server.Serve(listener) }()
	log.Info("serving metrics", "address", listener.Addr())
	return func() { _ = server.Close() }, nil
}
