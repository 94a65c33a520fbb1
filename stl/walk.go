package stl

import (
	"iter"
	"slices"
)

// walk yields each node at or below the roots, parents first and from left to
// right. It skips the nodes in seen, and adds to seen those that it yields.
func walk(seen map[*node]bool, roots ...*node) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		// A formula with a fault may be of any depth, so this keeps its own stack and does not recurse.
		stack := slices.Clone(roots)
		slices.Reverse(stack)
		for len(stack) > 0 {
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

// signalNames returns the names of the signals at or below the roots, sorted, each once.
func signalNames(roots ...*node) []string {
	var names []string
	for n := range walk(map[*node]bool{}, roots...) {
		if n.op == OpSignal {
			names = append(names, n.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// textSignalNames is like signalNames, for the signals that are compared with a text.
func textSignalNames(roots ...*node) []string {
	var names []string
	for n := range walk(map[*node]bool{}, roots...) {
		if signal := n.textSignal(); signal != nil {
			names = append(names, signal.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
