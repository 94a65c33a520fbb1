// Package schedule decides which tasks of a run must take a step.
//
// A task is a formula that the run watches, and is known here by its index.
// While none of its comparisons changes, a task may sleep until a step that it
// names. A sleeping task costs nothing, which is what makes a large spec cheap.
package schedule

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/state"
)

// A Scheduler knows which tasks are awake, and when the others must wake.
// After a reset, every task is due at the next step.
type Scheduler struct {
	tasks, setWords int32          // A Set of so many tasks has so many words.
	sleeps          []online.Sleep // There is one for each task.

	// words holds the sets that follow, in a row, so that one call copies them.
	words   []uint64
	changed Set // This one is at hand, since each change of a comparison adds to it.

	wordAlarms []int64 // For each word of a Set, none of its tasks must wake before this step.
	alarms
}

// These are the places of the sets in Scheduler.words.
const (
	awakeSet         = iota // These tasks are due at the next step.
	failingAsleepSet        // See [Scheduler.FailingAsleep].
	recalledSet             // These must step at recallStep.
	retiredSet              // These take no further step, unless they are recalled.
	changedSet              // A comparison that these read has changed.
	setCount
)

func (s *Scheduler) set(place int) Set {
	n := int(s.setWords)
	return s.words[place*n:][:n]
}

// awake returns the first set. It is not cut to its length, which would take time.
func (s *Scheduler) awake() Set { return s.words }

// alarms tell when a Scheduler must next look at its sets, which most steps need not.
type alarms struct {
	recallStep   int64 // The recalled tasks are due at this step.
	firstAlarm   int64 // This is the least of the wordAlarms and the recallStep.
	anyDue       bool  // Some task may be awake, or marked as changed.
	failingCount int32 // So many tasks are failing asleep.
}

// New returns the Scheduler of so many tasks. It has allocated nothing yet.
func New(tasks int) Scheduler { return Scheduler{tasks: int32(tasks), setWords: int32(Words(tasks))} }

// Declare lists the state. None of it is saved, since a restored run wakes every task.
func (s *Scheduler) Declare(v *state.Visitor) {
	const padding = wordsPerBlock - 1 // A Group is added to the last set in whole blocks.
	state.Slice(v, &s.words, setCount*s.Words()+padding)
	if v.Allocating() {
		s.changed = s.set(changedSet)
	}
	state.Slice(v, &s.sleeps, int(s.tasks))
	state.Slice(v, &s.wordAlarms, s.Words())
	state.Value(v, &s.alarms, alarms{})
}

// SleepOf returns the state that decides when a task sleeps, and until which step.
func (s *Scheduler) SleepOf(task int) *online.Sleep { return &s.sleeps[task] }

// SetFailingAsleep notes whether a task finds a False tick at every step that it sleeps through.
func (s *Scheduler) SetFailingAsleep(task int, failing bool) {
	set := s.set(failingAsleepSet)
	switch {
	case failing && !set.Has(task):
		set.Add(task)
		s.failingCount++
	case !failing && set.Has(task):
		set.Remove(task)
		s.failingCount--
	}
}

// FailingAsleep returns the set of those tasks, which is only for reading.
func (s *Scheduler) FailingAsleep() Set { return s.set(failingAsleepSet) }

// AnyFailingAsleep reports whether there is such a task.
func (s *Scheduler) AnyFailingAsleep() bool { return s.failingCount > 0 }

// AllRetiredBut reports whether every task that is not in a set has retired.
func (s *Scheduler) AllRetiredBut(set Set) bool {
	count := 0
	for word, retired := range s.set(retiredSet) {
		count += bits.OnesCount64(retired | set[word])
	}
	return count == int(s.tasks)
}

// MarkChanged makes a task due, as if one of its comparisons had changed.
func (s *Scheduler) MarkChanged(task int) {
	s.changed.Add(task)
	s.anyDue = true
}

// MarkGroupChanged makes the readers of a comparison due, because it has changed.
func (s *Scheduler) MarkGroupChanged(readers Group) { readers.addTo(s.changed) }

// KeepAwake makes a task due at the next step.
func (s *Scheduler) KeepAwake(task int) {
	s.awake().Add(task)
	s.anyDue = true
}

// PutToSleep leaves a task out of all steps before its wake step, unless it is marked as changed.
func (s *Scheduler) PutToSleep(task int) {
	s.awake().Remove(task)
	wakeStep := s.sleeps[task].WakeStep()
	word := task / TasksPerWord
	s.wordAlarms[word] = min(s.wordAlarms[word], wakeStep)
	s.firstAlarm = min(s.firstAlarm, wakeStep)
}

// Recall makes a task take a step, even if it is asleep or retired by then. All recalled tasks
// share the earliest such step, so one may be recalled too soon, and must then ask again.
func (s *Scheduler) Recall(task int, step int64) {
	s.set(recalledSet).Add(task)
	s.recallStep = min(s.recallStep, step)
	s.firstAlarm = min(s.firstAlarm, step)
}

// RecallNow makes all recalled tasks due, without waiting for their step.
func (s *Scheduler) RecallNow() {
	recalled := s.set(recalledSet)
	for word := range recalled {
		s.changed[word] |= recalled[word]
		s.set(retiredSet)[word] &^= recalled[word]
		recalled[word] = 0
	}
	s.recallStep = machine.Never
	s.anyDue = true
}

// Retire puts a task to sleep with no wake step.
func (s *Scheduler) Retire(task int) {
	s.sleeps[task].SleepForever()
	s.set(retiredSet).Add(task)
	s.awake().Remove(task)
}

// WakeUp wakes the tasks whose wake step has come. It comes before [Scheduler.TakeDue] in each step.
func (s *Scheduler) WakeUp(now int64) {
	if now >= s.firstAlarm {
		s.wakeWords(now)
	}
	s.anyDue = false // Each task that is due is about to be taken.
}

// wakeWords is the slow path of WakeUp. It looks only at the words whose alarm has come, and sets the next alarm.
func (s *Scheduler) wakeWords(now int64) {
	if now >= s.recallStep {
		s.RecallNow()
	}
	s.firstAlarm = s.recallStep
	for word := range s.wordAlarms {
		if s.wordAlarms[word] <= now {
			s.wordAlarms[word] = s.wakeWord(word, now)
		}
		s.firstAlarm = min(s.firstAlarm, s.wordAlarms[word])
	}
}

// wakeWord wakes the tasks of one word whose step has come, and returns the first wake step of the others.
func (s *Scheduler) wakeWord(word int, now int64) int64 {
	first := word * TasksPerWord
	sleeps := s.sleeps[first:min(first+TasksPerWord, int(s.tasks))]
	alarm := int64(machine.Never)
	for i := range sleeps {
		wakeStep := sleeps[i].WakeStep()
		if wakeStep <= now {
			s.awake().Add(first + i)
		} else {
			alarm = min(alarm, wakeStep)
		}
	}
	return alarm
}

// NextStep returns the first step after now that some task must take, if no comparison changes.
func (s *Scheduler) NextStep(now int64) int64 {
	if s.set(awakeSet).Any() {
		return now + 1
	}
	return s.firstAlarm
}

// MayHaveDue reports false if no task is due at step now, apart from the readers of the comparisons that change at it.
func (s *Scheduler) MayHaveDue(now int64) bool { return s.anyDue || now >= s.firstAlarm }

// Words returns the number of words that [Scheduler.TakeDue] must be called for in each step.
func (s *Scheduler) Words() int { return int(s.setWords) }

// TakeDue returns the tasks of one word that must take this step, and clears their marks of change.
// It leaves out those in the set stepped, which may be nil.
func (s *Scheduler) TakeDue(word int, stepped Set) Due {
	changed := s.changed[word]
	tasks := s.awake()[word] | changed
	if tasks == 0 {
		return Due{}
	}
	s.changed[word] = 0
	tasks &^= s.set(retiredSet)[word]
	if stepped != nil {
		tasks &^= stepped[word]
	}
	return Due{firstTask: word * TasksPerWord, tasks: tasks, changed: changed}
}

// Due is the tasks of one word that have yet to take a step.
// It is not an iterator, which would cost a call for each task in the inner loop of a run.
type Due struct {
	firstTask      int
	tasks, changed uint64
}

// Any reports whether a task is left.
func (d Due) Any() bool { return d.tasks != 0 }

// First returns the first task, and whether it was marked as changed.
func (d Due) First() (task int, changed bool) {
	lowestBit := d.tasks & -d.tasks
	return d.firstTask + bits.TrailingZeros64(d.tasks), d.changed&lowestBit != 0
}

// Rest returns the tasks after the first.
func (d Due) Rest() Due {
	d.tasks &= d.tasks - 1
	return d
}
