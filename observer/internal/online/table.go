package online

// This file has the tables in which a node looks up what to do, given the verdicts in two slots.
// A look-up takes no branch, which noisy input would make the processor mispredict.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// tableSize is the number of entries in a table. Each verdict takes two bits of the index.
const tableSize = 16

// tableIndex returns the entry for the verdicts in two slots. The remainder spares a bounds check.
func tableIndex(left, right kleene.Value) uint { return (uint(left)*4 + uint(right)) % tableSize }

// A verdictPair is the verdicts of both operands of a node, as the node is to see them.
type verdictPair struct{ left, right kleene.Value }

// An operandTable has the verdictPair of each entry. It applies the negations of the operands. For
// an "and" and an inclusive until or since, the right verdict of the pair is the conjunction of the two.
type operandTable struct{ lefts, rights [tableSize]kleene.Value }

func (t *operandTable) pair(entry uint) verdictPair {
	return verdictPair{left: t.lefts[entry%tableSize], right: t.rights[entry%tableSize]}
}

// These have the rule for the verdictPair of each entry.
type (
	sinceRules [tableSize]machine.SinceRule
	untilRules [tableSize]machine.UntilRule
)

func newSinceRules(t *operandTable) *sinceRules {
	rules := new(sinceRules)
	for i := range rules {
		rules[i] = machine.NewSinceRule(t.lefts[i], t.rights[i])
	}
	return rules
}

func newUntilRules(t *operandTable, bounds tickRange) *untilRules {
	rules := new(untilRules)
	for i := range rules {
		rule := machine.NewUntilRule(bounds, t.lefts[i], t.rights[i])
		rules[i] = machine.UntilRule{Decides: rule.Decides & wholeHead, Keeps: rule.Keeps & wholeHead}
	}
	return rules
}

// fillTable fills the table of a node whose operands and negation are set.
// If conjoin is set, the right verdict of each pair is that of "left and right".
func (n *node) fillTable(conjoin bool) {
	for i := range tableSize {
		left := negateIf(kleene.Value(i/4), n.left.negation)
		right := negateIf(kleene.Value(i%4), n.right.negation)
		if conjoin {
			right = negateIf(machine.Both(left, right), n.negation)
		}
		n.table.lefts[i] = left
		n.table.rights[i] = right
	}
}

func negateIf(verdict kleene.Value, negation word) kleene.Value {
	return kleene.Value(word(verdict).Flip(negation))
}

// operandsIn returns the operands of a node that reads two slots, given the verdict in each slot.
func (n *node) operandsIn(verdicts []kleene.Value) verdictPair {
	return n.table.pair(tableIndex(verdicts[n.left.slot], verdicts[n.right.slot]))
}
