package present

import "github.com/tristl/tristl/observer/internal/plan"

// Waking costs a mispredicted branch. A circuit that wakes more than once in
// wakeCost ticks, for long enough to owe mostDebt, stays awake for a while.
const (
	wakeCost = 3
	mostDebt = 32
	aWhile   = 4096
)

// rest lets a circuit sleep through the ticks at which nothing changes.
type rest struct {
	alarm      int64 // the first tick at which time alone can change a verdict
	repaid     int64 // the tick by which the wakings so far are paid for
	awakeUntil int64
}

// Idle reports whether tick now leaves every verdict as it is, if no comparison changed.
func (c *Circuit) Idle(now int64) bool { return now < c.alarm }

func (c *Circuit) sleep(now int64) {
	if c.repaid = max(c.repaid, now) + wakeCost; c.repaid > now+mostDebt {
		c.alarm, c.awakeUntil = 0, now+aWhile
		return
	}
	alarm := int64(plan.Forever)
	for n := c.first; n != nil; n = n.next {
		switch n.kind {
		case plan.Since:
			alarm = min(alarm, n.since.alarm(now))
		case plan.Delay:
			alarm = now + 1
		}
	}
	c.alarm = alarm
}
