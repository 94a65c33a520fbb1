package schedule

// A Share is a part of the work of stepping every task once, in units of 1/[Whole].
type Share int32

// Whole is the Share of all tasks.
const Whole Share = 1 << 20

const (
	// Once the changes of a tick touch breakEven on average, it is cheaper to step all tasks than to choose.
	// The share is small, since a change costs a task several steps, a waking and a search for its next sleep.
	breakEven = int64(Whole) / 8
	// A run turns busy when its changes have exceeded that by mostExcess in all, and calm when that is used up.
	mostExcess = 2 * int64(Whole)
	// At that limit, only one tick in so many is counted, which saves time. A prime seldom divides the period of a signal.
	samplePeriod = 7
)

// A Load tells whether the comparisons of a run change so often that the run is busy. The zero Load is calm.
type Load struct {
	excess   int64
	lastTick int64 // This is the tick of the last Add.
	busy     bool
}

// Busy reports whether the run is busy.
func (l *Load) Busy() bool { return l.busy }

// Add counts the comparisons that have changed at tick now, given the share
// that each touches. A calm run may leave out the ticks that have none.
func (l *Load) Add(now int64, changedSlots []int32, touches []Share) {
	if l.excess == mostExcess && len(changedSlots) > 0 && now%samplePeriod != 0 {
		l.lastTick = now
		return
	}
	var touched Share
	for _, slot := range changedSlots {
		touched += touches[slot]
	}
	ticks := min(now-l.lastTick, mostExcess) // The limit prevents an overflow.
	l.lastTick = now
	l.excess = min(max(l.excess-ticks*breakEven, 0)+int64(touched), mostExcess)
	switch {
	case l.excess == mostExcess:
		l.busy = true
	case l.excess < breakEven:
		l.busy = false
	}
}
