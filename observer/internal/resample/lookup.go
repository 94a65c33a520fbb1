package resample

import "github.com/tristl/tristl/observer/internal/state"

// A nameCache finds the slot of a signal by its name. Samples mostly come in a pattern, such as
// the columns of a table. So it first tries the signal that followed the last one before,
// which takes a comparison of two names in place of a look-up in a map.
type nameCache struct {
	last      int32   // This is the slot that was found last.
	followers []int32 // For each slot, this has the one that was last found after it.
}

// declare lists the cache as working space, since what it holds changes no result.
func (c *nameCache) declare(v *state.Visitor, signals int) { state.Scratch(v, &c.followers, signals) }

// slotOf returns the slot of a name, which is unread for a signal that is only declared.
func (c *nameCache) slotOf(name string, table *Table) (slot int32, known bool) {
	if len(c.followers) > 0 {
		guess := c.followers[c.last]
		if table.names[guess] == name {
			c.last = guess
			return guess, true
		}
	}
	found, known := table.slots[name]
	slot = int32(found)
	if known && slot != unread {
		c.followers[c.last] = slot
		c.last = slot
	}
	return slot, known
}
