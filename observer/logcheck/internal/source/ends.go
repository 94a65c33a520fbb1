package source

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// This file keeps other errors from being taken for the end of a log. The rows so far could then pass for all.

// Interruption returns why a context has ended, or nil if it has not.
// A cause of io.EOF, as when another goroutine of an errgroup has returned that, is given as text only.
func Interruption(ctx context.Context) error {
	if ctx.Err() == nil {
		return nil
	}
	cause := context.Cause(ctx)
	if errors.Is(cause, io.EOF) {
		return fmt.Errorf("%w: %s", ctx.Err(), cause.Error())
	}
	return cause
}

// WithoutWrappedEOF takes the error of a user's reader or source, which ends with io.EOF itself.
// An error that only wraps io.EOF is a fault, such as a lost connection, and is given as text only.
func WithoutWrappedEOF(err error) error {
	if err != io.EOF && errors.Is(err, io.EOF) { //nolint:errorlint // The two must be told apart.
		return errors.New(err.Error())
	}
	return err
}
