package compile

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/schedule"
)

// Together has the requirements that a busy run steps in one pass. They are
// the endless ones, which are never done. It is empty if there are too few to gain by that.
type Together struct {
	// Group knows each watch by the index of its task.
	Group *online.Group
	Tasks schedule.Set
	// Touches has, at the slot of each comparison, the share of their work that a change of it stands for.
	Touches []schedule.Share
}

// fewestTogether is the least number of requirements that are stepped together.
const fewestTogether = 2

// addTogether fills in Spec.Together. All tasks and comparisons must have been added.
func (c *compiler) addTogether() {
	tasks := make(schedule.Set, schedule.Words(len(c.Tasks)))
	var members []online.Member
	for i := range c.Requirements {
		if c.Requirements[i].Endless {
			tasks.Add(i)
			members = append(members, online.Member{Watch: c.Tasks[i].Watch, Number: i})
		}
	}
	if len(members) >= fewestTogether {
		c.Together = Together{Group: c.builder.Group(members), Tasks: tasks, Touches: touches(members, c.builder.Slots())}
	}
}

// touches divides the work of each watch equally among its comparisons.
func touches(members []online.Member, slots int) []schedule.Share {
	nodes := 0
	for _, m := range members {
		nodes += m.Watch.Nodes()
	}
	fractions := make([]float64, slots)
	for _, m := range members {
		for _, slot := range m.Watch.Atoms {
			fractions[slot] += float64(m.Watch.Nodes()) / float64(nodes) / float64(len(m.Watch.Atoms))
		}
	}
	shares := make([]schedule.Share, slots)
	for slot, fraction := range fractions {
		shares[slot] = schedule.Share(fraction * float64(schedule.Whole))
	}
	return shares
}

func (t *Together) bytes() int64 {
	return memory.Of[uint64](len(t.Tasks)) + memory.Of[schedule.Share](len(t.Touches))
}
