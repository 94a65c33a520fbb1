package memory

import (
	"errors"
	"fmt"
	"math"
)

const (
	// DefaultLimit stops a mistyped bound from taking the machine's memory.
	DefaultLimit = 256 << 20
	// addressable is the most that any limit allows. Past it, make would panic or the process die.
	addressable = min(math.MaxInt, 1<<40)

	raise = ", or raise the limit with WithMemoryLimit"
)

// ErrLimit is observer.ErrMemoryLimit.
var ErrLimit = errors.New("over the memory limit")

// A Need is some bytes: those that all runs of a program share, and those of each run.
type Need struct{ Shared, Own int64 }

// Plus returns both needs together.
func (n Need) Plus(m Need) Need { return Need{Sum(n.Shared, m.Shared), Sum(n.Own, m.Own)} }

// Total returns the bytes of a program and one run.
func (n Need) Total() int64 { return Sum(n.Shared, n.Own) }

// Of returns the size of n values, and stops at the largest int64.
func Of[T any, N int | int64](n N) int64 {
	return min(int64(n), math.MaxInt64/sizeOf[T]()) * sizeOf[T]()
}

// CheckLimit refuses a limit that nothing could meet.
func CheckLimit(limit int64) error {
	if limit <= 0 {
		return fmt.Errorf("the memory limit must be above 0, not %d", limit)
	}
	return nil
}

// Check returns an ErrLimit if what is named, such as "the formula", needs too many bytes.
func Check(what string, need, limit int64) error {
	switch {
	case need > addressable:
		return Over(limit, what+" needs more than "+Size(addressable)+", which no limit allows; narrow its windows")
	case need > limit:
		return Over(limit, what+" needs "+Size(need)+"; narrow its windows"+raise)
	default:
		return nil
	}
}

// TooMany returns the ErrLimit of a plan that is full.
func TooMany(what string, limit int64) error {
	return Over(limit, what+" has too many operators to build; split it"+raise)
}

// Over returns an ErrLimit with its cause.
func Over(limit int64, cause string) error {
	return fmt.Errorf("%w of %s: %s", ErrLimit, Size(limit), cause)
}

// Size writes bytes for a message. It rounds up, so that a limit of the size printed is enough.
func Size(bytes int64) string {
	if bytes < 1<<20 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	size, unit := float64(bytes)/(1<<20), "MiB"
	if size >= 1<<10 {
		size, unit = size/(1<<10), "GiB"
	}
	return fmt.Sprintf("%v %s", math.Ceil(size*10)/10, unit)
}
