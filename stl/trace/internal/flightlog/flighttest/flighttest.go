// Package flighttest has what the tests of the readers of flight logs share.
package flighttest

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// A Source is that of a flight log.
type Source interface {
	trace.Source
	trace.Catalog
	trace.Warner
}

// Query returns the query for some numbers.
func Query(names ...string) trace.Query {
	var q trace.Query
	for _, name := range names {
		q.Signals = append(q.Signals, trace.Signal{Name: name})
	}
	return q
}

// Read returns the records of some signals up to any error, in the form `1.5s 7 "text" missing; 2s end`.
func Read(source trace.Source, names ...string) (string, error) {
	if _, err := source.Start(Query(names...)); err != nil {
		return "", err
	}
	var records []string
	for {
		record, err := source.Next()
		if errors.Is(err, io.EOF) {
			return strings.Join(records, "; "), nil
		}
		if err != nil {
			return strings.Join(records, "; "), err
		}
		records = append(records, describe(record))
	}
}

func describe(record *trace.Record) string {
	words := []string{fmt.Sprintf("%vs", float64(record.Time.UnixMicro())/1e6)}
	for _, sample := range record.Samples {
		switch sample.Kind {
		case trace.Number:
			words = append(words, fmt.Sprint(sample.Number))
		case trace.Text:
			words = append(words, fmt.Sprintf("%q", sample.Text))
		case trace.Missing:
			words = append(words, "missing")
		}
	}
	if len(record.Samples) == 0 {
		words = append(words, "end")
	}
	return strings.Join(words, " ")
}

// Expect fails the test unless [Read] gives want. The warnings must have warning in them, or be none if that is "".
func Expect(t *testing.T, source Source, names []string, want, warning string) {
	t.Helper()
	got, err := Read(source, names...)
	if err != nil || got != want {
		t.Errorf("got %s, error %v\nwant %s", got, err, want)
	}
	warnings := strings.Join(source.Warnings(), "\n")
	if !strings.Contains(warnings, warning) || warning == "" && warnings != "" {
		t.Errorf("the warnings are %q, want %q", warnings, warning)
	}
}

// ExpectError fails the test unless reading ends with an error that names an offset and a cause.
func ExpectError(t *testing.T, source trace.Source, names []string, offset int, cause string) {
	t.Helper()
	_, err := Read(source, names...)
	place := fmt.Sprintf("offset %d: ", offset)
	if err == nil || !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got the error %v, want %s… %s", err, place, cause)
	}
}

// Drain reads a log to its end, and returns the count of its records.
func Drain(tb testing.TB, source trace.Source, names ...string) (count int) {
	tb.Helper()
	_, err := source.Start(Query(names...))
	for err == nil {
		_, err = source.Next()
		count++
	}
	if !errors.Is(err, io.EOF) {
		tb.Fatal(err)
	}
	return count - 1
}

// CheckPromises reads every signal of a log that may have any bytes. It fails the test if
// the samples of a signal are out of order, or if a log that is read whole lacks its last record.
func CheckPromises(t *testing.T, open func() Source) {
	t.Helper()
	catalog := open()
	_, _ = Read(catalog) // The names before an error will do.
	names := catalog.Names()
	for _, name := range names {
		if !catalog.Has(name) {
			t.Fatalf("%q is listed, but not found", name)
		}
	}

	source := open()
	if _, err := source.Start(Query(names...)); err != nil {
		return
	}
	lastTimes := make([]time.Time, len(names))
	var latest time.Time
	sawEnd := false
	for {
		record, err := source.Next()
		if errors.Is(err, io.EOF) && !sawEnd {
			t.Fatal("no record marks the end")
		}
		if err != nil {
			return
		}
		if record.Time.After(latest) {
			latest = record.Time
		}
		sawEnd = len(record.Samples) == 0 && record.Time.Equal(latest)
		for _, sample := range record.Samples {
			if record.Time.Before(lastTimes[sample.Signal]) {
				t.Fatalf("%q is out of order at %v", names[sample.Signal], record.Position)
			}
			lastTimes[sample.Signal] = record.Time
		}
	}
}
