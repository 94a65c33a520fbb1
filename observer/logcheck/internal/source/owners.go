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

// stem returns the name of a file without its folder and its endings: gps for logs/gps.csv.gz.
func stem(path string) string {
	name := filepath.Base(path)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	if bare := strings.TrimSuffix(name, filepath.Ext(name)); bare != "" {
		return bare
	}
	return name
}

// spellings returns the names that a signal may have in this log.
func (r *reader) spellings(signal string) []string {
	if name, ok := strings.CutPrefix(signal, r.stem+"."); ok && r.stem != "" && name != "" {
		return []string{signal, name}
	}
	return []string{signal}
}

// spellingsFound returns the spellings of a signal that the log has shown so far.
func (r *reader) spellingsFound(signal string) []string {
	catalog, ok := r.source.(trace.Catalog)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(r.spellings(signal), func(name string) bool { return !catalog.Has(name) })
}

// claim makes this log the owner of a signal, unless another is.
func (r *reader) claim(signal int) error {
	owner := r.set.owners[signal]
	if owner == nil || owner == r {
		r.set.owners[signal] = r
		return nil
	}
	name := r.set.layout.Signals[signal].Name
	cure := "rename one file, so that STEM.name tells them apart"
	if owner.stem != r.stem {
		cure = fmt.Sprintf("write %v or %v", stl.Signal(owner.stem+"."+name), stl.Signal(r.stem+"."+name))
	}
	return fmt.Errorf("%q is in both %s and %s: %s", name, owner.name, r.name, cure)
}

// checkHeaders finds, before any row is judged, a signal that two logs have or that none can have.
func (s *Set) checkHeaders() error {
	if s.layout.isLong() {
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

// claimColumns claims the signals that the log has shown so far.
func (r *reader) claimColumns() error {
	for i, signal := range r.set.layout.Signals {
		found := r.spellingsFound(signal.Name)
		if len(found) > 1 {
			return fmt.Errorf("%s: %q could be the column of that name or %q: rename the file", r.name, found[0], found[1])
		}
		if len(found) == 1 {
			if err := r.claim(i); err != nil {
				return err
			}
		}
	}
	return nil
}

// LogOf returns the index of the log that has given a sample of a signal.
func (s *Set) LogOf(signal int) int {
	if !s.several {
		return 0
	}
	return s.owners[signal].row.Log
}

// IdleLogs returns the names of the logs, among several, that own no signal.
func (s *Set) IdleLogs() []string {
	var names []string
	for _, r := range s.readers {
		if s.several && !slices.Contains(s.owners, r) {
			names = append(names, r.name)
		}
	}
	return names
}
