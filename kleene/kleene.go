// Package kleene is Kleene's strong three-valued logic: True, False, and
// Unknown for what cannot be told yet.
//
// An operation gives True or False exactly when it would give that answer
// whichever way each Unknown operand turned out.
package kleene

import "fmt"

// A Value is True, False or Unknown. The zero Value is Unknown.
type Value uint8

// The three values, which print as U, T and F. They are 0, 1 and 2, so True
// and False each have a bit of their own. The observers rely on that.
const (
	Unknown Value = iota
	True
	False
)

// Of returns True for true, and False for false.
func Of(b bool) Value {
	if b {
		return True
	}
	return False
}

// IsTrue reports whether v is known to hold.
func (v Value) IsTrue() bool { return v == True }

// IsFalse reports whether v is known not to hold.
func (v Value) IsFalse() bool { return v == False }

// IsUnknown reports whether v is neither True nor False.
func (v Value) IsUnknown() bool { return v == Unknown }

// Not swaps True and False, and leaves Unknown.
func (v Value) Not() Value {
	switch v {
	case True:
		return False
	case False:
		return True
	default:
		return Unknown
	}
}

// And is False if either operand is, True if both are, and otherwise Unknown.
func (v Value) And(w Value) Value {
	switch {
	case v == False || w == False:
		return False
	case v == True && w == True:
		return True
	default:
		return Unknown
	}
}

// Or is True if either operand is, False if both are, and otherwise Unknown.
func (v Value) Or(w Value) Value { return v.Not().And(w.Not()).Not() }

// Implies is v.Not().Or(w), so Unknown implies Unknown is Unknown.
func (v Value) Implies(w Value) Value { return v.Not().Or(w) }

// String returns "T", "F" or "U".
func (v Value) String() string {
	switch v {
	case True:
		return "T"
	case False:
		return "F"
	default:
		return "U"
	}
}

// MarshalText returns "T", "F" or "U".
func (v Value) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads "T", "F" or "U", and refuses any other text.
func (v *Value) UnmarshalText(text []byte) error {
	for _, candidate := range []Value{True, False, Unknown} {
		if string(text) == candidate.String() {
			*v = candidate
			return nil
		}
	}
	return fmt.Errorf("kleene: %q is not T, F or U", text)
}
