package z3

// A Pool lends out processes, since starting one takes as long as fifty easy questions. It must be closed.
// The zero Pool is ready for use, by one goroutine.
type Pool struct {
	idle []*Process
}

// Take returns a process that has been told nothing.
func (pool *Pool) Take() (*Process, error) {
	if len(pool.idle) == 0 {
		return start()
	}
	last := len(pool.idle) - 1
	p := pool.idle[last]
	pool.idle = pool.idle[:last]
	return p, nil
}

// Return takes a process back, and makes it forget what it was told.
func (pool *Pool) Return(p *Process) {
	if p.hasFailed {
		p.stop()
		return
	}
	p.unsent += "(pop)\n(push)\n"
	pool.idle = append(pool.idle, p)
}

// Close ends the processes that have been returned.
func (pool *Pool) Close() {
	for _, p := range pool.idle {
		p.stop()
	}
	pool.idle = nil
}
