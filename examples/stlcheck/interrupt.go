package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

var errInterrupted = errors.New("interrupted before the end")

// signalDelay is how long the end of a pipe waits for a signal. Ctrl-C also
// ends the program that writes the pipe, and often we hear of that first.
const signalDelay = 100 * time.Millisecond

// cancelOnInterrupt makes Ctrl-C end a context and not the process, so that a
// pipe that never ends still gets its results. Call stop when the logs are read.
func cancelOnInterrupt() (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	interrupted, stopListening := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(interrupted, func() {
		stopListening() // A second Ctrl-C ends the process.
		cancel(errInterrupted)
	})
	return ctx, stopListening
}

// A pipe reads what another process writes. Before it reports the end, it gives an interrupt the time to come.
type pipe struct {
	ctx  context.Context
	file io.Reader
}

func (p pipe) Read(b []byte) (int, error) {
	n, err := p.file.Read(b)
	if errors.Is(err, io.EOF) {
		select {
		case <-p.ctx.Done():
			return n, context.Cause(p.ctx)
		case <-time.After(signalDelay):
		}
	}
	return n, err
}
