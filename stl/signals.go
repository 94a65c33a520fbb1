package stl

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// walk yields each node at or below root that is not yet seen, from left to right.
func walk(root *node, seen map[*node]bool) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		// A stack in place of recursion, since a faulty formula may be of any depth.
		for stack := []*node{root}; len(stack) > 0; {
			n := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if seen[n] {
				continue
			}
			seen[n] = true
			if !yield(n) {
				return
			}
			for _, operand := range slices.Backward(n.operands) {
				stack = append(stack, operand)
			}
		}
	}
}

func signalsOf(roots ...*node) []string {
	return namesOf(roots, func(n *node) *node { return n })
}

func textSignalsOf(roots ...*node) []string { return namesOf(roots, (*node).textSignal) }

// namesOf returns the names of the signals that pick finds at the nodes, sorted, each once.
func namesOf(roots []*node, pick func(*node) *node) []string {
	var names []string
	seen := map[*node]bool{}
	for _, root := range roots {
		for n := range walk(root, seen) {
			if picked := pick(n); picked.op == OpSignal {
				names = append(names, picked.name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// textSignal returns what n compares with a text, or else empty.
func (n *node) textSignal() *node {
	if n.op == OpEqual || n.op == OpNotEqual {
		for i, side := range n.operands {
			if side.op == OpText {
				return n.operands[1-i]
			}
		}
	}
	return empty
}

// checkText checks a text, or an operator that has one as an operand.
func (n *node) checkText() error {
	if n.op == OpText && n.text == "" {
		return errors.New(`an empty text is a missing sample, which nothing equals: write missing(x) for x == ""`)
	}
	if n.op == OpText || n.textSignal().op == OpSignal {
		return nil
	}
	literal := excerpt(n.operands[slices.IndexFunc(n.operands, func(o *node) bool { return o.op == OpText })].text)
	switch {
	case n.op.isExpr():
		return fmt.Errorf("the text %q is no number, which %v needs: compare a signal with it by == or !=%s", literal, n.op, quotesHint)
	case n.op == OpEqual || n.op == OpNotEqual:
		return fmt.Errorf("the text %q can only be compared with a signal%s", literal, quotesHint)
	default:
		return fmt.Errorf("the text %q has no order, which %v needs: use == or !=%s", literal, n.op, quotesHint)
	}
}

// faultOf returns the fault of a whole formula. The kinds of its signals are not
// checked as it is built, which would take a set of names at every node.
func faultOf(n *node) error {
	if n.err != nil || !n.hasText || n.vetted {
		return n.err
	}
	return newKinds().add(n)
}

// kinds keeps a signal from being text in one place and a number in another.
type kinds struct {
	seen  map[*node]bool
	first map[string]*node // the operator that first reads each signal
}

func newKinds() kinds { return kinds{seen: map[*node]bool{}, first: map[string]*node{}} }

func (k kinds) add(root *node) error {
	for n := range walk(root, k.seen) {
		for _, signal := range n.operands {
			if signal.op != OpSignal || n.op == OpMissing {
				continue
			}
			if first := k.first[signal.name]; first == nil {
				k.first[signal.name] = n
			} else if first.hasText != n.hasText {
				return &Error{Origin: n.origin, Err: fmt.Errorf("the signal %s is %s, but %s: it must be one or the other",
					excerpt(signal.name), describeUse(n), describeUse(first))}
			}
		}
	}
	return nil
}

func describeUse(n *node) string {
	kind := "a number"
	if n.hasText {
		kind = "text"
	}
	if n.origin.Line == 0 {
		return fmt.Sprintf("%s in %s", kind, excerpt(text(n)))
	}
	return fmt.Sprintf("%s in %s on line %d", kind, excerpt(n.origin.Text), n.origin.Line)
}
