package search

import (
	"context"
	"math/big"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
)

// A solver is the circuit of some runs, and a Z3 that knows the part of it that has been asked about.
// The eventualities of its questions must have deadlines. After an error it can only be closed.
type solver struct {
	encoder *encode.Encoder
	script  *circuit.Script
	pool    *z3.Pool
	process *z3.Process // It is nil until it is needed.
}

func (s *Searcher) newSolver(runs encode.Runs) *solver {
	encoder := encode.New(s.graph, runs)
	return &solver{encoder: encoder, script: circuit.NewScript(encoder.Circuit), pool: s.pool}
}

func (s *solver) close() {
	if s.process != nil {
		s.pool.Return(s.process)
	}
}

// encode returns a Bit for the goal, and then one for each clause.
func (s *solver) encode(ctx context.Context, q Question) ([]circuit.Bit, error) {
	tickOf := func(atEnd bool) int {
		if atEnd {
			return s.encoder.Ticks - 1
		}
		return 0
	}
	goal, err := s.encoder.IsTrue(ctx, q.Goal, tickOf(q.GoalAtEnd))
	if err != nil {
		return nil, err
	}
	bits := []circuit.Bit{goal}
	for _, clause := range q.Clauses {
		bit, err := s.encoder.IsNotFalse(ctx, clause.Formula, tickOf(clause.AtEnd))
		if err != nil {
			return nil, err
		}
		bits = append(bits, bit)
	}
	return bits, nil
}

// check reports whether all that is asserted can hold together with some assumptions.
func (s *solver) check(ctx context.Context, assumptions []string) (bool, error) {
	if s.process == nil {
		process, err := s.pool.Take()
		if err != nil {
			return false, err
		}
		s.process = process
	}
	return s.process.Check(ctx, s.script.Flush(), assumptions)
}

// readRun returns the run of the solution that Z3 has just found.
func (s *solver) readRun(ctx context.Context) (example.Run, error) {
	evaluate := func(names []string) ([]*big.Rat, error) { return s.process.Values(ctx, names) }
	return s.encoder.ReadRun(s.script, evaluate)
}

// solveByAssuming answers a question without asserting it, so that the solver can answer others.
// If there is no run, it returns the indexes of some clauses that together block the goal.
func (s *solver) solveByAssuming(ctx context.Context, q Question) (run *example.Run, blocking []int, err error) {
	bits, err := s.encode(ctx, q)
	if err != nil {
		return nil, nil, err
	}
	var assumptions []string
	for _, bit := range bits {
		assumptions = append(assumptions, s.script.Assumption(bit))
	}
	exists, err := s.check(ctx, assumptions)
	if err != nil {
		return nil, nil, err
	}
	if exists {
		run, err := s.readRun(ctx)
		return &run, nil, err
	}
	core, err := s.process.Core(ctx)
	for _, name := range core {
		if i := slices.Index(assumptions, name); i > 0 { // The first assumption is the goal.
			blocking = append(blocking, i-1)
		}
	}
	slices.Sort(blocking)
	return nil, blocking, err
}

// solveOnce answers one question with a solver of its own, so that Z3 can simplify it first.
// It returns nil if there is no run.
func (s *Searcher) solveOnce(ctx context.Context, runs encode.Runs, q Question) (*candidate, error) {
	if runs.Ticks > MaxTicks {
		return nil, encode.ErrTooLarge
	}
	once := s.newSolver(runs)
	defer once.close()
	bits, err := once.encode(ctx, q)
	if err != nil || slices.Contains(bits, circuit.False) {
		return nil, err
	}
	for _, bit := range bits {
		once.script.Assert(bit)
	}
	exists, err := once.check(ctx, nil)
	if err != nil || !exists {
		return nil, err
	}
	run, err := once.readRun(ctx)
	if err != nil {
		return nil, err
	}
	return &candidate{run: run, opaque: once.encoder.Opaque}, nil
}

// solveByDeadline is solveOnce for a question whose eventualities have no deadlines yet.
func (s *Searcher) solveByDeadline(ctx context.Context, q Question, runs encode.Runs, d depth) (*candidate, error) {
	due, _ := q.withDeadline(d.deadline)
	c, err := s.solveOnce(ctx, runs, due)
	if c != nil {
		c.depth = d
	}
	return c, err
}
