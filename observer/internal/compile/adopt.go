package compile

import (
	"github.com/tristl/tristl/observer/internal/state"
)

// NotKept stands for the index of an old requirement or task where there is none to go on from.
const NotKept = -1

// Match returns, for each requirement, the index of the one with the same formula in an old spec, or NotKept.
// Of several such, it prefers the one of the same name, and then one that no other has taken.
func (s *Spec) Match(old *Spec) []int {
	kept := make([]int, len(s.Requirements))
	taken := make([]bool, len(old.Requirements))
	for i := range s.Requirements {
		kept[i] = NotKept
		if j, ok := old.IndexOf[s.Requirements[i].Name]; ok && s.Requirements[i].equals(&old.Requirements[j]) {
			kept[i] = j
			taken[j] = true
		}
	}
	oldByKey := map[state.Key][]int{} // Equal formulas have equal keys, so only these need to be compared.
	for j := range old.Requirements {
		key := old.Tasks[j].Key()
		oldByKey[key] = append(oldByKey[key], j)
	}
	for i := range s.Requirements {
		if kept[i] != NotKept {
			continue
		}
		for _, j := range oldByKey[s.Tasks[i].Key()] {
			isBetter := kept[i] == NotKept || taken[kept[i]] && !taken[j]
			if isBetter && s.Requirements[i].equals(&old.Requirements[j]) {
				kept[i] = j
			}
		}
		if kept[i] != NotKept {
			taken[kept[i]] = true
		}
	}
	return kept
}

func (r *Requirement) equals(other *Requirement) bool {
	return r.AtEnd == other.AtEnd && r.Formula.Equal(other.Formula)
}

// MatchTasks extends what [Spec.Match] has returned to all tasks. Any other
// task, such as a premise, is kept if a requirement that it serves is.
func (s *Spec) MatchTasks(old *Spec, kept []int) []int {
	tasks := make([]int, len(s.Tasks))
	for task := range tasks {
		tasks[task] = NotKept
	}
	for i, j := range kept {
		if j == NotKept {
			continue
		}
		tasks[i] = j
		if windows := s.Requirements[i].ShortWindows; len(windows.Formulas) > 0 {
			tasks[windows.Task] = old.Requirements[j].ShortWindows.Task
		}
		oldPremises := map[state.Key]int{}
		for _, premise := range old.Requirements[j].Premises {
			oldPremises[old.Tasks[premise.Task].Key()] = premise.Task
		}
		for _, premise := range s.Requirements[i].Premises {
			if oldTask, ok := oldPremises[s.Tasks[premise.Task].Key()]; ok {
				tasks[premise.Task] = oldTask
			}
		}
	}
	return tasks
}
