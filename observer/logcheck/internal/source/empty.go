package source

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/stl/trace"
)

// Among several logs, one may be empty: a file of events has no rows if none came.

// isBlank reports whether a log is empty, and has no header to name its signals either.
func (r *reader) isBlank() bool {
	catalog, ok := r.source.(trace.Catalog)
	return r.isEmpty && (!ok || len(catalog.Names()) == 0)
}

// isOfBlankLog reports whether a signal that no log has shown may be one of a blank log. Only an event may.
func (s *Set) isOfBlankLog(signal int) bool {
	return s.layout.Signals[signal].IsEvent && slices.ContainsFunc(s.empty, (*reader).isBlank)
}

// emptyLogWarnings tells of each empty log, unless its header shows that it is a file of events.
func (s *Set) emptyLogWarnings() []string {
	var warnings []string
	isNoEvent := func(column request) bool { return !s.layout.Signals[column.signal].IsEvent }
	for _, r := range s.empty {
		columns := r.columns()
		switch {
		case r.isBlank():
			warnings = append(warnings, fmt.Sprintf("%s is empty, so an event that no other log has is taken never "+
				"to have come: give the file a header, so that the names can be checked", r.name))
		case len(columns) == 0 || s.layout.KeyColumn != "" || slices.ContainsFunc(columns, isNoEvent):
			warnings = append(warnings, r.name+" has no rows")
		}
	}
	return warnings
}
