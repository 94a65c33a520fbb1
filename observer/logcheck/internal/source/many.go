package source

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tristl/tristl/stl/trace"
)

// Up to manyLogs logs are each asked for every signal. With more, each file is first read for
// its names. Otherwise a thousand files with a signal each would keep room for a million signals.
const manyLogs = 16

// requestsThatAreMet reads a file until it is certain which requests it can meet, and returns those.
// At a fault it returns all, since the fault is reported when the file is read again.
func (s *Set) requestsThatAreMet(log Log) []request {
	header := s.layout.NewSource(log.Open())
	_, err := header.Start(s.query(nil))
	if catalog, ok := header.(trace.Catalog); ok && err == nil && catalog.Complete() {
		return metBy(catalog, s.requestsFor(log, s.likelySignals(log, catalog)))
	}

	requests := s.requestsFor(log, s.allSignals())
	whole := s.layout.NewSource(log.Open())
	_, err = whole.Start(s.query(requests))
	for err == nil {
		_, err = whole.Next()
	}
	if catalog, ok := whole.(trace.Catalog); ok && errors.Is(err, io.EOF) {
		return metBy(catalog, requests)
	}
	return requests
}

// metBy returns the requests whose names a catalog has.
func metBy(catalog trace.Catalog, requests []request) []request {
	var met []request
	for _, request := range requests {
		if catalog.Has(request.name) {
			met = append(met, request)
		}
	}
	return met
}

// likelySignals returns, in order, some signals among which are all that a complete catalog has.
// For a text table it looks them up by its columns, since to try each signal in each file takes quadratic time.
func (s *Set) likelySignals(log Log, catalog trace.Catalog) []int {
	if _, isText := catalog.(*trace.TextLog); !isText {
		return s.allSignals()
	}
	if s.byOutline == nil {
		s.byOutline = map[string][]int{}
		for i, signal := range s.layout.Signals {
			key := outline(signal.Name)
			s.byOutline[key] = append(s.byOutline[key], i)
		}
	}
	var signals []int
	prefix := s.prefixOf(log.Name)
	for _, column := range catalog.Names() {
		shared := strings.TrimSuffix(column, "#1") // Columns that share a name are listed as x#1, x#2 and so on.
		for _, name := range []string{column, shared, prefix + column, prefix + shared} {
			signals = append(signals, s.byOutline[outline(name)]...)
		}
	}
	slices.Sort(signals)
	return slices.Compact(signals)
}

// outline returns what all spellings of a table's column have in common: its digits and its letters,
// without case or accents.
func outline(name string) string {
	keep := func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}
	return strings.Map(keep, norm.NFD.String(name))
}
