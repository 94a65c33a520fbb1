package source

import "sync"

// A keyTable numbers the keys from 0, as they first occur.
type keyTable struct {
	numbers map[string]int

	mutex sync.Mutex // It guards names, which the judge may ask for while later rows are being read.
	names []string
}

func (t *keyTable) number(name string) int {
	if number, ok := t.numbers[name]; ok {
		return number
	}
	if t.numbers == nil {
		t.numbers = map[string]int{}
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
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
	s.keys.mutex.Lock()
	defer s.keys.mutex.Unlock()
	return s.keys.names[number]
}
