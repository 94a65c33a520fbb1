package terms

import (
	"math"
	"sync"
)

// The released type observer.Signals is a map of functions that return a number, so a reader
// of text cannot be stored in it as it is. SetText therefore stores a wrapper, under a key that
// no formula can name, and Bind gets the reader back from the wrapper in three moves:
//
//  1. It opens the registry.
//  2. It calls the wrapper, which puts its reader in the registry and returns the entry's number.
//  3. It closes the registry, and looks up that number.
//
// The registry is empty between such calls, so it keeps nothing alive. Step never calls a wrapper.

// textSuffix makes the key of a wrapper. A signal's name cannot have a backquote.
const textSuffix = "`text"

// A textFunc is a reader of text.
type textFunc[S any] func(S) string

// anyTextFunc is a textFunc of any type of sample.
type anyTextFunc interface{ isTextFunc() }

func (textFunc[S]) isTextFunc() {}

// A textRegistry is where a wrapper hands over its reader.
type textRegistry struct {
	oneBind sync.Mutex // It is held from open to close, so that only one Bind uses the registry at a time.

	mutex   sync.Mutex              // It guards the fields below, since a user's code can call a wrapper at any time.
	entries map[float64]anyTextFunc // It is nil while the registry is closed.
	latest  float64                 // The number of the latest entry.
}

var registry textRegistry

// SetText adds a text signal to signals. A nil reader removes it.
func SetText[S any](signals map[string]func(S) float64, name string, read func(S) string) {
	if read == nil {
		delete(signals, name+textSuffix)
		return
	}
	signals[name+textSuffix] = func(S) float64 { return registry.add(textFunc[S](read)) }
}

// textReader returns the reader that SetText was given for a name, or nil.
func textReader[S any](signals map[string]func(S) float64, name string) func(S) string {
	wrapper := signals[name+textSuffix]
	if wrapper == nil {
		return nil
	}
	registry.oneBind.Lock()
	defer registry.oneBind.Unlock()
	registry.open()
	var noSample S
	number := wrapper(noSample)
	entries := registry.close()
	read, _ := entries[number].(textFunc[S])
	return read
}

func (r *textRegistry) open() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.entries = map[float64]anyTextFunc{}
}

// add returns the number of the new entry, or NaN if the registry is closed.
func (r *textRegistry) add(read anyTextFunc) float64 {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.entries == nil {
		return math.NaN()
	}
	r.latest++
	r.entries[r.latest] = read
	return r.latest
}

// close returns the entries that were added since open.
func (r *textRegistry) close() map[float64]anyTextFunc {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	entries := r.entries
	r.entries = nil
	return entries
}
