package encode

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
)

// A signal has its sample in each stretch of ticks that has been read.
type signal struct {
	samples   map[int]sample
	isWatched bool
}

// A sample is a number. That of a text signal is the code of a text, or any other number for any other text.
type sample struct {
	value    circuit.Variable
	presence circuit.Variable // It is above 0 if the sample is present. Only a watched signal has one.
	present  circuit.Bit
	isNew    circuit.Bit // It is not a held value.

	// A signal that only bit reads is a whole number, and has these in place of a value. Each is above 0 if its digit is 1.
	digits map[uint]circuit.Variable
}

func (e *Encoder) sampleAt(name string, tick int) sample {
	if e.signals[name] == nil {
		e.signals[name] = &signal{samples: map[int]sample{}, isWatched: slices.Contains(e.Watched, name)}
	}
	sig := e.signals[name]
	stretch := e.stretchOf(tick)
	if known, ok := sig.samples[stretch]; ok {
		return known
	}
	c := e.Circuit
	s := sample{value: c.NewVariable(), present: circuit.True, isNew: circuit.True}
	if e.graph.uses[name] == asBits {
		s.digits = map[uint]circuit.Variable{}
	}
	if sig.isWatched {
		s.presence = c.NewVariable()
		s.present = c.Less(circuit.Zero, s.presence.Sum())
		s.isNew = s.present
		if !e.Cautious {
			// An example has no held values, but a log with timestamps has. A proof must allow for them.
			s.isNew = c.And(s.present, c.NewBit())
		}
	}
	sig.samples[stretch] = s
	return s
}

func (e *Encoder) digitOf(s sample, digit uint) circuit.Bit {
	if _, ok := s.digits[digit]; !ok {
		s.digits[digit] = e.Circuit.NewVariable()
	}
	return e.Circuit.Less(circuit.Zero, s.digits[digit].Sum())
}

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

// Run returns the run of a solution, with the signals that were read. For evaluate, see [circuit.Script.Ranges].
func (e *Encoder) Run(script *circuit.Script, evaluate func([]string) ([]*big.Rat, error)) (example.Run, error) {
	var variables []circuit.Variable
	for _, sig := range e.signals {
		for _, s := range sig.samples {
			variables = append(variables, s.value)
			variables = slices.AppendSeq(variables, maps.Values(s.digits))
			if sig.isWatched {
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

// changesOf keeps each value of a signal for as long as the solution allows.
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
		if presence, ok := ranges[s.presence]; sig.isWatched && ok && presence.Greatest <= 0 {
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

// valueOf returns the sample that a number stands for.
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
