package memory

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

const (
	// DefaultLimit stops a mistyped bound from taking the machine's memory.
	DefaultLimit = 256 << 20
	// highestLimit is the most that any limit allows. Past it, make would panic or the process would die.
	highestLimit = min(math.MaxInt, 1<<40)
)

// ErrLimit is observer.ErrMemoryLimit. Every [LimitError] wraps it.
var ErrLimit = errors.New("over the memory limit")

// A LimitError says what went over the memory limit. It keeps the advice to raise the limit apart
// from the rest, because a program raises it with an option and the user of a command with a flag.
type LimitError struct {
	Limit    int64  // The limit, in bytes.
	Cause    string // What needs the memory, and how to make it need less.
	CanRaise bool   // Whether a higher limit would help, and the user has a way to set one.
	Option   string // What the user calls that way, such as "-memory". If empty, it is "WithMemoryLimit".
}

// Error puts the parts together. Set them before the error is wrapped, since a wrapper may keep the text.
func (e *LimitError) Error() string {
	message := fmt.Sprintf("%v of %s: %s", ErrLimit, Size(e.Limit), e.Cause)
	if e.CanRaise {
		message += ", or raise the limit with " + cmp.Or(e.Option, "WithMemoryLimit")
	}
	return message
}

// Unwrap returns [ErrLimit].
func (e *LimitError) Unwrap() error { return ErrLimit }

// CheckLimit refuses a limit that nothing could meet.
func CheckLimit(limit int64) error {
	if limit <= 0 {
		return fmt.Errorf("the memory limit must be above 0, not %d", limit)
	}
	return nil
}

// Check returns a [LimitError] if the subject, such as "the formula", needs too many bytes.
func Check(subject string, need, limit int64) error {
	switch {
	case need > highestLimit:
		return Over(limit, subject+" needs more than "+Size(highestLimit)+", which no limit allows; narrow its windows")
	case need > limit:
		return &LimitError{Limit: limit, Cause: subject + " needs " + Size(need) + "; narrow its windows", CanRaise: true}
	default:
		return nil
	}
}

// TooMany returns the [LimitError] for a subject whose plan is full.
func TooMany(subject string, limit int64) error {
	return &LimitError{Limit: limit, Cause: subject + " has too many operators to build; split it", CanRaise: true}
}

// Over returns a [LimitError] that does not advise a higher limit.
func Over(limit int64, cause string) error {
	return &LimitError{Limit: limit, Cause: cause}
}
