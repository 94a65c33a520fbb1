package script_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer"
)

func (tr *trial) checkMonitor(t *testing.T) {
	build := func() *observer.Monitor[int] { return must(observer.NewMonitor(tr.formula, signalsOf(tr.Case))) }
	monitor := build()
	for step := range tr.Length() {
		assert.Equal(t, tr.verdictsAfter(step)[0], monitor.Step(step), "step %d", step)
		monitor = goOn(t, tr, monitor, build)
	}
}

func (tr *trial) checkStream(t *testing.T) {
	build := func() *observer.Stream[int] { return must(observer.NewStream(tr.formula, signalsOf(tr.Case))) }
	stream := build()
	reportedAt := slices.Repeat([]int{-1}, tr.Length())
	for step := range tr.Length() {
		want := tr.verdictsAfter(step)
		for _, span := range stream.Step(step) {
			for tick := span.From; tick <= span.To; tick++ {
				assert.Equal(t, want[tick], span.Verdict, "step %d, tick %d", step, tick)
				assert.Equal(t, -1, reportedAt[tick], "tick %d is reported twice", tick)
				reportedAt[tick] = step
			}
		}
		stream = goOn(t, tr, stream, build)
	}
	assert.Equal(t, tr.reportedAt(), reportedAt)
}

func (tr *trial) checkMargin(t *testing.T) {
	build := func() *observer.Margin[int] { return must(observer.NewMargin(tr.formula, signalsOf(tr.Case))) }
	margin := build()
	want := tr.margins()
	for step := range tr.Length() {
		tick, got, ok := margin.Step(step)
		assert.Equal(t, int64(step) >= tr.horizon, ok, "step %d", step)
		if ok {
			assert.Equal(t, want[tick], got, "tick %d", tick)
		}
		margin = goOn(t, tr, margin, build)
	}
}

func (tr *trial) checkBatch(t *testing.T) {
	var names []string
	for _, s := range tr.Signals {
		names = append(names, s.Name)
	}
	batch := must(observer.NewBatch(tr.formula, names...))
	columns := make([][]float64, len(names))
	for step := range tr.Length() {
		for i, s := range tr.Signals {
			if s.IsText {
				columns[i] = append(columns[i], batch.Code(s.Texts[step]))
			} else {
				columns[i] = append(columns[i], s.Numbers[step])
			}
		}
		assert.Equal(t, tr.verdictsAfter(step), must(batch.Verdicts(columns...)), "step %d", step)
	}
	assert.Equal(t, tr.margins(), must(batch.Margins(columns...)))
}
