package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

const (
	ticks    = 31 // of a run: as many as tank.stl speaks of
	mostRuns = 10_000
)

// A trial is a run that came nearer to breaking the requirement than any before it.
type trial struct {
	number  int
	demands []int
	margin  float64
}

// search looks for demands under which the margin of f is below 0, starting from none.
// It changes a stretch of them at a time, and keeps the change unless the margin grows.
func search(rest int, f stl.Formula, random *rand.Rand) ([]trial, error) {
	batch, err := observer.NewBatch(f, "level")
	if err != nil {
		return nil, err
	}
	var trials []trial
	kept, demands, levels := make([]int, ticks), make([]int, ticks), make([]float64, ticks)
	for number, least := 1, math.Inf(1); number <= mostRuns && least >= 0; number++ {
		plant := newTank(rest)
		for tick, demand := range demands {
			plant.step(demand)
			levels[tick] = float64(plant.level)
		}
		score, err := batch.Score(levels)
		if err != nil {
			return nil, err
		}
		// Hi is the most that the margin can be, whatever would follow the run.
		if score.Hi < least {
			trials = append(trials, trial{number, slices.Clone(demands), score.Hi})
		}
		if score.Hi <= least {
			least = score.Hi
			copy(kept, demands)
		}
		copy(demands, kept)
		vary(demands, random)
	}
	return trials, nil
}

// vary gives one demand to a stretch of ticks.
func vary(demands []int, random *rand.Rand) {
	const longest = 5
	stretch, demand := demands[random.IntN(len(demands)):], random.IntN(maxDemand+1)
	for tick := range min(1+random.IntN(longest), len(stretch)) {
		stretch[tick] = demand
	}
}
