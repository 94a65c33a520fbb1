package main

import (
	"cmp"
	"embed"
	"fmt"
	"regexp"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

//go:embed spec
var spec embed.FS

var subjects = []subject{
	eventually, always, until, timers, untilAtStart, untilAtEveryTick, words, head, untilInHead, planes, sweep, plan,
}

// A subject is some Go, a specification of it, and what is claimed of the two.
type subject struct {
	name    string
	dir     string // This is the folder of its package.
	numbers translate.Numbers
	given   string // This SMT-LIB stands in for the Go that is not translated.
	specs   string // This SMT-LIB says what the translated Go should mean.
	shown   []view // Every counter-example shows these.
	// examples is a term that Z3's examples must meet, and that no proof assumes.
	// It keeps them short, or else Z3 may search for ever.
	examples string
	claims   []claim
}

// reading adds a file of spec/ to the specification of a subject.
func (s subject) reading(name string) subject {
	s.specs += read(name)
	return s
}

// A claim is one property of a subject, which is proved by proving its goals. It may assume the claims before it.
type claim struct {
	property, method string
	about            []string // Some slip in each of these Go functions must refute the claim.
	goals            []goal
}

// with adds goals to a claim.
func (c claim) with(goals ...goal) claim {
	c.goals = append(c.goals, goals...)
	return c
}

// A goal says that one SMT term follows from another.
type goal struct {
	name, assume, show string
	shown              []view
}

// A view is a line of a counter-example.
type view struct{ label, term string }

// views shows terms as they are written.
func views(terms ...string) (shown []view) {
	for _, term := range terms {
		shown = append(shown, view{label: term, term: term})
	}
	return shown
}

// A theory is the translated source of a subject, with its specification.
type theory struct {
	subject
	text    string
	reached []string // These are the Go functions in it.
}

var (
	comment  = regexp.MustCompile(`;.*`)
	goName   = regexp.MustCompile(`[\s(]((?:machine|plan|kleene|stl)\.[\w.]+)`)
	standsIn = regexp.MustCompile(`\((?:declare|define)-fun (\w+\.\S+)`)
)

// theory translates the Go that the specification and the goals name.
func (s subject) theory(source translate.Module) (theory, error) {
	program, err := source.Load(s.dir)
	if err != nil {
		return theory{}, err
	}
	all := []string{s.given, s.specs}
	for _, c := range s.claims {
		for _, g := range c.goals {
			all = append(all, g.assume, g.show)
		}
	}
	code, err := program.Translate(translate.Request{
		Numbers: s.numbers, Names: matches(goName, strings.Join(all, "\n")), Given: matches(standsIn, s.given),
	})
	const translated = "; Translated from the Go source.\n"
	text := strings.Join([]string{translated + code.Sorts, s.given, translated + code.Functions, s.specs}, "\n")
	return theory{subject: s, text: text, reached: code.Reached}, err
}

// read joins some files of spec/.
func read(specs ...string) string {
	var all strings.Builder
	for _, name := range specs {
		text, err := spec.ReadFile("spec/" + name + ".smt2")
		if err != nil {
			panic(err) // the name is misspelt
		}
		fmt.Fprintf(&all, "%s\n", text)
	}
	return all.String()
}

// matches returns the first group of each match in some SMT-LIB, outside its comments.
func matches(pattern *regexp.Regexp, smt string) (found []string) {
	for _, match := range pattern.FindAllStringSubmatch(comment.ReplaceAllString(smt, ""), -1) {
		found = append(found, match[1])
	}
	return found
}

// assumption returns what the goal assumes. That must be satisfiable, or anything would follow from it.
func (g goal) assumption() string { return fmt.Sprintf("; Assume:\n(assert %s)\n", g.assume) }

// denial asserts that the goal fails. The goal is proved if that is unsatisfiable.
func (g goal) denial() string {
	return fmt.Sprintf("%s; Deny:\n(assert (not %s))\n", g.assumption(), g.show)
}

// ofExamples returns the assertion that keeps examples short.
func (s subject) ofExamples() string { return fmt.Sprintf("(assert %s)\n", cmp.Or(s.examples, "true")) }
