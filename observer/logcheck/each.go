package logcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// mostPlottedLogs is how many logs keep their plots for the page, which may take megabytes each.
const mostPlottedLogs = 16

// A batch checks each of several logs by itself.
type batch struct {
	settings *settings
	draft    draft
	logs     []Log

	mutex   sync.Mutex
	runs    [][]report.Run // For each log it has one run, or one for each key.
	plotted []int          // These logs have kept their plots.
	done    int64          // So many logs have been checked.
}

// runEach is [Run] under [WithEach].
func (s *settings) runEach(ctx context.Context, d draft, logs []Log) (*Report, error) {
	b := &batch{settings: s, draft: d, logs: logs, runs: make([][]report.Run, len(logs))}
	indices := make(chan int)
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(logs)) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for i := range indices {
				b.keep(i, b.check(ctx, logs[i]))
			}
		}()
	}
	for i := range logs {
		indices <- i
	}
	close(indices)
	workers.Wait()

	found := b.sumUp()
	if ctx.Err() != nil && (errors.Is(found.Err, context.Cause(ctx)) || errors.Is(found.Err, ctx.Err())) {
		found.Err = source.Interruption(ctx) // Each log that was left would say the same.
	}
	return &Report{found: found, settings: s}, found.Err
}

// check returns the runs of one log. A log that cannot be read has one run, in which nothing is decided.
func (b *batch) check(ctx context.Context, log Log) []report.Run {
	checked, err := b.settings.runTogether(ctx, b.draft, []Log{log}, nil)
	if err != nil && !strings.Contains(err.Error(), log.name+": ") {
		// The spec may not suit this log, and then the error names only the spec.
		err = fmt.Errorf("%s: %w", log.name, err)
	}
	if checked == nil || checked.found.Ticks == 0 && err != nil {
		return []report.Run{{Key: log.name, Results: b.undecidedResults(), Err: err}}
	}

	found := checked.found
	runs := slices.Clone(found.Keys)
	for i := range runs {
		runs[i].Key = fmt.Sprintf("%s, %s %s", log.name, found.By, runs[i].Key)
	}
	if len(runs) == 0 {
		runs = []report.Run{{Key: log.name, Ticks: found.Ticks, Results: found.Results, Origin: found.Origin}}
		runs[0].Plots = checked.plots
	}
	for i := range runs {
		runs[i].Period = found.Period
		runs[i].Warnings = found.Warnings
		runs[i].Err = err
		for _, result := range runs[i].Results {
			for n := range result.Explained {
				result.Explained[n].Key = runs[i].Key
			}
		}
	}
	return runs
}

func (b *batch) undecidedResults() []report.Result {
	var results []report.Result
	for _, requirement := range b.draft.spec.Requirements {
		named := check.Result{Requirement: requirement.Name, Formula: explain.Text(requirement.Formula)}
		results = append(results, judge.NotJudged(report.Result{Result: named, Source: requirement.Formula}))
	}
	return results
}

// keep stores the runs of one log, and reports the progress.
func (b *batch) keep(log int, runs []report.Run) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.runs[log] = runs
	if runs[0].Plots != nil {
		b.plotted = append(b.plotted, log)
		b.limitPlots()
	}
	b.done++
	if b.settings.progress != nil {
		b.settings.progress(b.done, int64(len(b.logs)))
	}
}

// limitPlots drops the plots that are least wanted: those of a log that passes, and then of a later one.
// So which are kept does not depend on the order in which the logs are done.
func (b *batch) limitPlots() {
	if len(b.plotted) <= mostPlottedLogs {
		return
	}
	slices.SortFunc(b.plotted, func(x, y int) int { return cmp.Or(b.passRank(x)-b.passRank(y), x-y) })
	dropped := b.runs[b.plotted[mostPlottedLogs]]
	for i := range dropped {
		dropped[i].Plots = nil
	}
	b.plotted = b.plotted[:mostPlottedLogs]
}

// passRank returns 1 if a log passes, and else 0.
func (b *batch) passRank(log int) int {
	for _, run := range b.runs[log] {
		if slices.ContainsFunc(run.Results, isFailure) {
			return 0
		}
	}
	return 1
}

// sumUp returns the report on all logs.
func (b *batch) sumUp() report.Report {
	found := report.Report{Log: nameOf(b.logs), By: "log", Each: true, JSONName: b.settings.names.JSON}
	runs := slices.Concat(b.runs...)
	var periods []time.Duration
	for _, run := range runs {
		if run.Ticks > 0 {
			periods = append(periods, run.Period)
		}
	}
	if len(slices.Compact(periods)) == 1 {
		found.Period = periods[0]
	}
	var faults []error
	for _, ofLog := range b.runs {
		faults = append(faults, ofLog[0].Err)
	}
	found.Err = errors.Join(faults...)
	found.SetKeys(runs)
	return found
}
