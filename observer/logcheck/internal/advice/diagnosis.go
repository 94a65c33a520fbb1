package advice

import "github.com/tristl/tristl/observer/internal/resample"

// A diagnosis says how a signal comes to lack samples. Signals with equal diagnoses share one piece of advice.
type diagnosis struct {
	neverSampled bool

	hold        int64 // A hold of so many ticks would bridge its usual steps. It is 0 if none would, or none is needed.
	holdMayHide bool  // That hold could turn a fault into a pass.

	outage      int64 // It had no sample for so many ticks, which is unusual for it.
	outageAfter Place

	maybeOnChange bool // It may be logged only when it changes.
	maybeEvent    bool // It may be logged only when something happens.
	isText        bool
}

// diagnose says how a signal comes to lack samples. It returns false if it lacks none.
func diagnose(signal Signal) (d diagnosis, lacks bool) {
	steps := signal.Steps
	if !steps.Sampled {
		return diagnosis{neverSampled: true}, true
	}

	const defaultHold = int64(resample.DefaultHold)
	usual := steps.usual()
	toBridge := usual.longest // This is the longest step that is taken for no outage.
	switch {
	case steps.longestHeld <= defaultHold:
		toBridge = steps.longestHeld // A step that the default hold bridges is no outage.
	case !usual.steady && toBridge > defaultHold:
		toBridge = 0 // A few long steps show no pace, and may well be outages.
	}

	if toBridge > signal.Bridged {
		d.hold = toBridge
	}
	bridged := max(toBridge, signal.Bridged)
	if steps.longest > bridged {
		d.outage = steps.longest - 1 // The last tick of a step has a sample.
		d.outageAfter = steps.longestAfter
		d.maybeOnChange = !usual.isRegular() && !steps.Repeats && steps.longestHeld > bridged
	}
	// As an event, an outage would read as 0 and might pass. So that is proposed only for a flag or a text.
	d.maybeEvent = !steps.Varies && (d.outage == 0 || signal.IsFlag) || signal.IsText
	d.isText = signal.IsText
	d.holdMayHide = signal.HoldMayHide()
	return d, d.hold > 0 || d.outage > 0
}

// HoldMayHide reports whether a longer hold could turn a fault into a pass. It would make
// an event last, and a flag or a text may be one. It would also hide the silence that the spec watches for.
func (s Signal) HoldMayHide() bool {
	return s.IsText || s.IsFlag && !s.Steps.Varies || s.WatchedForSilence
}
