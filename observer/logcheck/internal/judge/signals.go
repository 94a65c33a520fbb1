package judge

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// Signals says how to read the signals of a spec. If allDeclared is set, an option declares a hold for each.
func Signals(spec *stl.Spec, allDeclared bool, memoryLimit int64) []source.Signal {
	kinds := resample.Kinds(spec, memoryLimit)
	uses := usage.Of(spec.Requirements...)
	var signals []source.Signal
	for _, name := range spec.Signals() {
		declaration, declared := spec.Declarations[name]
		use := uses.Signals[name]
		signals = append(signals, source.Signal{
			Name:     name,
			Kind:     kinds[name],
			Sparse:   declared || allDeclared || use.WatchesSilence(),
			Declared: declared || allDeclared,
			IsEvent:  declaration.Event,
			Texts:    use.Texts,
		})
	}
	return signals
}

// A reading is how one requirement reads one signal.
type reading struct {
	signal int // This is an index into the signals.
	usage.Signal
}

// readings returns how a requirement reads each of its signals, in the order of the signals.
// They are worked out when first needed, since most checks need none.
func (j *Judge) readings(requirement int) []reading {
	readings, ok := j.knownReadings[requirement]
	if ok {
		return readings
	}
	for name, use := range usage.Of(j.config.Spec.Requirements[requirement]).Signals {
		readings = append(readings, reading{signal: j.signalIndex[name], Signal: use})
	}
	slices.SortFunc(readings, func(a, b reading) int { return a.signal - b.signal })
	j.knownReadings[requirement] = readings
	return readings
}

// silenceMatters reports whether a lack of samples means something to the requirement that has a reading.
func (j *Judge) silenceMatters(r reading) bool {
	declaration := j.config.Spec.Declarations[j.signals[r.signal].Name]
	return r.WatchesSilence() || declaration.Event || declaration.Forever
}
