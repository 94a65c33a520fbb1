package trace

import (
	"errors"

	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
)

// ErrNoRecords is in the error for a log that is well formed, but empty.
// A [Catalog] then still knows the names in its header, if it has one.
var ErrNoRecords = row.ErrNoRows

// An UnknownNameError says that a log lacks a signal or a column that a [Query] requires.
type UnknownNameError struct {
	Name  string
	Known []string // the names that the log has

	message string // a text log's own wording, which names the line
}

// Nearest returns the known name that was probably meant, or "" if none is near.
func (e *UnknownNameError) Nearest() string {
	nearest, _ := name.Nearest(e.Name, e.Known)
	return nearest
}

// Error names the signal, and then the nearest name or else the known ones.
func (e *UnknownNameError) Error() string {
	if e.message != "" {
		return e.message
	}
	unknown := name.UnknownError{Name: e.Name, Noun: "signal", Known: e.Known}
	return "no signal is called " + unknown.Error()
}

// exportError gives an error of the inner packages its public type, if it has one.
func exportError(err error) error {
	var unknown *name.UnknownError
	if errors.As(err, &unknown) {
		return &UnknownNameError{Name: unknown.Name, Known: unknown.Known, message: err.Error()}
	}
	return err
}
