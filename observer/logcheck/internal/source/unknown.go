package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace"
)

// namesListed is the most names that an error lists.
const namesListed = 20

// Has reports whether a signal of that name would be found in what the logs have shown so far.
func (s *Set) Has(name string) bool {
	for _, r := range s.readers {
		bare, hasStem := cutStem(name, r.prefix)
		if r.has(name) || hasStem && r.has(bare) {
			return true
		}
	}
	return false
}

// findsUnknownSignals reports whether it falls to the set to find a signal that no log has.
// A source cannot know what other logs have, and names only the first that a long table lacks.
func (s *Set) findsUnknownSignals() bool {
	return s.several || s.layout.isLong() || s.layout.AllowAbsent
}

// Absent reports whether no log has shown the signal with an index.
// Of a source that is no [trace.Catalog], only its samples can show it, and the caller must ask those.
func (s *Set) Absent(signal int) bool {
	return s.owners[signal] == nil && !s.Has(s.layout.Signals[signal].Name) && !s.isOfBlankLog(signal)
}

// Nearest returns the name in the logs that was probably meant by one that they lack, or "".
func (s *Set) Nearest(name string) string {
	unknown := trace.UnknownNameError{Name: name, Known: s.knownNames(s.several && strings.Contains(name, "."))}
	return unknown.Nearest()
}

// CheckSignals returns an error that names every signal that no log has. Call it when the logs have ended.
func (s *Set) CheckSignals() error {
	if !s.findsUnknownSignals() || s.layout.AllowAbsent {
		return nil
	}
	var unknown []string
	for i, signal := range s.layout.Signals {
		if s.Absent(i) {
			unknown = append(unknown, signal.Name)
		}
	}
	if len(unknown) == 0 {
		return nil
	}

	where := s.LogName(0)
	if s.several {
		where = fmt.Sprintf("in the %d logs", len(s.readers))
	}
	message := fmt.Sprintf("%s: no signal is called %s", where, quoteList(unknown))
	withStems := s.several && strings.Contains(unknown[0], ".")
	if known := s.knownNames(withStems); len(known) > 0 {
		message += "; there are " + quoteList(byLikeness(known, unknown[0]))
	}
	if nearest := s.Nearest(unknown[0]); nearest != "" {
		message += fmt.Sprintf("; did you mean %.80q?", nearest)
	}
	return errors.New(message)
}

// knownNames returns the names in the logs, to suggest from. Of a long table, it leaves out those that are read.
func (s *Set) knownNames(withStems bool) []string {
	var known []string
	for _, r := range s.readers {
		catalog, ok := r.source.(trace.Catalog)
		if !ok {
			continue
		}
		isRead := map[string]bool{}
		for _, request := range r.requests {
			isRead[request.name] = s.layout.isLong()
		}
		for _, name := range catalog.Names() {
			if isRead[name] {
				continue
			}
			if withStems {
				name = r.prefix + name
			}
			known = append(known, name)
		}
	}
	return known
}

// byLikeness returns each name once, with those most like the wanted one first.
func byLikeness(names []string, wanted string) []string {
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	scores := make(map[string]int, len(names))
	for _, name := range names {
		scores[name] = likeness(strings.ToLower(name), strings.ToLower(wanted))
	}
	slices.SortStableFunc(names, func(a, b string) int { return scores[b] - scores[a] })
	return names
}

// likeness splits the wanted name at its dots. A name scores one for
// each part that it contains, and one more if it has that part whole.
func likeness(name, wanted string) int {
	score := 0
	for _, part := range strings.Split(wanted, ".") {
		if strings.Contains(name, part) {
			score++
		}
		if slices.Contains(strings.Split(name, "."), part) {
			score++
		}
	}
	return score
}

func quoteList(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), namesListed)] {
		quoted = append(quoted, fmt.Sprintf("%.80q", name))
	}
	if len(names) > namesListed {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-namesListed))
	}
	return strings.Join(quoted, ", ")
}

// withHint adds advice to the error for an unknown name, if the log has topics or looks like a long table.
func (r *reader) withHint(err error) error {
	l := &r.set.layout
	var unknown *trace.UnknownNameError
	if !errors.As(err, &unknown) {
		return err
	}
	if r.hasTopics() {
		return fmt.Errorf("%w (%s shows all names; to judge the rest of the spec without this one, give %s)",
			err, l.Names.List, l.Names.AllowAbsent)
	}
	if l.isLong() || unknown.Nearest() != "" {
		return err
	}
	listed := unknown.Known[:min(len(unknown.Known), namesListed)]
	endsInValue := func(name string) bool { return strings.HasSuffix(strings.ToLower(name), "value") }
	if !endsInValue(unknown.Name) && !slices.ContainsFunc(listed, endsInValue) {
		return err
	}
	return fmt.Errorf("%w; if each row has a name and a value, give their columns to %s", err, l.Names.Long)
}
