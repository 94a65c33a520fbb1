// Package encode turns the verdicts of formulas on a run of some ticks into a circuit over its samples.
//
// Kleene's logic is Boolean logic done twice: a formula is True if it holds with Unknown taken for False,
// and is not False if it holds with Unknown taken for True. Only the ticks that a verdict reads are encoded.
package encode

import (
	"context"
	"errors"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

// The limits of one Encoder. Each stands for some hundreds of megabytes, here or in Z3.
const (
	maxCircuitSize = 1_000_000
	maxSteps       = 30_000_000 // A step is a formula at a tick.
	stepsPerTerm   = 20         // A term takes that much more time and memory.
)

// ErrTooLarge means that a limit of size was passed.
var ErrTooLarge = errors.New("it unrolls past the limit of size")

// Runs says which runs the circuit stands for.
type Runs struct {
	Ticks int

	// Changes has the only ticks at which a signal may take a new value, in order and from 0. If nil, it may at any.
	Changes []int

	// MayBeMissing has the only signals that may be missing.
	MayBeMissing []string

	// Fixed has the value of each signal that is a given constant.
	Fixed map[string]float64

	// Cautious keeps to runs that are likely to replay in floats and to pass: no verdict rests on a missing
	// value, or on arithmetic that is near its limit. Then a circuit that has no solution proves nothing.
	Cautious bool

	// UnknownPast makes the run a part of a longer one: what an operator with no bound has seen before may be anything.
	// A verdict is then that of the longer run, at the ticks that are at least its Extent.Back.
	UnknownPast bool
}

// An Encoder builds the circuit of some runs. After an error, its Bits mean nothing.
type Encoder struct {
	Runs
	Circuit *circuit.Circuit

	// Opaque is the first expression that could not be encoded, if its Op is not 0.
	// It may have any value, so a solution may be no run, but a circuit with no solution still proves that there is none.
	Opaque stl.Expr

	graph      *Graph
	verdicts   map[reading]*series[circuit.Bit]
	values     map[*term]*series[value]
	signals    map[string]*signal
	pastStates map[*node]circuit.Bit
	isOpaque   map[*term]bool

	interrupted func() error // It asks the context of the call that is under way.
	stepCount   int
	err         error // Once it is set, every function returns at once, with any value.
}

// New returns an Encoder for formulas of a graph.
func New(graph *Graph, runs Runs) *Encoder {
	return &Encoder{
		Runs:       runs,
		Circuit:    circuit.New(),
		graph:      graph,
		verdicts:   map[reading]*series[circuit.Bit]{},
		values:     map[*term]*series[value]{},
		signals:    map[string]*signal{},
		pastStates: map[*node]circuit.Bit{},
		isOpaque:   map[*term]bool{},
	}
}

// IsTrue returns the Bit which says that f is True at a tick, once the run has ended.
func (e *Encoder) IsTrue(ctx context.Context, f stl.Formula, tick int) (circuit.Bit, error) {
	return e.encode(ctx, f, leaning{}, tick)
}

// IsNotFalse returns the Bit which says that f is True or Unknown at a tick, once the run has ended.
func (e *Encoder) IsNotFalse(ctx context.Context, f stl.Formula, tick int) (circuit.Bit, error) {
	return e.encode(ctx, f, leaning{openHolds: true, gapHolds: !e.Cautious}, tick)
}

// encode returns the Bit which says that f holds at a tick under a leaning.
func (e *Encoder) encode(ctx context.Context, f stl.Formula, lean leaning, tick int) (circuit.Bit, error) {
	e.interrupted = func() error { return context.Cause(ctx) }
	bit := e.formula(e.graph.add(f), lean)(tick)
	return bit, e.err
}

// spend counts some steps. Now and then it sets e.err, if the context has ended or a limit is passed.
func (e *Encoder) spend(steps int) {
	const stepsPerCheck = 4096
	before := e.stepCount
	e.stepCount += steps
	if e.err == nil && before/stepsPerCheck != e.stepCount/stepsPerCheck {
		e.err = e.interrupted()
		if e.stepCount > maxSteps || e.Circuit.Size() > maxCircuitSize {
			e.err = ErrTooLarge
		}
	}
}

// A stretch is the ticks from one of the Changes up to the next, so no signal changes within it.

// stretchOf returns the index of the stretch that has a tick.
func (e *Encoder) stretchOf(tick int) int {
	if e.Changes == nil {
		return tick
	}
	later, _ := slices.BinarySearch(e.Changes, tick+1)
	return later - 1
}

// startOf returns the first tick of a stretch.
func (e *Encoder) startOf(stretch int) int {
	if e.Changes == nil {
		return stretch
	}
	return e.Changes[stretch]
}
