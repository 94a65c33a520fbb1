package schedule

import "github.com/tristl/tristl/observer/internal/memory"

// A Group is a fixed set of tasks, such as those that read one comparison.
// It stores only the blocks of a [Set] in which it has a task.
type Group []block

// A block is some neighbouring words of a Set. It has several words so that most
// groups have equally many blocks, and the processor can predict the loop over them.
type block struct {
	firstWord int
	words     [wordsPerBlock]uint64
}

const (
	wordsPerBlock = 4
	tasksPerBlock = wordsPerBlock * TasksPerWord
)

// GroupBytes estimates the memory of so many groups, at two blocks each.
func GroupBytes(groups int) int64 { return 2 * memory.Of[block](groups) }

// Add puts a task into the group. Tasks must be added in rising order.
func (g *Group) Add(task int) {
	firstWord := task / tasksPerBlock * wordsPerBlock
	if len(*g) == 0 || (*g)[len(*g)-1].firstWord != firstWord {
		*g = append(*g, block{firstWord: firstWord})
	}
	last := &(*g)[len(*g)-1]
	Set(last.words[:]).Add(task % tasksPerBlock)
}

// addTo puts the tasks of the group into a set, whose capacity must be whole blocks.
func (g Group) addTo(s Set) {
	for i := range g {
		from := &g[i].words
		to := (*[wordsPerBlock]uint64)(s[g[i].firstWord:][:wordsPerBlock])
		to[0] |= from[0]
		to[1] |= from[1]
		to[2] |= from[2]
		to[3] |= from[3]
	}
}
