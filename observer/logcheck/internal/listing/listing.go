// Package listing sums up each signal of a log: how many samples it has, how fast they come, and their range.
package listing

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A Listing has the signals of one log, in the log's order.
type Listing struct {
	Log      string
	Signals  []Signal
	Warnings []string
}

// mostTexts is how many different texts of a signal are kept.
const mostTexts = 5

// A Signal sums up the samples of one signal.
type Signal struct {
	Name    string
	Count   int64 // So many samples have a value.
	Missing int64 // So many say that there is none.

	Min, Max  float64  // Min is above Max if no sample is a number.
	Texts     []string // These are the first few that differ.
	MoreTexts bool

	earliest, latest time.Time
}

// Rate returns the samples a second, from the first to the last. It returns 0 if that is not known.
func (s *Signal) Rate() float64 {
	span := s.latest.Sub(s.earliest)
	if span <= 0 {
		return 0
	}
	return float64(s.Count+s.Missing-1) / span.Seconds()
}

func (s *Signal) add(sample *trace.Sample, at time.Time) {
	isFirst := s.Count+s.Missing == 0
	if isFirst || at.Before(s.earliest) {
		s.earliest = at
	}
	if isFirst || at.After(s.latest) {
		s.latest = at
	}
	switch {
	case sample.Kind == trace.Number && !math.IsNaN(sample.Number):
		s.Count++
		s.Min = min(s.Min, sample.Number)
		s.Max = max(s.Max, sample.Number)
	case sample.Kind == trace.Text && sample.Text != "":
		s.Count++
		s.addText(sample.Text)
	default:
		s.Missing++
	}
}

func (s *Signal) addText(text string) {
	switch {
	case slices.Contains(s.Texts, text):
	case len(s.Texts) < mostTexts:
		s.Texts = append(s.Texts, text)
	default:
		s.MoreTexts = true
	}
}

// Read reads a log twice: for its names, and then for their samples. Each call of open gives it from its first byte.
// At a fault, Read also returns what it has found so far.
func Read(name string, open func() io.Reader, layout source.Layout) (Listing, error) {
	listing := Listing{Log: name}
	query := layout.Query()
	names, err := readNames(open, layout)
	if err != nil {
		return listing, err
	}

	log := layout.NewSource(open())
	use := trace.AsPresence
	if _, isText := log.(*trace.TextLog); isText {
		use = trace.AsFound // Only the cells of a text log have no type of their own.
	}
	for i, name := range names {
		// One name is required, since that is how the header of a table is told from the lines above it.
		query.Signals = append(query.Signals, trace.Signal{Name: name, As: use, Optional: i > 0, Sparse: true})
		listing.Signals = append(listing.Signals, Signal{Name: name, Min: math.Inf(1), Max: math.Inf(-1)})
	}
	info, err := log.Start(query)
	if err == nil {
		err = listing.addSamples(log)
	} else if !errors.Is(err, trace.ErrNoRecords) {
		return Listing{}, err
	}
	if warner, ok := log.(trace.Warner); ok {
		listing.Warnings = warner.Warnings()
	}
	if column := source.LikelyTime(log); column != "" && !info.Timed {
		listing.Warnings = append(listing.Warnings,
			fmt.Sprintf("for the rates, give the column %.40q to %s", column, layout.Names.Time))
	}
	return listing, err
}

// readNames reads a log for as long as it may show new names. It leaves a fault in the rows for the second reading.
func readNames(open func() io.Reader, layout source.Layout) ([]string, error) {
	query := layout.Query()
	if header := layout.LikeliestHeader(open()); len(header) > 0 {
		query.Signals = []trace.Signal{{Name: header[0], As: trace.AsPresence}}
	}
	log := layout.NewSource(open())
	_, err := log.Start(query)
	if err != nil && !errors.Is(err, trace.ErrNoRecords) {
		return nil, err
	}
	catalog, ok := log.(trace.Catalog)
	if !ok {
		return nil, errors.New("its format does not tell its names")
	}
	for err == nil && !catalog.Complete() {
		_, err = log.Next()
	}
	return catalog.Names(), nil
}

func (l *Listing) addSamples(log trace.Source) error {
	for {
		record, err := log.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		for i := range record.Samples {
			sample := &record.Samples[i]
			l.Signals[sample.Signal].add(sample, record.Time)
		}
	}
}
