package terms

import "github.com/tristl/tristl/observer/internal/memory"

// A Feed reads the signals of a sample into the values of one run. It is a linked
// list, since a loop over slices would have more variables to reload after each call.
type Feed[S any] struct {
	read  func(S) float64
	value *float64
	next  *Feed[S]
}

// NewFeed returns the Feed of as many of the first signals as there are values. That of none is nil.
func NewFeed[S any](readers *Readers[S], values []float64) *Feed[S] {
	links := make([]Feed[S], len(values))
	var next *Feed[S]
	for slot := len(links) - 1; slot >= 0; slot-- {
		links[slot] = Feed[S]{read: readers.Values[slot], value: &values[slot], next: next}
		next = &links[slot]
	}
	return next
}

// FeedBytes returns the size of a Feed of so many signals.
func FeedBytes[S any](signals int) int64 { return memory.Of[Feed[S]](signals) }

// Read reads a sample. Inlined, its loop would have to reload the variables of its caller too.
//
//go:noinline
func (f *Feed[S]) Read(sample S) {
	for ; f != nil; f = f.next {
		*f.value = f.read(sample)
	}
}
