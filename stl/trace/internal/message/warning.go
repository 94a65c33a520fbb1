package message

import "fmt"

// A Warning is a kind of doubt, worded as "3 <noun>s <event>, first at line 7: <advice>".
// Kinds are told apart by their address, so each must be made only once for a log.
type Warning struct{ noun, event, advice string }

// NewWarning returns a kind of warning, for [Warnings] to count.
func NewWarning(noun, event, advice string) *Warning {
	return &Warning{noun: noun, event: event, advice: advice}
}

// Warnings keeps only a count and the first place of each kind, so memory does not grow with the log.
// The zero value has none.
type Warnings struct {
	tallies []tally          // in the order in which the kinds first came
	index   map[*Warning]int // into tallies
}

// A tally is how often one kind of warning was given.
type tally struct {
	kind  *Warning
	count int64
	first Place
}

// Add counts one more of a kind.
func (ws *Warnings) Add(kind *Warning, at Place) {
	i, ok := ws.index[kind]
	if !ok {
		if ws.index == nil {
			ws.index = map[*Warning]int{}
		}
		i = len(ws.tallies)
		ws.index[kind] = i
		ws.tallies = append(ws.tallies, tally{kind: kind})
	}
	if ws.tallies[i].count == 0 { // The kind is new, or was withdrawn.
		ws.tallies[i].first = at
	}
	ws.tallies[i].count++
}

// Withdraw takes back a doubt that later rows have settled.
func (ws *Warnings) Withdraw(kind *Warning) {
	if i, ok := ws.index[kind]; ok {
		ws.tallies[i].count = 0
	}
}

// Sentences returns one sentence for each kind, in the order in which they first came.
func (ws *Warnings) Sentences() []string {
	var sentences []string
	for _, t := range ws.tallies {
		if t.count > 0 {
			sentences = append(sentences, t.sentence())
		}
	}
	return sentences
}

func (t tally) sentence() string {
	at := "first at"
	if t.count == 1 {
		at = "at"
	}
	return fmt.Sprintf("%s %s, %s %v: %s", Count(t.count, t.kind.noun), t.kind.event, at, t.first, t.kind.advice)
}
