package stl

// A Requirement is a formula and the name that a spec gives it.
type Requirement struct {
	Name    string
	Formula Formula
}

// A heading is what a require statement says besides the name and the formula.
// It is kept in the formula's outermost node, because a third field in Requirement would
// break the programs that write Requirement{name, f}. It also stays there if the requirement is renamed.
type heading struct {
	atEnd bool
	group string
}

// AtEnd returns the requirement "require name at end: f", which asks that f
// holds at the last tick of a run. Nothing in f may look ahead.
func AtEnd(name string, f Formula) Requirement {
	return Requirement{Name: name, Formula: Formula{orEmpty(f.node).withHeading(heading{atEnd: true})}}
}

// IsAtEnd reports whether r is judged at the last tick of a run, and not at tick 0.
// [Formula.Equal] and [Formula.String] take no account of that.
func (r Requirement) IsAtEnd() bool { return orEmpty(r.Formula.node).heading.atEnd }

// Group returns "ok" for each requirement that comes of "require ok[i in 0..3]: …".
// It returns "" for one that is not repeated.
func (r Requirement) Group() string { return orEmpty(r.Formula.node).heading.group }

// withHeading returns n under the heading h. Other formulas may share n, so it changes only a copy.
func (n *node) withHeading(h heading) *node {
	if n.heading == h {
		return n
	}
	root := *n
	root.heading = h
	if h.atEnd && root.err == nil && root.firstFuture != nil {
		root.err = lookAheadError(root.firstFuture, "in a requirement at end")
	}
	return &root
}
