package circuit

import (
	"math"
	"math/big"
)

// A Range has the values that a solution allows a variable.
type Range struct {
	Least, Greatest float64 // Both are included, and may be infinite.
}

// An Evaluator returns the value that a solution gives each of some names, with 1 for true and 0 for false.
type Evaluator func(names []string) ([]*big.Rat, error)

// Ranges returns what a solution says of some free variables. It leaves out those that the solver has not heard of.
func (s *Script) Ranges(variables []Variable, evaluate Evaluator) (map[Variable]Range, error) {
	var names []string
	for _, v := range variables {
		if s.isReal[v] {
			names = append(names, variableName(v))
			continue
		}
		for _, bound := range s.bounds[v] {
			names = append(names, bitName(bound))
		}
	}
	values, err := evaluate(names)
	if err != nil {
		return nil, err
	}
	ranges := map[Variable]Range{}
	for _, v := range variables {
		bounds := s.bounds[v]
		if s.isReal[v] {
			value, _ := values[0].Float64()
			ranges[v] = Range{Least: value, Greatest: value}
			values = values[1:]
		} else if len(bounds) > 0 {
			ranges[v] = s.rangeWithin(bounds, values)
			values = values[len(bounds):]
		}
	}
	return ranges, nil
}

// rangeWithin returns the numbers for which each bound has the truth value in the same place.
// The bounds get weaker, so the range lies between the last that is false and the first that is true.
func (s *Script) rangeWithin(bounds []Bit, truths []*big.Rat) Range {
	within := Range{Least: math.Inf(-1), Greatest: math.Inf(+1)}
	for i, bound := range bounds {
		q := s.inequalityOf(bound)
		greatest, _ := q.limit.Float64()
		if q.strict {
			greatest = math.Nextafter(greatest, math.Inf(-1))
		}
		if truths[i].Sign() != 0 {
			within.Greatest = greatest
			break
		}
		within.Least = math.Nextafter(greatest, math.Inf(+1))
	}
	return within
}
