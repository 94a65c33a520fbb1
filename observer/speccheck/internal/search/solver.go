package search

import (
	"context"
	"math/big"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/stl"
)

// A solver is the circuit of some runs, and a Z3 that knows the part of it that has been asked about.
// The events of its questions must have deadlines. After an error it can only be closed.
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

// run returns the run of the solution that Z3 has just found.
func (s *solver) run(ctx context.Context) (example.Run, error) {
	return s.encoder.Run(s.script, func(names []string) ([]*big.Rat, error) { return s.process.Values(ctx, names) })
}

// solveAmongOthers answers a question so that the solver can answer more. If there is no run, it tells which clauses are why.
func (s *solver) solveAmongOthers(ctx context.Context, q Question) (run *example.Run, blocking []int, err error) {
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
		run, err := s.run(ctx)
		return &run, nil, err
	}
	core, err := s.process.Core(ctx)
	for _, name := range core {
		if i := slices.Index(assumptions, name); i > 0 {
			blocking = append(blocking, i-1)
		}
	}
	slices.Sort(blocking)
	return nil, blocking, err
}

// A candidate is a run that Z3 has found, and that has not been replayed.
type candidate struct {
	run    example.Run
	depth  depth
	opaque stl.Expr // what could not be encoded, if its Op is not 0
}

// solveOnce answers one question by itself, so that Z3 can simplify it first. It returns nil if there is no run.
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
	run, err := once.run(ctx)
	return &candidate{run: run, opaque: once.encoder.Opaque}, err
}
