package schedule

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

func TestASetSpansWords(t *testing.T) {
	set := make(Set, Words(129))
	for _, task := range []int{128, 0, 63, 64} {
		set.Add(task)
	}
	set.Remove(63)
	require.Equal(t, []int{0, 64, 128}, slices.Collect(set.All()))
	require.True(t, set.Has(64))
	require.False(t, set.Has(63))
}

// dueAt takes a step of the scheduler, and returns the tasks that are due and those of them that have changed.
func dueAt(s *Scheduler, now int64) (tasks, changed []int) {
	s.WakeUp(now)
	for word := range s.Words() {
		for due := s.TakeDue(word, nil); due.Any(); due = due.Rest() {
			task, hasChanged := due.First()
			tasks = append(tasks, task)
			if hasChanged {
				changed = append(changed, task)
			}
		}
	}
	return tasks, changed
}

// asleep returns a scheduler that has taken step 0, and whose tasks all sleep.
func asleep(t *testing.T, tasks int) *Scheduler {
	s := New(tasks)
	state.Allocate(&s)
	due, _ := dueAt(&s, 0)
	require.Len(t, due, tasks, "every task takes the first step")
	for _, task := range due {
		s.SleepOf(task).SleepForever()
		s.PutToSleep(task)
	}
	return &s
}

func TestAChangeMakesItsReadersDueOnce(t *testing.T) {
	s := asleep(t, 300)
	var readers Group
	for _, task := range []int{3, 70, 299} {
		readers.Add(task)
	}
	s.MarkGroupChanged(readers)
	s.KeepAwake(5)
	tasks, changed := dueAt(s, 1)
	require.Equal(t, []int{3, 5, 70, 299}, tasks)
	require.Equal(t, []int{3, 70, 299}, changed)

	tasks, changed = dueAt(s, 2)
	require.Equal(t, []int{5}, tasks)
	require.Empty(t, changed)
}

func TestNextStepIsNeverWhileAllSleepForGood(t *testing.T) {
	s := asleep(t, 70)
	require.Equal(t, int64(machine.Never), s.NextStep(0))
	s.KeepAwake(69)
	require.Equal(t, int64(8), s.NextStep(7))

	state.Reset(s)
	tasks, _ := dueAt(s, 0)
	require.Len(t, tasks, 70)
}

func TestARetiredTaskIsDueOnlyIfRecalled(t *testing.T) {
	s := asleep(t, 3)
	s.Retire(1)
	s.Retire(2)
	s.Recall(2, 2)
	s.MarkChanged(1)
	tasks, _ := dueAt(s, 1)
	require.Empty(t, tasks)
	require.True(t, s.AllRetiredBut(Set{0b001}))
	require.False(t, s.AllRetiredBut(Set{0b110}))

	tasks, _ = dueAt(s, 2)
	require.Equal(t, []int{2}, tasks)
}
