package logcheck

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/tristl/tristl/observer/logcheck/internal/listing"
)

// A Listing has the signals of a log, each with its rate, its count and its range.
type Listing struct {
	found listing.Listing
}

// List reads a whole log, to show what a spec could be written about. It takes the options that say how to read one.
// A log that is live is first read into memory. A [Source] cannot be listed, since it can be started only once.
//
// At a fault in the rows, List returns the error together with a listing of the rows so far.
func List(ctx context.Context, log Log, opts ...Option) (*Listing, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if err := checkLogs([]Log{log}); err != nil {
		return nil, err
	}
	if log.isSource() {
		return nil, fmt.Errorf("%s: a Source cannot be listed", log.name)
	}
	inputs, err := openInputs(ctx, []Log{log}, s.progress)
	if err != nil {
		return nil, err
	}
	defer inputs.close()

	open := func() io.Reader { return inputs.fromStart()[0].Open() }
	if inputs.live() {
		content, err := io.ReadAll(io.LimitReader(open(), s.memory+1))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", log.name, err)
		}
		if int64(len(content)) > s.memory {
			return nil, fmt.Errorf("%s is too long to keep in memory: save it to a file, or raise %s",
				log.name, s.names.Memory)
		}
		open = func() io.Reader { return bytes.NewReader(content) }
	}

	found, err := listing.Read(log.name, open, s.layout(nil))
	if err != nil {
		err = fmt.Errorf("%s: %w", log.name, err)
	}
	if len(found.Signals) == 0 && err != nil {
		return nil, err
	}
	return &Listing{found: found}, err
}

// WriteText writes a table with a row for each signal, whose name is written as in a spec.
func (l *Listing) WriteText(w io.Writer) error { return l.found.WriteText(w) }

// WriteJSON writes the listing as one JSON object on one line.
func (l *Listing) WriteJSON(w io.Writer) error { return l.found.WriteJSON(w) }
