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

// mostIndexRanges is how many indices, or ranges of them, one list of members has.
const mostIndexRanges = 12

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

// split returns the members to describe in full, and the rest. It describes at most so many of
// the members that fail, the violated first. If none fails, it describes the one that came closest.
func (g group) split(most int) (described, rest []Result) {
	for _, member := range worstFirst(g.members) {
		if !member.passes() && len(described) < most {
			described = append(described, member)
		}
	}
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
	upperBound := func(result Result) float64 {
		if result.Margin == nil {
			return math.Inf(1)
		}
		return result.Margin.Hi
	}
	return slices.MinFunc(results, func(a, b Result) int { return cmp.Compare(upperBound(a), upperBound(b)) })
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
		// If all members pass, the paragraph above has given the worst margin already.
		worst := withWorstMargin(alike)
		closestIsDescribed := described[0].passes()
		if !closestIsDescribed && worst.Margin != nil && !math.IsInf(worst.Margin.Hi, 0) {
			line += fmt.Sprintf("; %s, in %s", r.describeMargin(worst), worst.Requirement)
		}
		lines = append(lines, line)
	}
	return lines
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
