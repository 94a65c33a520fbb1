package message

import (
	"bytes"
	"unicode/utf8"
)

// This file is only for speed: package json would take a third of a worker's time.
//
// A sample is plain if it has no other fields than its three, no escapes in its strings, and no list or object as
// a signal's value. Anything else, and every error, is left to package json. A test shows that the two agree.

// decodePlain replaces s with the sample in data, and reports whether that was plain and valid.
func (s *Sample) decodePlain(data []byte) bool {
	*s = Sample{Signals: s.Signals[:0]}
	in := scanner{rest: data}
	valid := in.object(func(name []byte) bool {
		switch string(name) {
		case "device":
			text, ok := in.text()
			s.Device = string(text)
			return ok
		case "time":
			text, ok := in.text()
			return ok && s.Time.UnmarshalText(text) == nil
		case "signals":
			return in.object(func(name []byte) bool {
				value, ok := in.scalar()
				s.Signals = append(s.Signals, Signal{Name: name, Value: value})
				return ok
			})
		default:
			return false
		}
	})
	in.skipSpace()
	return valid && len(in.rest) == 0 && utf8.Valid(data)
}

// A scanner reads plain JSON. Each method moves past what it was asked for, and reports whether that was there.
type scanner struct{ rest []byte }

// object reads an object that is not empty. It calls readValue after each name.
func (s *scanner) object(readValue func(name []byte) bool) bool {
	if !s.punctuation('{') {
		return false
	}
	for {
		name, ok := s.text()
		if !ok || !s.punctuation(':') || !readValue(name) {
			return false
		}
		if !s.punctuation(',') {
			return s.punctuation('}')
		}
	}
}

// text reads a string with no escapes, and returns what is between its quotes.
func (s *scanner) text() ([]byte, bool) {
	if !s.punctuation('"') {
		return nil, false
	}
	for i, c := range s.rest {
		if c == '"' {
			text := s.rest[:i]
			s.rest = s.rest[i+1:]
			return text, true
		}
		if c == '\\' || c < ' ' {
			break
		}
	}
	return nil, false
}

// scalar reads a string, a number, true, false or null, and returns it as it is written.
func (s *scanner) scalar() ([]byte, bool) {
	s.skipSpace()
	start := s.rest
	var ok bool
	if bytes.HasPrefix(start, []byte(`"`)) {
		_, ok = s.text()
	} else {
		ok = s.take("true") || s.take("false") || s.take("null") || s.number()
	}
	return start[:len(start)-len(s.rest)], ok
}

func (s *scanner) number() bool {
	s.take("-")
	if !s.take("0") && !s.digits() {
		return false
	}
	if s.take(".") && !s.digits() {
		return false
	}
	if !s.take("e") && !s.take("E") {
		return true
	}
	if !s.take("+") {
		s.take("-")
	}
	return s.digits()
}

func (s *scanner) digits() bool {
	count := 0
	for count < len(s.rest) && '0' <= s.rest[count] && s.rest[count] <= '9' {
		count++
	}
	s.rest = s.rest[count:]
	return count > 0
}

// take reads the given bytes.
func (s *scanner) take(word string) bool {
	if len(s.rest) < len(word) || string(s.rest[:len(word)]) != word {
		return false
	}
	s.rest = s.rest[len(word):]
	return true
}

// punctuation reads a byte that may have space before it.
func (s *scanner) punctuation(c byte) bool {
	s.skipSpace()
	if len(s.rest) == 0 || s.rest[0] != c {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *scanner) skipSpace() {
	for len(s.rest) > 0 && (s.rest[0] == ' ' || s.rest[0] == '\n' || s.rest[0] == '\r' || s.rest[0] == '\t') {
		s.rest = s.rest[1:]
	}
}
