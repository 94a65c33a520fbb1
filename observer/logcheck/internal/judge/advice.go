package judge

import (
	"fmt"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
)

// A lack is how a signal comes to be missing for want of samples.
type lack struct {
	hold          int64 // the ticks that would bridge its usual steps, or 0 if none would, or they are bridged
	outage, after int64 // the ticks of its longest silence if that is unusual, and the line before
	onChange      bool  // it may be logged only when it changes
	event         bool  // it may be logged only when something happens
	never         bool
}

// advice says, of the signals that leave a result in doubt, which declaration would settle it.
func (j *Judge) advice(results []report.Result) (all []string) {
	const most = 5
	doubted := map[string]bool{}
	for _, r := range results {
		if r.InDoubt {
			for _, name := range r.Source.Signals() {
				doubted[name] = true
			}
		}
	}
	var lacks []lack
	names := map[lack][]string{}
	for i, s := range j.Layout.Signals {
		if l, ok := j.lackOf(i); ok && doubted[s.Name] {
			if names[l] = append(names[l], feed.Spell(s.Name)); len(names[l]) == 1 {
				lacks = append(lacks, l)
			}
		}
	}
	for _, l := range lacks[:min(len(lacks), most)] {
		text := j.advise(l, names[l][0])
		if others := names[l][1:]; len(others) > 0 {
			text += ". The same goes for " + report.Some(others)
		}
		all = append(all, text)
	}
	if len(lacks) > most {
		all = append(all, fmt.Sprintf("%s and perhaps more signals lack samples too", names[lacks[most]][0]))
	}
	if idle := j.feed.Idle(); len(all) > 0 && len(idle) > 0 {
		all = append(all, "these logs have no signal of the spec, but their timestamps count for the start and the end: "+report.Some(idle))
	}
	return all
}

func (j *Judge) lackOf(signal int) (l lack, ok bool) {
	s, bridged := &j.silences[signal], j.holding.ticks[signal]+1
	switch {
	case j.holding.events[signal]:
		return l, false
	case !s.sampled:
		return lack{never: true}, true
	case j.holding.wholeRows && s.emptied:
		bridged = 1
	case j.holding.wholeRows:
		bridged = max(1, int64(j.holding.maxGap/j.holding.spec.Period))
	}
	usual, steady := s.usual()
	switch {
	case s.longest <= HeldPeriods:
		usual = s.longest // no more than is held by default
	case !steady && usual > HeldPeriods:
		usual = 0 // a few long steps show no pace: they may well be outages
	}
	if usual > bridged {
		l.hold = usual
	}
	if s.longest > max(usual, bridged) {
		l.outage, l.after, l.onChange = s.longest-1, s.after, !steady && !s.repeats
	}
	l.event = !s.varies && (l.outage == 0 || j.uses.flag[j.Layout.Signals[signal].Name])
	return l, l.hold > 0 || l.outage > 0
}

// advise never proposes a hold that would cover an outage, and so hide it.
func (j *Judge) advise(l lack, name string) string {
	if l.never {
		return name + " has no sample at all"
	}
	var parts []string
	if l.hold > 0 && j.Spec.Period > 0 {
		hold := specDuration(time.Duration(l.hold) * j.Spec.Period)
		parts = append(parts, fmt.Sprintf("%s is missing between its samples, which come up to %s apart: "+
			"declare “signal %[1]s: hold %[2]s”, or give -hold %[2]s", name, hold))
	} else if l.hold > 0 {
		parts = append(parts, fmt.Sprintf("%s is missing between its samples, which come up to %d rows apart: "+
			"give a period, and declare “signal %[1]s: hold DURATION” for that many periods", name, l.hold))
	}
	if l.outage > 0 {
		parts = append(parts, fmt.Sprintf("%s has no sample for %s: if that is an outage, require “always not missing(%[1]s)” to make it a violation",
			name, j.stretch(l.outage, l.after)))
	}
	if l.onChange {
		parts = append(parts, fmt.Sprintf("only if it is logged on change, declare “signal %s: hold”", name))
	}
	if l.event {
		parts = append(parts, fmt.Sprintf("if no sample means 0, declare “signal %s: event”", name))
	}
	return strings.Join(parts, "; ")
}

func (j *Judge) stretch(ticks, after int64) string {
	text := report.Plural(ticks, "row")
	if j.Spec.Period > 0 {
		text = (time.Duration(ticks) * j.Spec.Period).String()
	}
	switch {
	case after == 0:
		return text + " at the start"
	case j.Merged:
		return fmt.Sprintf("%s after line %d of its log", text, after)
	default:
		return fmt.Sprintf("%s after line %d", text, after)
	}
}

// specDuration writes a duration with one unit, as a spec must.
func specDuration(d time.Duration) string {
	for _, unit := range []struct {
		size time.Duration
		name string
	}{{time.Hour, "h"}, {time.Minute, "min"}, {time.Second, "s"}, {time.Millisecond, "ms"}, {time.Microsecond, "us"}} {
		if d%unit.size == 0 {
			return fmt.Sprintf("%d%s", d/unit.size, unit.name)
		}
	}
	return fmt.Sprintf("%dns", d)
}
