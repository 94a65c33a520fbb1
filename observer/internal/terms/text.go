package terms

import (
	"math"
	"sync"
)

// The type of observer.Signals has room only for functions that return a
// number. So a reader of text is wrapped in one, under a key that no formula
// can name, and Bind unwraps it by calling that once. Step never comes here.
const textSuffix = "`text"

// A parcel is a reader of text, whatever its type of sample.
type parcel interface{ isParcel() }

type textFunc[S any] func(S) string

func (textFunc[S]) isParcel() {}

// counter is where a wrapper hands over its parcel, if it is asked to.
var counter struct {
	sync.Mutex
	parcels map[float64]parcel // by ticket; nil while nobody is asking
	tickets float64
}

// asking lets one Bind at a time use the counter.
var asking sync.Mutex

// SetText adds a text signal to signals.
func SetText[S any](signals map[string]func(S) float64, name string, read func(S) string) {
	if read == nil {
		delete(signals, name+textSuffix)
		return
	}
	signals[name+textSuffix] = func(S) float64 {
		counter.Lock()
		defer counter.Unlock()
		if counter.parcels == nil {
			return math.NaN()
		}
		counter.tickets++
		counter.parcels[counter.tickets] = textFunc[S](read)
		return counter.tickets
	}
}

// textReader returns what SetText was given for a name, or nil.
func textReader[S any](signals map[string]func(S) float64, name string) func(S) string {
	wrapper := signals[name+textSuffix]
	if wrapper == nil {
		return nil
	}
	asking.Lock()
	defer asking.Unlock()
	swapParcels(map[float64]parcel{})
	var none S
	ticket := wrapper(none)
	read, _ := swapParcels(nil)[ticket].(textFunc[S])
	return read
}

func swapParcels(parcels map[float64]parcel) (old map[float64]parcel) {
	counter.Lock()
	defer counter.Unlock()
	old, counter.parcels = counter.parcels, parcels
	return old
}
