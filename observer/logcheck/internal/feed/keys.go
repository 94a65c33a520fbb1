package feed

// keys numbers the texts of the key column.
type keys struct {
	names   []string
	numbers map[string]int
}

// Key returns the text of a row's key, or "" if the layout has none.
func (f *Feed) Key(number int) string {
	if f.layout.Key == "" {
		return ""
	}
	return f.keys.names[number]
}

// readKey leaves out a row that has no key, unless that would lose a sample.
func (r *reader) readKey() (keep bool, err error) {
	name, k := r.rows.Text(0), &r.feed.keys
	switch {
	case name == "" && len(r.row.Samples) > 0:
		return false, r.errorf("the row has samples but no key in %q", r.feed.layout.Key)
	case name == "":
		return false, nil
	}
	number, known := k.numbers[name]
	if !known {
		if k.numbers == nil {
			k.numbers = map[string]int{}
		}
		number = len(k.names)
		k.names, k.numbers[name] = append(k.names, name), number
	}
	r.row.Key = number
	return true, nil
}
