package encode

import (
	"maps"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
)

// This file turns a solution of the circuit back into a run.

// numberOfDigits returns the number that has the digits of a solution, in two's complement.
func (s sample) numberOfDigits(ranges map[circuit.Variable]circuit.Range) float64 {
	var number int64
	for digit, v := range s.digits {
		if ranges[v].Least > 0 {
			number |= 1 << digit
		}
	}
	return float64(number)
}

// ReadRun returns the run of a solution, with the signals that were read.
func (e *Encoder) ReadRun(script *circuit.Script, evaluate circuit.Evaluator) (example.Run, error) {
	var variables []circuit.Variable
	for _, sig := range e.signals {
		for _, s := range sig.samples {
			variables = append(variables, s.value)
			variables = slices.AppendSeq(variables, maps.Values(s.digits))
			if sig.mayBeMissing {
				variables = append(variables, s.presence)
			}
		}
	}
	slices.Sort(variables)
	ranges, err := script.Ranges(variables, evaluate)
	if err != nil {
		return example.Run{}, err
	}
	run := example.Run{Ticks: e.Ticks, Signals: map[string][]example.Change{}}
	for name := range e.signals {
		run.Signals[name] = e.changesOf(name, ranges)
	}
	for name, number := range e.Fixed {
		run.Signals[name] = []example.Change{{Value: example.Value{Number: number}}}
	}
	return run, nil
}

// changesOf returns the changes of a signal in a solution. It keeps each value for as long as the solution allows.
func (e *Encoder) changesOf(name string, ranges map[circuit.Variable]circuit.Range) []example.Change {
	sig := e.signals[name]
	changes := []example.Change{{Value: e.graph.valueOf(name, 0)}}
	number := 0.0
	for i, stretch := range slices.Sorted(maps.Keys(sig.samples)) {
		s := sig.samples[stretch]
		if allowed, ok := ranges[s.value]; ok && (number < allowed.Least || number > allowed.Greatest) {
			number = example.Roundest(allowed.Least, allowed.Greatest)
		}
		if s.digits != nil {
			number = s.numberOfDigits(ranges)
		}
		value := e.graph.valueOf(name, number)
		if presence, ok := ranges[s.presence]; sig.mayBeMissing && ok && presence.Greatest <= 0 {
			value = example.Value{Missing: true}
		}
		if i == 0 {
			changes[0].Value = value
		} else if value != changes[len(changes)-1].Value {
			changes = append(changes, example.Change{Tick: e.startOf(stretch), Value: value})
		}
	}
	return changes
}

// Idle returns a run of some signals in which each is 0, or a text that nothing is compared with.
func (g *Graph) Idle(names []string) example.Run {
	run := example.Run{Signals: map[string][]example.Change{}}
	for _, name := range names {
		run.Signals[name] = []example.Change{{Value: g.valueOf(name, 0)}}
	}
	return run
}

// valueOf returns the sample that a number stands for. For a text signal, that is the
// text with that code, or else one that no formula compares the signal with.
func (g *Graph) valueOf(name string, number float64) example.Value {
	codes := g.textCodes[name]
	if codes == nil {
		return example.Value{Number: number}
	}
	for text, code := range codes {
		if float64(code) == number {
			return example.Value{Text: text}
		}
	}
	other := "other"
	for codes[other] != 0 {
		other += "_"
	}
	return example.Value{Text: other}
}
