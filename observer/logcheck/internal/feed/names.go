package feed

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A long table may make up names for ever, so only some are remembered, to suggest from.
const (
	keptNames   = 4096
	longestName = 256
)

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

// claim notes that a signal is from this log, which no other may then have.
func (r *reader) claim(signal int) error {
	owner, name := r.feed.owners[signal], r.feed.layout.Signals[signal].Name
	switch {
	case owner == nil || owner == r:
		r.feed.owners[signal] = r
		return nil
	case owner.stem == r.stem:
		return fmt.Errorf("%q is in both %s and %s: rename one file, so that STEM.name tells them apart", name, owner.name, r.name)
	default:
		return fmt.Errorf("%q is in both %s and %s: write %s or %s", name, owner.name, r.name,
			Spell(owner.stem+"."+name), Spell(r.stem+"."+name))
	}
}

var bareName = regexp.MustCompile(`^[\pL_][\pL\pN_.]*(\[\d+\])*$`)

// Spell returns a signal's name as a spec writes it.
func Spell(name string) string {
	if bareName.MatchString(name) {
		return name
	}
	return "`" + name + "`"
}

// checkHeaders finds, among several tables, a name that two have or none has.
func (f *Feed) checkHeaders() error {
	if f.layout.Long() {
		return nil
	}
	final := true
	for _, r := range f.logs {
		if err := r.claimColumns(); err != nil {
			return err
		}
		if final = final && r.rows.IsTable(); r.rows.IsTable() {
			// A hundred logs would each be searched for the signals of all the others, in every row.
			r.cells = slices.DeleteFunc(r.cells, func(c cell) bool { return f.owners[c.signal] != r })
		}
	}
	if !final {
		return nil
	}
	return f.unknownSignals()
}

func (r *reader) claimColumns() error {
	for i, s := range r.feed.layout.Signals {
		switch found := slices.DeleteFunc(r.spellings(s.Name), func(name string) bool { return !r.rows.Has(name) }); len(found) {
		case 1:
			if err := r.claim(i); err != nil {
				return err
			}
		case 2:
			return fmt.Errorf("%s: %q could be the column of that name or %q: rename the file", r.name, found[0], found[1])
		}
	}
	return nil
}
