package source

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
)

// Among several logs, each signal comes from one, which is its owner. If two logs have a name,
// the spec tells them apart by the stem of the file: gps.z is the signal z of gps.csv.
// With keys, a signal has an owner under each, so there may be a file for each device.

// stem returns the name of a file without its folder and its endings: gps for logs/gps.csv.gz.
func stem(path string) string {
	name := filepath.Base(path)
	ending := filepath.Ext(name)
	switch strings.ToLower(ending) {
	case ".gz", ".zst", ".zstd":
		name = strings.TrimSuffix(name, ending)
	}
	if bare := strings.TrimSuffix(name, filepath.Ext(name)); bare != "" {
		return bare
	}
	return name
}

// prefixOf returns what a spec may write before the names of a log, or "" if the log is read alone.
func (s *Set) prefixOf(path string) string {
	if !s.several {
		return ""
	}
	return stem(path) + "."
}

// cutStem returns the name of a signal without a log's prefix. It returns false if the name has no such prefix.
func cutStem(signal, prefix string) (string, bool) {
	bare, ok := strings.CutPrefix(signal, prefix)
	return bare, ok && prefix != "" && bare != ""
}

// has reports whether the log has shown a name so far.
func (r *reader) has(name string) bool {
	catalog, ok := r.source.(trace.Catalog)
	return ok && catalog.Has(name)
}

// A series is the samples of one signal under one key.
type series struct{ key, signal int }

// claimSample makes this log the owner of a signal that it has a sample of, under the key of the row.
func (r *reader) claimSample(signal int) error {
	set := r.set
	if set.layout.KeyColumn == "" {
		return r.claim(signal)
	}
	id := series{key: r.row.Key, signal: signal}
	switch owner := set.keyOwners[id]; owner {
	case r:
		return nil
	case nil:
		set.keyOwners[id] = r
		return r.claim(signal)
	default:
		return fmt.Errorf("for %s %.80q, %w", set.layout.KeyColumn, set.KeyName(id.key), r.ambiguity(owner, signal))
	}
}

// claim makes this log the owner of a signal, unless another is. With keys, each may own it for some of them.
func (r *reader) claim(signal int) error {
	r.ownsSignal = true
	owner := r.set.owners[signal]
	switch {
	case owner == nil:
		r.set.owners[signal] = r
		return nil
	case owner == r || r.set.layout.KeyColumn != "":
		return nil
	default:
		return r.ambiguity(owner, signal)
	}
}

// ambiguity returns the error for a signal that another log has too.
func (r *reader) ambiguity(other *reader, signal int) error {
	name := r.set.layout.Signals[signal].Name
	cure := "rename one file, so that STEM.name tells them apart"
	if other.prefix != r.prefix {
		cure = fmt.Sprintf("write %v or %v", stl.Signal(other.prefix+name), stl.Signal(r.prefix+name))
	}
	return fmt.Errorf("%q is in both %s and %s: %s; or to check each log by itself, give %s",
		name, other.name, r.name, cure, r.set.layout.Names.Each)
}

// checkHeaders finds, before any row is judged, a signal that two logs have or that none can have.
func (s *Set) checkHeaders() error {
	if !s.several || s.layout.isLong() {
		return nil // The names of a long table are in its rows.
	}
	allNamesKnown := true
	for _, r := range s.readers {
		if err := r.claimColumns(); err != nil {
			return err
		}
		catalog, ok := r.source.(trace.Catalog)
		allNamesKnown = allNamesKnown && ok && catalog.Complete()
	}
	if allNamesKnown {
		return s.CheckSignals()
	}
	return nil
}

// columns returns the requests that the log has shown a name for so far, in the order of their signals.
func (r *reader) columns() []request {
	var found []request
	for _, request := range r.requests {
		if r.has(request.name) {
			found = append(found, request)
		}
	}
	return found
}

// claimColumns claims the signals that the log has shown so far.
func (r *reader) claimColumns() error {
	columns := r.columns()
	for i, column := range columns {
		if i > 0 && columns[i-1].signal == column.signal {
			return fmt.Errorf("%s: %q could be the column of that name or %q: rename the file",
				r.name, columns[i-1].name, column.name)
		}
		if err := r.claim(column.signal); err != nil {
			return err
		}
	}
	return nil
}

// isOneLogForEachKey reports whether there are keys, and every log has every signal.
// Each key then has all its rows in one log, which is as if that were read alone.
func (s *Set) isOneLogForEachKey() bool {
	lacksSignal := func(r *reader) bool { return !r.isEmpty && len(r.columns()) < len(s.layout.Signals) }
	return s.layout.KeyColumn != "" && !slices.ContainsFunc(s.readers, lacksSignal)
}

// IdleLogs returns the names of the logs, among several, that own no signal.
func (s *Set) IdleLogs() []string {
	var names []string
	for _, r := range s.readers {
		if s.several && !r.ownsSignal && !r.isEmpty {
			names = append(names, r.name)
		}
	}
	return names
}
