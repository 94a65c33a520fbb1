package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/check"
)

// keysShown is how many failing keys of a requirement the text and the page tell of. The JSON has them all.
const keysShown = 10

// SetRun takes the results of a log that has no keys.
func (r *Report) SetRun(run Run) {
	r.Ticks, r.Results, r.Warnings = run.Ticks, run.Results, run.Warnings
}

// SetKeys takes the results of one key or more, and sums them up for each requirement.
func (r *Report) SetKeys(runs []Run) {
	r.Keys = runs
	for _, run := range runs {
		r.Ticks = max(r.Ticks, run.Ticks)
	}
	r.Warnings = r.gather(func(run *Run) []string { return run.Warnings })
	for i := range runs[0].Results {
		r.Results = append(r.Results, r.overKeys(i))
	}
}

// overKeys gives a requirement the worst outcome and margin of its keys, and the sums of their counts.
func (r *Report) overKeys(requirement int) Result {
	sum := r.Keys[0].Results[requirement]
	sum.MarginKey = r.Keys[0].Key
	for i, run := range r.Keys {
		result := &run.Results[requirement]
		if i > 0 {
			sum.add(result, run.Key)
		}
		if !passes(result.Outcome) {
			sum.Failed = append(sum.Failed, Failure{run.Key, result})
		}
	}
	slices.SortStableFunc(sum.Failed, func(a, b Failure) int { return cmp.Compare(rank(a.Outcome), rank(b.Outcome)) })
	sum.Explained = nil
	for _, f := range sum.Failed[:min(len(sum.Failed), keysShown)] {
		sum.Explained = append(sum.Explained, f.Explained[:min(len(f.Explained), 1)]...)
	}
	sum.Warnings = r.gather(func(run *Run) []string { return run.Results[requirement].Warnings })
	return sum
}

func (r *Result) add(other *Result, key string) {
	if rank(other.Outcome) < rank(r.Outcome) {
		r.Outcome, r.DecidedAt = other.Outcome, other.DecidedAt
	} else if r.Outcome == check.Satisfied {
		r.DecidedAt = max(r.DecidedAt, other.DecidedAt)
	}
	if r.GapTicks == 0 || other.GapTicks > 0 && other.FirstGap < r.FirstGap {
		r.FirstGap = other.FirstGap
	}
	r.Violations += other.Violations
	r.FalseTicks += other.FalseTicks
	r.OpenTicks += other.OpenTicks
	r.GapTicks += other.GapTicks
	r.StartupTicks += other.StartupTicks
	r.InDoubt = r.InDoubt || other.InDoubt
	r.Ribbon = overlay(r.Ribbon, other.Ribbon)
	if r.Margin == nil || other.Margin == nil {
		r.Margin = nil
		return
	}
	least := *r.Margin
	if other.Margin.Hi < least.Hi {
		least, r.MarginKey = *other.Margin, key
	}
	least.Lo = min(r.Margin.Lo, other.Margin.Lo)
	r.Margin = &least
}

// overlay returns the marks of both ribbons, each from its own tick 0.
func overlay(a, b check.Ribbon) check.Ribbon {
	if a.Width < b.Width {
		a, b = b, a
	}
	group := a.Width / max(b.Width, 1)
	cells := fold(b.Cells, group, max(len(a.Cells), int((int64(len(b.Cells))+group-1)/group)), either)
	for i, marks := range a.Cells {
		cells[i] |= marks
	}
	return check.Ribbon{Width: a.Width, Cells: cells}
}

// gather gives each warning once, and names the keys that have it unless all do.
func (r *Report) gather(of func(*Run) []string) (all []string) {
	keys := map[string][]string{}
	var texts []string
	for i := range r.Keys {
		for _, text := range of(&r.Keys[i]) {
			if keys[text] = append(keys[text], r.Keys[i].Key); len(keys[text]) == 1 {
				texts = append(texts, text)
			}
		}
	}
	var some []string
	for _, text := range texts {
		if len(keys[text]) >= len(r.Keys) {
			all = append(all, text)
		} else {
			some = append(some, fmt.Sprintf("for %s %s: %s", r.By, Some(keys[text]), text))
		}
	}
	if rest := len(some) - keysShown; rest > 0 {
		some = append(some[:keysShown], fmt.Sprintf("keys have %s, which -json lists under keys", Plural(int64(rest), "more warning")))
	}
	return append(all, some...)
}

// keyed names a key, for the start of a sentence.
func (r Report) keyed(key string) string { return r.By + " " + brief(key) }

// failures says how many keys fail, or "" if none does.
func (r Report) failures(result Result) string {
	if len(result.Failed) == 0 {
		return ""
	}
	return fmt.Sprintf("not passed by %d of %s", len(result.Failed), Plural(int64(len(r.Keys)), "key"))
}

// unshown names the failing keys that are not told of, or is "".
func (r Report) unshown(result Result) string {
	if len(result.Failed) <= keysShown {
		return ""
	}
	var keys []string
	for _, f := range result.Failed[keysShown:] {
		keys = append(keys, f.Key)
	}
	return fmt.Sprintf("also not passed by %s %s, which -json lists", r.By, Some(keys))
}
