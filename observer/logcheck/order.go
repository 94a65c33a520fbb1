package logcheck

import (
	"fmt"

	"github.com/tristl/tristl/observer/logcheck/internal/merge"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// This file decides what to do about rows that are not in time order.

// permission returns the disorder that a sort of some logs may mend, if the user has not asked for one.
//
// A long table often comes name by name, and files with keys come key by key.
// In any other table, disorder is a fault of the clock, unless the newest row is first.
func (p *pass) permission(logs *source.Set) merge.Permission {
	switch {
	case logs.HasTopics():
		return merge.AnyOrder
	case p.nameColumn != "" || p.keyColumn != "" && logs.Info().Sparse:
		return merge.Blocks
	default:
		return merge.NewestFirst
	}
}

// sortIfNoSecondChance decides before the first row whether to sort live logs, which cannot be read
// again once their disorder shows. It does so if the user has asked for a sort, or if they are likely to need one.
func (p *pass) sortIfNoSecondChance(logs *source.Set) {
	info := logs.Info()
	mayBeInBlocks := info.Timed && info.Sparse && info.Order != trace.InOrder
	switch {
	case !p.inputs.live():
		// Files are sorted only once they prove to need it, by mendOrder.
	case p.sorts:
		p.sort = merge.AnyOrder
	case mayBeInBlocks && (logs.HasTopics() || p.inputs.hasSource()):
		p.sort = p.permission(logs)
	}
}

// mendOrder changes the pass to put the rows in order, if it may. It reports whether it has.
func (p *pass) mendOrder(disorder *merge.DisorderError, logs *source.Set) bool {
	permission := p.permission(logs)
	topicsAreInOrder := logs.HasTopics() && logs.Info().Order == trace.InOrderBySignal
	switch {
	case p.sort != merge.NoSort:
		return false
	case topicsAreInOrder && !logs.Several() && !p.readsByTopic:
		p.readsByTopic = true
	case p.sorts:
		p.sort = merge.AnyOrder
	case permission == merge.NewestFirst && (!disorder.MayBeNewestFirst || disorder.MayBeMidnight):
		return false
	default:
		p.sort = permission
		p.readsByTopic = false
	}
	return true
}

// withOrderCure adds to the error for a disorder what the user can do about it.
func (p *pass) withOrderCure(disorder *merge.DisorderError, logs *source.Set) error {
	switch {
	case disorder.MayBeMidnight:
		return disorder // A sort would put the morning before the night.
	case p.inputs.live() && p.permission(logs) == merge.Blocks:
		return fmt.Errorf("%w; a pipe is judged as it comes, so save the log to a file, or give %s",
			disorder, p.names.Sort)
	default:
		return fmt.Errorf("%w; if the clock is right and only the rows are out of order, give %s",
			disorder, p.names.Sort)
	}
}
