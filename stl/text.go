package stl

// This file has the two rules for texts. A text can only be compared with a
// signal, by == or !=. That signal is then text everywhere, and never a number.

import (
	"fmt"
	"slices"
)

// textSignal returns the signal that n compares with a text, or nil if n is no such comparison.
func (n *node) textSignal() *node {
	if n.op != OpEqual && n.op != OpNotEqual {
		return nil
	}
	left, right := n.operands[0], n.operands[1]
	switch {
	case left.op == OpSignal && right.op == OpText:
		return left
	case left.op == OpText && right.op == OpSignal:
		return right
	default:
		return nil
	}
}

// checkTextOperand refuses a text as an operand of n, unless n compares it with a signal.
func (n *node) checkTextOperand() error {
	i := slices.IndexFunc(n.operands, func(operand *node) bool { return operand.op == OpText })
	if i < 0 || n.textSignal() != nil {
		return nil
	}
	text := excerpt(n.operands[i].text)
	switch {
	case n.op.isExpr():
		return fmt.Errorf("the text %q is no number, which %v needs: compare a signal with it by == or !=%s",
			text, n.op, quotesHint)
	case n.op == OpEqual || n.op == OpNotEqual:
		return fmt.Errorf("the text %q can only be compared with a signal%s", text, quotesHint)
	default:
		return fmt.Errorf("the text %q has no order, which %v needs: use == or !=%s", text, n.op, quotesHint)
	}
}

// faultOf returns the fault of a whole formula. The kinds of its signals are
// checked here and not in build, where every node would need its own set of names.
func faultOf(n *node) error {
	if n.err != nil || !n.hasText || n.kindsChecked {
		return n.err
	}
	return newKindChecker().check(n)
}

// A kindChecker finds a signal that is used as text in one place and as a number in another.
type kindChecker struct {
	seen     map[*node]bool
	firstUse map[string]*node // for each signal, the first node that has it as an operand
}

func newKindChecker() kindChecker {
	return kindChecker{seen: map[*node]bool{}, firstUse: map[string]*node{}}
}

// check returns an error if a use of a signal in root disagrees with an earlier
// one, in root or in a formula that was checked before.
func (k kindChecker) check(root *node) error {
	for n := range walk(k.seen, root) {
		if n.op == OpMissing || n.op == OpSampled {
			continue // These take a signal of either kind.
		}
		for _, operand := range n.operands {
			if operand.op != OpSignal {
				continue
			}
			if err := k.checkUse(operand.name, n); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkUse compares one use of the named signal with its first.
func (k kindChecker) checkUse(name string, use *node) error {
	first, ok := k.firstUse[name]
	if !ok {
		k.firstUse[name] = use
		return nil
	}
	if kindOfUse(use) == kindOfUse(first) {
		return nil
	}
	err := fmt.Errorf("the signal %s is %s, but %s: it must be one or the other",
		excerpt(name), describeUse(use), describeUse(first))
	return &Error{Origin: use.origin, Err: err}
}

// kindOfUse says, in the words of an error, what a node takes its signal for.
func kindOfUse(use *node) string {
	if use.textSignal() != nil {
		return "text"
	}
	return "a number"
}

// describeUse returns a phrase such as "a number in x > 1 on line 3".
func describeUse(use *node) string {
	if use.origin.Line == 0 {
		return fmt.Sprintf("%s in %s", kindOfUse(use), excerpt(format(use)))
	}
	return fmt.Sprintf("%s in %s on line %d", kindOfUse(use), excerpt(use.origin.Text), use.origin.Line)
}
