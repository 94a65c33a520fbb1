package stl

import (
	"encoding/binary"
	"math"
	"slices"
)

// key returns the operator of n and its attribute as bytes. With the operands,
// that is all that tells one node from another. No key is the start of a longer one.
//
// The fingerprints in saved states are taken of these bytes, so the key of a
// released operator must never change.
func (n *node) key() string {
	key := make([]byte, 0, 32) // Most keys fit, so the buffer stays on the stack.
	key = binary.AppendVarint(key, int64(n.op))
	switch n.op.row().attr {
	case attrNumber:
		// The bits tell 0 from -0, which differ as divisors.
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(n.value))
	case attrName:
		key = appendString(key, n.name)
	case attrText:
		key = appendString(key, n.text)
	case attrTicks:
		key = binary.AppendVarint(key, n.interval.Lo)
	case attrWindow:
		key = appendWindow(key, n.interval)
	case attrPeriod:
		key = binary.AppendVarint(key, int64(n.period))
	case attrTimedWindow:
		key = appendWindow(key, n.interval)
		key = binary.AppendVarint(key, int64(n.period))
	case attrNone, attrOneTick, attrLastTick:
		// The operator alone identifies the node.
	}
	if n.op.IsAggregate() {
		key = appendBool(key, n.hasWhere)
		key = appendBool(key, n.hasFrom)
	}
	return string(key)
}

func appendBool(key []byte, b bool) []byte {
	if b {
		return append(key, 1)
	}
	return append(key, 0)
}

func appendString(key []byte, s string) []byte {
	key = binary.AppendVarint(key, int64(len(s)))
	return append(key, s...)
}

func appendWindow(key []byte, in Interval) []byte {
	key = binary.AppendVarint(key, in.Lo)
	if in.Unbounded {
		return binary.AppendVarint(key, -1)
	}
	return binary.AppendVarint(key, in.Hi)
}

type nodePair [2]*node

// equal reports whether m and n are the same tree. A faulty node is equal only to itself.
// Operands are shared, so the pairs in visited are not compared again.
func equal(m, n *node, visited map[nodePair]bool) bool {
	if m == n || visited[nodePair{m, n}] {
		return true
	}
	if m.err != nil || n.err != nil || m.key() != n.key() {
		return false
	}
	// The pair can be marked already, since any difference below it ends the whole comparison.
	visited[nodePair{m, n}] = true
	return slices.EqualFunc(m.operands, n.operands, func(m, n *node) bool { return equal(m, n, visited) })
}

// A numbering gives each node a number, which is the same for two nodes if and
// only if they are equal. It is quicker than equal where many pairs are compared.
type numbering struct {
	byNode    map[*node]int
	byContent map[string]int // by the node's key, followed by the numbers of its operands
}

func newNumbering() numbering {
	return numbering{byNode: map[*node]int{}, byContent: map[string]int{}}
}

func (u numbering) numberOf(n *node) int {
	if number, ok := u.byNode[n]; ok {
		return number
	}
	content := []byte(n.key())
	for _, operand := range n.operands {
		content = binary.AppendVarint(content, int64(u.numberOf(operand)))
	}
	number, ok := u.byContent[string(content)]
	if !ok {
		number = len(u.byContent)
		u.byContent[string(content)] = number
	}
	u.byNode[n] = number
	return number
}

// same reports whether m and n are equal.
func (u numbering) same(m, n *node) bool { return u.numberOf(m) == u.numberOf(n) }
