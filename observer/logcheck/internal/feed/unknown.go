package feed

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Has reports whether a signal of that name would be found in the rows so far.
func (f *Feed) Has(name string) bool {
	return slices.ContainsFunc(f.logs, func(r *reader) bool {
		return slices.ContainsFunc(r.spellings(name), func(name string) bool {
			return r.others[name] || !f.layout.Long() && r.rows.Has(name)
		})
	})
}

// unknownSignals names every signal that no log has. Package trace does so for a plain log.
func (f *Feed) unknownSignals() error {
	if len(f.logs) == 1 && !f.layout.Long() {
		return nil
	}
	var unknown, known []string
	for i, s := range f.layout.Signals {
		if f.owners[i] == nil && !f.Has(s.Name) {
			unknown = append(unknown, s.Name)
		}
	}
	if len(unknown) == 0 {
		return nil
	}
	for _, r := range f.logs {
		names := r.rows.Names()
		if f.layout.Long() {
			names = slices.Collect(maps.Keys(r.others))
		}
		for _, name := range names {
			if r.stem != "" && strings.Contains(unknown[0], ".") {
				name = r.stem + "." + name
			}
			known = append(known, name)
		}
	}
	where := f.logs[0].name
	if len(f.logs) > 1 {
		where = fmt.Sprintf("in the %d logs", len(f.logs))
	}
	return fmt.Errorf("%s: no signal is called %s%s", where, list(unknown), suggest(unknown[0], known))
}

// suggest lists the known names, those that resemble a wanted one first.
func suggest(wanted string, known []string) string {
	if len(known) == 0 {
		return ""
	}
	parts := strings.Split(strings.ToLower(wanted), ".")
	slices.Sort(known)
	ranks := make([][]string, 2*len(parts)+1)
	for _, name := range slices.Compact(known) {
		rank, lower := 2*len(parts), strings.ToLower(name)
		for _, part := range parts {
			if strings.Contains(lower, part) {
				rank--
			}
			if slices.Contains(strings.Split(lower, "."), part) {
				rank--
			}
		}
		ranks[rank] = append(ranks[rank], name)
	}
	return "; there are " + list(slices.Concat(ranks...))
}

func list(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.80q", name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// Idle returns the logs, among several, that have given no signal.
func (f *Feed) Idle() (names []string) {
	for _, r := range f.logs {
		if r.stem != "" && !slices.Contains(f.owners, r) {
			names = append(names, r.name)
		}
	}
	return names
}

// withLongHint adds advice to an error that lists the columns of what looks like a long table.
func (l *Layout) withLongHint(err error) error {
	text := strings.ToLower(err.Error())
	if l.Long() || !strings.Contains(text, "the columns are") || !strings.Contains(text, `value"`) {
		return err
	}
	return fmt.Errorf("%w; if each row has a name and a value, give their columns to -long", err)
}

// nearMisses warns of names in a long table that differ from a signal's only in letter case.
func (r *reader) nearMisses() (warnings []string) {
	wanted := map[string]string{}
	for name := range r.named {
		wanted[strings.ToLower(name)] = name
	}
	for _, name := range slices.Sorted(maps.Keys(r.others)) {
		if signal, ok := wanted[strings.ToLower(name)]; ok {
			warnings = append(warnings, fmt.Sprintf("the rows named %q are not read as %q: under -long, letter case counts", name, signal))
		}
	}
	return warnings
}
