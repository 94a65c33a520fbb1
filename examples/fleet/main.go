// Fleet checks a spec on the samples of many devices, and publishes alarms. It runs on NATS
// JetStream, which spreads the devices over any number of workers and outlives the loss of one.
//
// With no arguments it simulates a fleet on an embedded server. With -nats URL it is one worker.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/worker"
)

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

// run does what the arguments ask for: the demo, one command, or the work of a worker.
func run(ctx context.Context, args []string, out io.Writer, log *slog.Logger) error {
	cfg, err := parseFlags(args)
	if err != nil {
		return err
	}
	w := worker.New(cfg.worker, log)
	if cfg.metricsAddress != "" {
		server, err := serve(cfg.metricsAddress, w.Handler(), log)
		if err != nil {
			return err
		}
		defer func() { _ = server.Close() }()
	}
	if cfg.login.url == "" {
		return demo(ctx, w, cfg.broker, out)
	}

	conn, err := connect(cfg.login, log)
	if err != nil {
		return fmt.Errorf("connecting to NATS: %w", err)
	}
	defer conn.Close()
	switch {
	case cfg.command.Device != "":
		return withBroker(ctx, conn, cfg.broker, log, func(ctx context.Context, b *broker.Broker) error {
			return b.PublishCommand(ctx, cfg.key, cfg.command)
		})
	case cfg.worker.Proposal.Insist: // That is -apply.
		return withBroker(ctx, conn, cfg.broker, log, w.Propose)
	}
	if err := withBroker(ctx, conn, cfg.broker, log, w.Join); err != nil {
		return err
	}
	return w.Run(ctx)
}

// withBroker opens the fleet's streams and does a task on them.
// It tries for a while, since JetStream does not answer during an election.
func withBroker(ctx context.Context, conn *nats.Conn, options broker.Options, log *slog.Logger,
	task func(context.Context, *broker.Broker) error,
) error {
	const mostAttempts = 10
	for attempt := 1; ; attempt++ {
		b, err := broker.Open(ctx, conn, options)
		if err == nil {
			err = task(ctx, b)
		}
		if err == nil || errors.Is(err, broker.ErrNeedsOperator) || attempt == mostAttempts || ctx.Err() != nil {
			return err
		}
		log.Warn("JetStream is not ready", "error", err)
		worker.Pause(ctx, time.Second)
	}
}

// serve starts the server of -metrics. The caller must close it.
func serve(address string, handler http.Handler, log *slog.Logger) (*http.Server, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("-metrics: %w", err)
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = server.Serve(listener) }()
	log.Info("serving metrics", "address", listener.Addr())
	return server, nil
}
