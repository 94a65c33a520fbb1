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

// stopOnInterrupt makes Ctrl-C end the reading, not the process, so that a
// pipe that never ends still gets its results. Call stop when it is read.
func stopOnInterrupt(source io.Reader) (_ io.Reader, stop func()) {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	r, w := io.Pipe()
	context.AfterFunc(interrupted, func() {
		stop() // a second Ctrl-C ends the process
		w.CloseWithError(errInterrupted)
	})
	go func() {
		_, err := io.Copy(w, source)
		if _, fromProcess := source.(*os.File); fromProcess && err == nil {
			select {
			case <-interrupted.Done():
			case <-time.After(signalDelay):
			}
		}
		if interrupted.Err() == nil {
			w.CloseWithError(err)
		}
	}()
	return r, stop
}
