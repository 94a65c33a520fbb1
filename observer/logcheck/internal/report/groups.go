package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/observer/check"
)

const (
	// mostGroupWarnings is how many distinct warnings are given of the members that are not described.
	mostGroupWarnings = 3
	// mostIndexRanges is how many indices, or ranges of them, one list of members has.
	mostIndexRanges = 12
)

// A group has the results of one repeated requirement, such as ok[0] to ok[95], which are its members.
// A requirement that is not repeated is a group of one, with no name.
type group struct {
	name    string
	members []Result // in the order of the spec
}

// groups returns the results in groups, in the order of the spec.
func (r Report) groups() []group {
	var groups []group
	for _, result := range r.Results {
		last := len(groups) - 1
		if result.Group != "" && last >= 0 && groups[last].name == result.Group {
			groups[last].members = append(groups[last].members, result)
		} else {
			groups = append(groups, group{name: result.Group, members: []Result{result}})
		}
	}
	return groups
}

func (g group) isRepeated() bool { return len(g.members) > 1 }

// title returns the name of a single requirement, or one such as "ok[0..95]".
func (g group) title() string {
	if !g.isRepeated() {
		return g.members[0].Requirement
	}
	return g.listMembers(g.members)
}

// outcome returns the worst outcome of any member.
func (g group) outcome() check.Outcome { return countOutcomes(g.members)[0].Outcome }

// split returns the members to describe in full, and the rest. Those are at most so many of the members
// that fail, the violated first. If none fails, it is the one that came closest.
func (g group) split(most int) (described, rest []Result) {
	for _, member := range g.members {
		if !member.passes() {
			described = append(described, member)
		}
	}
	slices.SortStableFunc(described, func(a, b Result) int { return compareOutcomes(a.Outcome, b.Outcome) })
	described = described[:min(len(described), most)]
	if len(described) == 0 {
		described = []Result{withWorstMargin(g.members)}
	}
	for _, member := range g.members {
		isSame := func(other Result) bool { return other.Requirement == member.Requirement }
		if !slices.ContainsFunc(described, isSame) {
			rest = append(rest, member)
		}
	}
	return described, rest
}

// withWorstMargin returns the first of the results that have the lowest margin.
func withWorstMargin(results []Result) Result {
	atMost := func(result Result) float64 {
		if result.Margin == nil {
			return math.Inf(1)
		}
		return result.Margin.Hi
	}
	return slices.MinFunc(results, func(a, b Result) int { return cmp.Compare(atMost(a), atMost(b)) })
}

// describeRest takes what split returns. It gives a line for each outcome among
// the rest, as in "held: ok[0..3, 7]; worst margin 0.5 at tick 4, in ok[2]".
func (r Report) describeRest(g group, described, rest []Result) []string {
	var lines []string
	for _, total := range countOutcomes(rest) {
		hasOutcome := func(member Result) bool { return member.Outcome == total.Outcome }
		alike := slices.DeleteFunc(slices.Clone(rest), func(member Result) bool { return !hasOutcome(member) })
		line := fmt.Sprintf("%s: %s", total.Outcome, g.listMembers(alike))
		if slices.ContainsFunc(described, hasOutcome) {
			line = "also " + line
		}
		worst := withWorstMargin(alike)
		closestIsDescribed := described[0].passes()
		if !closestIsDescribed && worst.Margin != nil && !math.IsInf(worst.Margin.Hi, 0) {
			line += fmt.Sprintf("; %s, in %s", r.describeMargin(worst), worst.Requirement)
		}
		lines = append(lines, line)
	}
	return lines
}

// warningsOf returns the first few distinct warnings of some members, each with the members that have it.
func (r Report) warningsOf(g group, members []Result) []string {
	var distinct []string
	membersWith := map[string][]Result{}
	for _, member := range members {
		for _, warning := range member.Warnings {
			if len(membersWith[warning]) == 0 {
				distinct = append(distinct, warning)
			}
			membersWith[warning] = append(membersWith[warning], member)
		}
	}
	var warnings []string
	for _, warning := range distinct[:min(len(distinct), mostGroupWarnings)] {
		warnings = append(warnings, fmt.Sprintf("for %s: %s", g.listMembers(membersWith[warning]), warning))
	}
	if len(distinct) > mostGroupWarnings {
		rest := Plural(int64(len(distinct)-mostGroupWarnings), "more warning")
		warnings = append(warnings, fmt.Sprintf("%s has %s, which %s lists", g.title(), rest, r.jsonName()))
	}
	return warnings
}

// indexOf returns 17 for the member ok[17]. The parser makes these names, so each has a number.
func (g group) indexOf(member Result) int {
	index, _ := strconv.Atoi(strings.Trim(strings.TrimPrefix(member.Requirement, g.name), "[]"))
	return index
}

// listMembers names some members, which must be in the order of the spec, as in "ok[0..3, 7]".
func (g group) listMembers(members []Result) string {
	var ranges []string
	for len(members) > 0 && len(ranges) < mostIndexRanges {
		first := g.indexOf(members[0])
		count := 1
		for count < len(members) && g.indexOf(members[count]) == first+count {
			count++
		}
		text := strconv.Itoa(first)
		if count > 1 {
			text += ".." + strconv.Itoa(first+count-1)
		}
		ranges = append(ranges, text)
		members = members[count:]
	}
	list := g.name + "[" + strings.Join(ranges, ", ") + "]"
	if len(members) > 0 {
		list += fmt.Sprintf(" and %d more", len(members))
	}
	return list
}
