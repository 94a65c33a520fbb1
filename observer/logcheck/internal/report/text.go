package report

import (
	"io"

	"github.com/tristl/tristl/observer/internal/explain"
)

// mostMembersInText is how many failing members of a repeated requirement get a paragraph. The JSON has them all.
const mostMembersInText = 3

// WriteText writes the report for a person to read: a paragraph for each requirement, and then a line of totals.
func (r Report) WriteText(w io.Writer, colour bool) error {
	p := &printer{colour: colour}
	for _, g := range r.groups() {
		if g.isRepeated() {
			r.printGroup(p, g)
		} else {
			r.printResult(p, "", g.members[0])
		}
		p.endLine()
	}
	r.printRibbonScale(p)
	p.printWarnings("", r.Warnings)
	r.printTotals(p)
	return p.writeTo(w)
}

// WriteAlert writes one violation, while the log is still being read. It uses only the report's Period and By.
func (r Report) WriteAlert(w io.Writer, colour bool, requirement string, v Violation) error {
	p := &printer{colour: colour}
	p.print(red, "! "+requirement)
	p.print(plain, " is violated ")
	if v.Key != "" {
		p.print(plain, "for "+r.describeKey(v.Key)+" ")
	}
	p.printLine(plain, r.describeViolation(v))
	p.printReasons("    ", v.Why)
	return p.writeTo(w)
}

// printGroup prints a repeated requirement: its counts, its first failures in full, and then the rest in a few lines.
func (r Report) printGroup(p *printer, g group) {
	const indent = "  "
	p.print(bold, g.title())
	p.printCounts(countOutcomes(g.members))
	p.endLine()
	described, rest := g.split(mostMembersInText)
	for _, member := range described {
		r.printResult(p, indent, member)
	}
	for _, line := range r.describeRest(g, described, rest) {
		p.printLine(plain, indent+line)
	}
	p.printWarnings(indent, r.warningsOfMembers(g, rest))
}

// printResult prints a heading with the given indent, and a paragraph that is indented further.
func (r Report) printResult(p *printer, headingIndent string, result Result) {
	indent := headingIndent + "  "
	p.print(bold, headingIndent+result.Requirement+": ")
	p.printLine(outcomeStyles[result.Outcome], result.Outcome.String())
	p.printLine(faint, indent+explain.Shorten(result.Formula))
	letters, _ := ribbonLetters(result.Ribbon, r.Ticks)
	p.printRibbon(indent, letters)
	p.printLine(plain, indent+r.summarize(result))
	if len(r.Keys) > 0 {
		r.printFailedKeys(p, indent, result)
	} else {
		r.printFirstViolation(p, indent, result)
	}
	p.printWarnings(indent, result.Warnings)
}

// printFirstViolation explains the first violation of a result, if it has one.
func (r Report) printFirstViolation(p *printer, indent string, result Result) {
	if len(result.Explained) == 0 {
		return
	}
	first := result.Explained[0]
	if result.EveryTick {
		p.printLine(plain, indent+"first "+r.describeViolation(first)+":")
	} else {
		// Such a requirement is about tick 0 alone, so its place goes without saying.
		p.printLine(plain, indent+r.describeKnownAt(first)+":")
	}
	p.printReasons(indent+"  ", first.Why)
}

func (r Report) printFailedKeys(p *printer, indent string, result Result) {
	for _, failure := range result.shownFailures() {
		p.print(bold, indent+r.describeKey(failure.Run.Key)+": ")
		p.print(outcomeStyles[failure.Outcome], failure.Outcome.String())
		p.printLine(plain, "; "+r.summarizeFailure(failure))
		r.printFirstViolation(p, indent+"  ", *failure.Result)
	}
	unshown := r.describeUnshownKeys(result)
	if unshown != "" {
		p.printLine(plain, indent+unshown)
	}
}

// printRibbonScale says what a letter of a ribbon stands for, unless that is simply one tick.
func (r Report) printRibbonScale(p *printer) {
	var ticksPerLetter int64
	for _, result := range r.Results {
		_, ticks := ribbonLetters(result.Ribbon, r.Ticks)
		ticksPerLetter = max(ticksPerLetter, ticks)
	}
	scale := "A letter of a ribbon is the worst verdict of " + Plural(ticksPerLetter, "tick")
	switch {
	case len(r.Keys) > 1:
		p.printLine(faint, scale+" under any key, each from its first row.")
	case ticksPerLetter > 1:
		p.printLine(faint, scale+".")
	}
}

// printTotals prints the last line, such as "log.csv, 300 ticks: 1 violated, 2 held".
func (r Report) printTotals(p *printer) {
	p.print(plain, r.Log+", "+r.describeExtent())
	p.printCounts(countOutcomes(r.Results))
	p.printLine(yellow, r.obligationsSuffix())
}
