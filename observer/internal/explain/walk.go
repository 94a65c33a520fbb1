package explain

import "slices"

// A graphNode is a formula, an expression or a term. Several may share an operand.
type graphNode[N any] interface {
	comparable
	Operands() []N
}

// Walk returns the root and all its operands, at any depth. Each comes
// only once, and after all that have it as an operand.
func Walk[N graphNode[N]](root N) []N { return walk(root, N.Operands) }

// walk is [Walk], with a function that gives the operands.
func walk[N comparable](root N, operands func(N) []N) []N {
	// This lists each node after its operands, and those from right to left. The reverse is what is wanted.
	var order []N
	visited := map[N]bool{}
	var visit func(N)
	visit = func(n N) {
		if visited[n] {
			return
		}
		visited[n] = true
		for _, operand := range slices.Backward(operands(n)) {
			visit(operand)
		}
		order = append(order, n)
	}
	visit(root)
	slices.Reverse(order)
	return order
}
