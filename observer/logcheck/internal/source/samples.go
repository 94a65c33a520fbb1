package source

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/stl/trace"
)

// copySamples gives the row a copy of the samples of a record, in the form that [Sample] describes.
func (r *reader) copySamples(samples []trace.Sample) error {
	r.samples = r.samples[:0]
	complete := len(samples) == len(r.set.layout.Signals)
	for i := range samples {
		if err := r.addSample(&samples[i]); err != nil {
			return err
		}
		complete = complete && r.samples[i].Signal == i
	}
	r.row.Samples = r.samples
	r.row.Complete = complete
	if !r.info.Timed && !complete {
		return r.checkOneSampleEach()
	}
	return nil
}

// canUseUncopied reports whether a log that is read alone gives a value of the right kind for each signal, in order.
// That is the usual row of a table, which is then not copied.
func (r *reader) canUseUncopied(samples []trace.Sample) bool {
	kinds := r.set.valueKinds
	if len(samples) != len(kinds) || !r.isAlone {
		return false
	}
	for i, kind := range kinds {
		if samples[i].Signal != i || samples[i].Kind != kind {
			return false
		}
	}
	return true
}

// valueKinds returns the kind of sample that has a value, for each signal.
func valueKinds(signals []Signal) []trace.Kind {
	kinds := make([]trace.Kind, len(signals))
	for i := range signals {
		kinds[i] = trace.Text
		if signals[i].IsNumber() {
			kinds[i] = trace.Number
		}
	}
	return kinds
}

// addSample appends a sample to the buffer.
func (r *reader) addSample(given *trace.Sample) error {
	if given.Signal < 0 || given.Signal >= len(r.requests) {
		return fmt.Errorf("the source gives a sample of signal %d, which was not asked for", given.Signal)
	}
	index := r.requests[given.Signal].signal
	if r.set.several {
		if err := r.claimSample(index); err != nil {
			return err
		}
	}

	signal := &r.set.layout.Signals[index]
	// The sample is filled in where it lies, which is much faster than copying one that was just written.
	r.samples = append(r.samples, Sample{})
	sample := &r.samples[len(r.samples)-1]
	sample.Signal = index
	switch {
	case given.Kind == trace.Number && signal.IsNumber():
		sample.Number = given.Number
	case given.Kind == trace.Number && signal.Kind == resample.Presence:
		if !math.IsNaN(given.Number) {
			sample.Text = strconv.FormatFloat(given.Number, 'g', -1, 64)
		}
	case given.Kind == trace.Number:
		return fmt.Errorf("%q is a number here, but the spec compares it with a text", signal.Name)
	case given.Kind == trace.Text && signal.IsNumber():
		return fmt.Errorf("%q is a text here, but the spec uses it as a number", signal.Name)
	case given.Kind == trace.Text:
		sample.Text = given.Text
	case signal.IsNumber(): // From here on the sample is missing, and given.Text is the word that said so.
		sample.Number = math.NaN()
	case slices.Contains(signal.Texts, given.Text):
		sample.Text = given.Text // To this spec, the word for a missing sample is a text like any other.
	case signal.Kind == resample.Text && r.set.missingWords[index] == "":
		r.set.missingWords[index] = given.Text
	}
	return nil
}

// checkOneSampleEach refuses a row that is one tick and has two samples of a signal, since one would be lost.
func (r *reader) checkOneSampleEach() error {
	for i := 1; i < len(r.samples); i++ {
		if r.samples[i].Signal <= r.samples[i-1].Signal {
			return r.findRepeatedSignal() // Only samples that are out of order can repeat a signal.
		}
	}
	return nil
}

func (r *reader) findRepeatedSignal() error {
	seen := map[int]bool{}
	for _, sample := range r.samples {
		if seen[sample.Signal] {
			return fmt.Errorf("the record has two samples of %q, and no time to tell them apart",
				r.set.layout.Signals[sample.Signal].Name)
		}
		seen[sample.Signal] = true
	}
	return nil
}
