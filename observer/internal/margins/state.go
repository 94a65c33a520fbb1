package margins

import (
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A State is the state of a Program in one run.
type State struct {
	program *Program
	terms   *terms.State
	worst   *robustness.WorstMargins // It is nil if the program has no queries.
}

// NewState returns the State of the run that has these terms. It has allocated nothing yet.
func NewState(p *Program, termState *terms.State) State {
	s := State{program: p, terms: termState}
	if p.queries != nil {
		s.worst = robustness.NewWorstMargins(p.queries, &termState.Ticks)
	}
	return s
}

// Declare lists the state. It is saved as a part, so that a run with other options can load it.
func (s *State) Declare(v *state.Visitor) {
	if v.SavingOrLoading() {
		v.Saved("margins", s.code)
	} else if s.worst != nil {
		s.worst.Declare(v)
	}
}

func (s *State) code(c state.Codec) {
	coded := c.Part(s.worst != nil, func(part state.Codec) {
		if part.Loading() {
			state.Load(s.worst, part.Reader)
		} else {
			state.Save(s.worst, part.Writer)
		}
	})
	if s.worst != nil && !coded && s.terms.Ticks > 0 {
		s.worst.MarkUnavailable() // The state was saved without margins.
	}
}

// Step takes the values of the terms at the next tick.
func (s *State) Step(values []float64) {
	if s.worst != nil {
		s.worst.Step(values)
	}
}

// AddRow takes the values of one of several rows that share the next tick. Step follows the last row.
func (s *State) AddRow(values []float64) {
	if s.worst != nil {
		s.worst.AddRow(values)
	}
}

// Repeat takes so many more ticks with the values of the last one.
func (s *State) Repeat(values []float64, ticks int64) {
	if s.worst != nil {
		s.worst.Repeat(values, ticks)
	}
}

// A Status says whether a requirement has a margin, or why not.
type Status uint8

// The statuses.
const (
	// Computed means that the Range and the Tick are set.
	Computed Status = iota
	// VerdictOnly means that the requirement has no <, <=, > or >=, so its margin follows from its verdict.
	VerdictOnly
	// TooLarge means that the margin was given up for want of memory.
	TooLarge
	// NotSaved means that the run was restored from a state that lacks this margin,
	// or that an adoption started the requirement.
	NotSaved
)

// A Margin is what is known of the margin of one requirement.
type Margin struct {
	Status Status
	Range  robustness.Range
	// Tick is where the body of an outermost always is worst, or the newest tick for "at end". Otherwise it is -1.
	Tick int64
}

// Read returns the margins of the requirements that the program was compiled from. It changes nothing.
func (s *State) Read(requirements []compile.Requirement) []Margin {
	var answers [][]robustness.Result
	if s.worst != nil {
		answers = s.worst.Results(s.terms)
	}
	margins := make([]Margin, len(requirements))
	for i, r := range requirements {
		margin := Margin{Status: Computed, Tick: -1}
		switch {
		case !comparesSizes(r.Body):
			margin.Status = VerdictOnly
		case s.worst == nil || !s.program.queries.Covers(i):
			margin.Status = TooLarge
		case answers[i] == nil:
			margin.Status = NotSaved
		case r.EveryTick || r.AtEnd:
			margin.Range = answers[i][0].Range
			margin.Tick = answers[i][0].Tick
		default:
			margin.Range = marginAtZero(r.Body, s.program.parts[i], answers[i])
		}
		margins[i] = margin
	}
	return margins
}
