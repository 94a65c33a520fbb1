package report

import "fmt"

// Many keys, or many members of a repeated requirement, often have the same warning. It is then given once.

const (
	// mostWarningsOfKeys is how many warnings are listed that only some of the keys have.
	mostWarningsOfKeys = 10
	// mostWarningsOfMembers is how many warnings are listed of the members that are not described in full.
	mostWarningsOfMembers = 3
)

// A sharedWarning is a warning, and the keys or the members that have it.
type sharedWarning[T Run | Result] struct {
	text   string
	owners []*T
}

// shareWarnings returns each distinct warning once, in the order in which they first come.
func shareWarnings[T Run | Result](owners []T, warningsOf func(*T) []string) []sharedWarning[T] {
	var shared []sharedWarning[T]
	placeOf := map[string]int{}
	for i := range owners {
		owner := &owners[i]
		for _, text := range warningsOf(owner) {
			if _, ok := placeOf[text]; !ok {
				placeOf[text] = len(shared)
				shared = append(shared, sharedWarning[T]{text: text})
			}
			warning := &shared[placeOf[text]]
			warning.owners = append(warning.owners, owner)
		}
	}
	return shared
}

// warningsOfKeys lists each distinct warning of the keys once. Those that every key has
// come first. Each of the others names its keys, and only the first few of them are listed.
func (r *Report) warningsOfKeys(warningsOf func(*Run) []string) []string {
	var ofAllKeys, ofSomeKeys []string
	for _, warning := range shareWarnings(r.Keys, warningsOf) {
		if len(warning.owners) >= len(r.Keys) {
			ofAllKeys = append(ofAllKeys, warning.text)
			continue
		}
		var keys []string
		for _, run := range warning.owners {
			keys = append(keys, run.Key)
		}
		ofSomeKeys = append(ofSomeKeys, fmt.Sprintf("for %s %s: %s", r.By, ListNames(keys), warning.text))
	}
	if len(ofSomeKeys) > mostWarningsOfKeys {
		rest := Plural(int64(len(ofSomeKeys)-mostWarningsOfKeys), "more warning")
		note := fmt.Sprintf("keys have %s, which %s lists under keys", rest, r.JSONName)
		ofSomeKeys = append(ofSomeKeys[:mostWarningsOfKeys], note)
	}
	return append(ofAllKeys, ofSomeKeys...)
}

// warningsOfMembers lists the first few distinct warnings of some members, each with the members that have it.
func (r Report) warningsOfMembers(g group, members []Result) []string {
	shared := shareWarnings(members, func(member *Result) []string { return member.Warnings })
	var lines []string
	for _, warning := range shared[:min(len(shared), mostWarningsOfMembers)] {
		var owners []Result
		for _, member := range warning.owners {
			owners = append(owners, *member)
		}
		lines = append(lines, fmt.Sprintf("for %s: %s", g.listMembers(owners), warning.text))
	}
	if len(shared) > mostWarningsOfMembers {
		rest := Plural(int64(len(shared)-mostWarningsOfMembers), "more warning")
		lines = append(lines, fmt.Sprintf("%s has %s, which %s lists", g.title(), rest, r.JSONName))
	}
	return lines
}
