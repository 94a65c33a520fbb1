package explain

import (
	"fmt"
	"slices"
	"strings"
)

// A Sentence is one [Reason] in words.
type Sentence struct {
	Branch   string // the lines of the tree that lead to it, such as "│ └ "
	Subject  string // the sub-formula, such as "x > 5"
	Claim    string // such as "is false at ticks 0–1"
	Evidence string // such as "x in [2, 4]"; it may be empty
}

// Sentences puts reasons into words.
func Sentences(reasons []Reason) []Sentence {
	sentences := make([]Sentence, len(reasons))

	// A line of the tree goes on downwards if a sibling follows. That is known when going from the end.
	var siblingFollows []bool // by depth
	for i, reason := range slices.Backward(reasons) {
		for len(siblingFollows) <= reason.Depth {
			siblingFollows = append(siblingFollows, false)
		}
		siblingFollows = siblingFollows[:reason.Depth+1]
		sentences[i] = Sentence{
			Branch:   branch(siblingFollows),
			Subject:  subject(reason),
			Claim:    fmt.Sprintf("is %t at %v", reason.Verdict.IsTrue(), reason.At),
			Evidence: evidenceText(reason),
		}
		siblingFollows[reason.Depth] = true
	}
	return sentences
}

// branch draws the lines before a reason, given whether a sibling follows each of its ancestors and itself.
func branch(siblingFollows []bool) string {
	var lines strings.Builder
	ownDepth := len(siblingFollows) - 1
	for depth := 1; depth <= ownDepth; depth++ {
		switch {
		case depth == ownDepth && siblingFollows[depth]:
			lines.WriteString("├ ")
		case depth == ownDepth:
			lines.WriteString("└ ")
		case siblingFollows[depth]:
			lines.WriteString("│ ")
		default:
			lines.WriteString("  ")
		}
	}
	return lines.String()
}

// subject names a sub-formula. A named atom is also spelled out, since no cause below it will do that.
func subject(reason Reason) string {
	label, text := Label(reason.Formula), ShortText(reason.Formula)
	if label != text && len(reason.Formula.Operands()) == 0 {
		return label + " (" + text + ")"
	}
	return label
}
