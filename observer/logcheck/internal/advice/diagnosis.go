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

// diagnose returns false if the signal does not lack samples.
func diagnose(signal Signal) (d diagnosis, lacks bool) {
	steps := signal.Steps
	if !steps.Sampled {
		return diagnosis{neverSampled: true}, true
	}

	const defaultHold = int64(resample.DefaultHold)
	step := steps.usual()
	usual := step.longest
	switch {
	case steps.longestHeld <= defaultHold:
		usual = steps.longestHeld // A step that the default hold bridges is no outage.
	case !step.steady && usual > defaultHold:
		usual = 0 // A few long steps show no pace, and may well be outages.
	}

	if usual > signal.Bridged {
		d.hold = usual
	}
	if steps.longest > max(usual, signal.Bridged) {
		d.outage = steps.longest - 1
		d.outageAfter = steps.longestAfter
		d.maybeOnChange = !step.isRegular() && !steps.Repeats && steps.longestHeld > max(usual, signal.Bridged)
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
