package source

// A keyTable numbers the keys from 0, as they first occur.
type keyTable struct {
	names   []string
	numbers map[string]int
}

func (t *keyTable) number(name string) int {
	if number, ok := t.numbers[name]; ok {
		return number
	}
	if t.numbers == nil {
		t.numbers = map[string]int{}
	}
	number := len(t.names)
	t.names = append(t.names, name)
	t.numbers[name] = number
	return number
}

// KeyName returns the text of the key with a number, or "" if there is no such key.
func (s *Set) KeyName(number int) string {
	if s.layout.KeyColumn == "" || number == NoKey {
		return ""
	}
	return s.keys.names[number]
}
