// Package advice says which declaration would settle a result that is undecided for lack of samples.
//
// An outage is a time without samples that is unusually long for the signal. A hold bridges
// the step from one sample to the next if it leaves no tick between them missing.
//
// It never proposes a hold that would cover an outage, since that would hide the outage.
// Where a declaration could turn a faulty log into a pass, the advice starts with its condition.
package advice

import (
	"fmt"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/internal/holes"
	"github.com/tristl/tristl/observer/logcheck/internal/naming"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// A Signal is one that an undecided requirement reads, and that is no event.
type Signal struct {
	Name    string
	Steps   *Steps
	Bridged int64 // A step of up to so many ticks leaves no gap, as the signal is held now.
	IsFlag  bool  // The spec asks whether it is 0.
	IsText  bool

	WatchedForSilence bool   // The spec asks whether it is missing.
	MissingWord       string // This word was read as a missing sample of a text, unless it is "".
}

// An Advisor writes the advice for one check.
type Advisor struct {
	Period      time.Duration // It is 0 if a tick is only a row.
	SeveralLogs bool
	IdleLogs    []string // These logs have no signal of the spec.
	Names       naming.Names

	// DescribeTick names a tick in a message, for a sample that has no line to name it by.
	DescribeTick func(tick int64) string

	// HoldSuitsAll says that a hold for every signal would hide nothing, since none could be an event.
	HoldSuitsAll bool
}

// maxDiagnoses is how many different diagnoses are told in full.
const maxDiagnoses = 5

// Advise returns warnings about those of the signals that lack samples.
func (a Advisor) Advise(signals []Signal) []string {
	var warnings []string
	var diagnoses []diagnosis
	namesOf := map[diagnosis][]string{}
	for _, signal := range signals {
		if signal.MissingWord != "" {
			warnings = append(warnings, fmt.Sprintf("%.40q is read as a missing sample of %v, "+
				"since the spec does not compare it with that text", signal.MissingWord, stl.Signal(signal.Name)))
		}
		d, lacks := diagnose(signal)
		if !lacks {
			continue
		}
		if namesOf[d] == nil {
			diagnoses = append(diagnoses, d)
		}
		namesOf[d] = append(namesOf[d], stl.Signal(signal.Name).String())
	}

	for i, d := range diagnoses {
		names := namesOf[d]
		if i == maxDiagnoses {
			warnings = append(warnings, names[0]+" and perhaps more signals lack samples too")
			break
		}
		text := a.describe(d, names[0])
		if len(names) > 1 {
			text += ". The same goes for " + report.ListNames(names[1:])
		}
		warnings = append(warnings, text)
	}
	if len(warnings) > 0 && len(a.IdleLogs) > 0 {
		warnings = append(warnings, "these logs have no signal of the spec, "+
			"but their timestamps count for the start and the end: "+report.ListNames(a.IdleLogs))
	}
	return warnings
}

// describe puts a diagnosis into words, for a signal whose name is written as in a spec.
func (a Advisor) describe(d diagnosis, name string) string {
	if d.neverSampled {
		return name + " has no sample at all"
	}
	var parts []string
	if d.hold > 0 {
		parts = append(parts, a.describeHold(d, name))
	}
	if d.outage > 0 {
		outage := a.describeOutage(d.outage, d.outageAfter)
		parts = append(parts, fmt.Sprintf("%s has no sample for %s: if that is an outage, "+
			"require “always not missing(%[1]s)” to make it a violation", name, outage))
	}
	if d.maybeOnChange {
		parts = append(parts, fmt.Sprintf("only if it is logged on change, declare “signal %s: hold”", name))
	}
	if d.maybeEvent && d.isText {
		parts = append(parts, fmt.Sprintf("if each text tells of one moment, declare “signal %s: event”", name))
	} else if d.maybeEvent {
		parts = append(parts, fmt.Sprintf("if no sample means 0, declare “signal %s: event”", name))
	}
	return strings.Join(parts, "; ")
}

func (a Advisor) describeHold(d diagnosis, name string) string {
	const finding = "%s is missing between its samples, which come up to %s apart: "
	condition := ""
	if d.holdMayHide {
		condition = "only if a value lasts that long, "
	}
	if a.Period == 0 {
		const cure = "%sgive a period, and declare “signal %[1]s: hold DURATION” for that many periods"
		return fmt.Sprintf(finding+cure, name, report.Plural(d.hold, "row"), condition)
	}
	hold := holes.SpecDuration(time.Duration(d.hold) * a.Period)
	text := fmt.Sprintf(finding+"%sdeclare “signal %[1]s: hold %[2]s”", name, hold, condition)
	if a.HoldSuitsAll && !d.holdMayHide {
		text += ", or give " + fmt.Sprintf(a.Names.HoldOf, hold)
	}
	return text
}

func (a Advisor) describeOutage(ticks int64, after Place) string {
	length := report.Plural(ticks, "row")
	if a.Period > 0 {
		length = (time.Duration(ticks) * a.Period).String()
	}
	switch {
	case !after.IsSample:
		return length + " at the start"
	case after.Position.Line == 0:
		return length + " after " + a.DescribeTick(after.Tick)
	case a.SeveralLogs:
		return fmt.Sprintf("%s after %v of its log", length, after.Position)
	default:
		return fmt.Sprintf("%s after %v", length, after.Position)
	}
}
