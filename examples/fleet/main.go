// Fleet checks a spec on the samples of many devices, and publishes alarms. It runs on NATS
// JetStream, which spreads the devices over any number of workers and outlives the loss of one.
//
// With no arguments it simulates a fleet on an embedded server. With -nats URL it is one worker.
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/nats-io/nats.go"
)

//go:embed fleet.stl
var truckSpec string

type config struct {
	url, creds, tlsCA, tlsCert, tlsKey string
	specFile, metrics                  string
	partitions, replicas, maxDevices   int
	lateness, lease, turn              time.Duration
	clock, afresh                      bool
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	log := slog.New(slog.NewTextHandler(os.Stderr, nil))
	err := run(ctx, os.Args[1:], os.Stdout, log)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		log.Error("stopped", "error", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer, log *slog.Logger) error {
	cfg, err := parseFlags(args)
	if err != nil {
		return err
	}
	w, err := newWorker(cfg, log)
	if err != nil {
		return err
	}
	if cfg.metrics != "" {
		stop, err := w.metrics.serve(cfg.metrics, log)
		if err != nil {
			return err
		}
		defer stop()
	}
	if cfg.url == "" {
		return demo(ctx, w, out)
	}
	conn, err := connect(cfg)
	if err != nil {
		return fmt.Errorf("connecting to NATS: %w", err)
	}
	defer conn.Close()
	for attempt := 1; ; attempt++ {
		b, err := openBroker(ctx, conn, cfg)
		if err == nil {
			return w.run(ctx, b)
		} else if attempt == 10 || ctx.Err() != nil {
			return err
		}
		log.Warn("JetStream is not ready", "error", err) // as during an election
		time.Sleep(time.Second)
	}
}

func parseFlags(args []string) (config, error) {
	var c config
	f := flag.NewFlagSet("fleet", flag.ContinueOnError)
	f.StringVar(&c.url, "nats", "", "be a worker on the servers at this `URL`, or several with commas; it may hold a password or a token")
	f.StringVar(&c.creds, "creds", "", "a NATS credentials `file`")
	f.StringVar(&c.tlsCA, "tlsca", "", "the `file` of the authority that signed the servers' certificates")
	f.StringVar(&c.tlsCert, "tlscert", "", "the `file` of this worker's certificate")
	f.StringVar(&c.tlsKey, "tlskey", "", "the `file` of its key")
	f.StringVar(&c.specFile, "spec", "", "the spec `file` (default: the trucks of fleet.stl)")
	f.StringVar(&c.metrics, "metrics", "", "serve Prometheus metrics at this `address`, under /metrics")
	f.IntVar(&c.partitions, "partitions", 8, "how many partitions a new fleet has")
	f.IntVar(&c.replicas, "replicas", 1, "how many servers keep a new fleet's streams: 3 on a cluster")
	f.IntVar(&c.maxDevices, "max-devices", 50_000, "the most devices in one partition")
	f.DurationVar(&c.lateness, "lateness", 10*time.Second, "how long to wait for a sample before its tick is judged")
	f.DurationVar(&c.lease, "lease", 3*time.Second, "how long a new fleet's worker may be silent before its partitions move")
	f.DurationVar(&c.turn, "turn", 30*time.Second, "how long a worker keeps a partition before it saves it and hands it on")
	f.BoolVar(&c.clock, "clock", true, "publish the time each second; turn it off to feed in a recording")
	f.BoolVar(&c.afresh, "afresh", false, "drop saved state that cannot be used, as after a change of spec")
	if err := f.Parse(args); err != nil {
		return c, err
	}
	switch {
	case f.NArg() > 0:
		return c, fmt.Errorf("unexpected argument %q: a spec goes after -spec", f.Arg(0))
	case min(c.partitions, c.replicas, c.maxDevices) < 1:
		return c, errors.New("-partitions, -replicas and -max-devices must be at least 1")
	case min(c.lease, c.turn) < 100*time.Millisecond:
		return c, errors.New("-lease and -turn must be at least 100ms")
	case c.specFile != "" && c.url == "":
		return c, errors.New("-spec needs -nats: the simulation has only trucks")
	}
	return c, nil
}

func connect(cfg config) (*nats.Conn, error) {
	opts := []nats.Option{nats.Name("fleet"), nats.MaxReconnects(-1)}
	if cfg.creds != "" {
		opts = append(opts, nats.UserCredentials(cfg.creds))
	}
	if cfg.tlsCA != "" {
		opts = append(opts, nats.RootCAs(cfg.tlsCA))
	}
	if cfg.tlsCert != "" || cfg.tlsKey != "" {
		opts = append(opts, nats.ClientCert(cfg.tlsCert, cfg.tlsKey))
	}
	return nats.Connect(cfg.url, opts...)
}
