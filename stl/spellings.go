package stl

import (
	"maps"
	"slices"
	"strings"
)

// These maps find an operator by its text. They are made from the table of operators.
var (
	// reserved has the keywords and the symbols, which are operators wherever they stand.
	reserved = spellingsBy(reservedSpellings)

	// The words in the other maps are operators only where no name could stand,
	// so each can name a signal too.
	unreservedInfixes = spellingsBy(unreservedSpellings) // These are operators after an operand.
	letters           = spellingsBy(letterSpellings)     // These are operators before a bracket.
	functions         = spellingsBy(functionSpellings)   // So are these.
)

// functionNames lists the functions for an error message.
var functionNames = strings.Join(slices.Sorted(maps.Keys(functions)), ", ")

// spellingsBy maps each text that spell returns for a row to the operator of that row.
// Where an aggregate shares its text, as max does, the text maps to the
// aggregate, and parseAggregate tells the operators apart by their operands.
func spellingsBy(spell func(*operator) []string) map[string]Op {
	ops := map[string]Op{}
	for i := range operators {
		for _, text := range spell(&operators[i]) {
			if text != "" && !ops[text].IsAggregate() {
				ops[text] = Op(i)
			}
		}
	}
	return ops
}

// reservedSpellings returns the keywords and symbols of a row. The unary
// minus has none, since the scanner reads every minus as OpSub.
func reservedSpellings(row *operator) []string {
	isTruthValue := row.class == classAtom && len(row.takes.kinds) == 0
	if isTruthValue || row.level == levelPrefix || row.level.isInfix() && !row.unreserved {
		return []string{row.text, row.alias}
	}
	return nil
}

func unreservedSpellings(row *operator) []string {
	if row.unreserved {
		return []string{row.text, row.alias}
	}
	return nil
}

func letterSpellings(row *operator) []string { return []string{row.letter} }

func functionSpellings(row *operator) []string {
	if row.level == levelCall {
		return []string{row.text, row.alias}
	}
	return nil
}

// operatorOf returns the operator that a token stands for, given the text that
// follows it, or 0. It does not know of unreservedInfixes, which only the parser can tell from names.
func operatorOf(text, following string) Op {
	if op, ok := reserved[text]; ok {
		return op
	}
	beforeParenthesis := strings.HasPrefix(following, "(")
	beforeBounds := strings.HasPrefix(following, "[")
	if !beforeParenthesis && !beforeBounds {
		return 0
	}
	if op, ok := letters[text]; ok {
		return op
	}
	function := functions[text]
	attr := function.row().attr
	takesBounds := attr.hasWindow() || attr == attrTicks
	needsBounds := attr == attrTicks
	if beforeBounds && takesBounds || beforeParenthesis && !needsBounds {
		return function
	}
	return 0
}
