package message

import "fmt"

// A Warning is worded as "3 <noun>s <event>, first at line 7: <advice>".
type Warning struct{ noun, event, advice string }

// NewWarning returns a kind of warning, for [Warnings] to count.
func NewWarning(noun, event, advice string) *Warning { return &Warning{noun, event, advice} }

// Warnings counts each kind, so that memory does not grow with the log.
type Warnings struct {
	tallies []tally
	index   map[*Warning]int
}

type tally struct {
	*Warning
	n     int64
	first Place
}

// Add counts one more of a kind.
func (ws *Warnings) Add(w *Warning, at Place) {
	i, ok := ws.index[w]
	if !ok {
		if ws.index == nil {
			ws.index = map[*Warning]int{}
		}
		i = len(ws.tallies)
		ws.index[w], ws.tallies = i, append(ws.tallies, tally{Warning: w, first: at})
	}
	ws.tallies[i].n++
}

// Withdraw takes back a doubt that later rows have settled.
func (ws *Warnings) Withdraw(w *Warning) {
	if i, ok := ws.index[w]; ok {
		ws.tallies[i].n = 0
	}
}

// Sentences returns one for each kind, in the order in which they first came.
func (ws *Warnings) Sentences() []string {
	var all []string
	for _, t := range ws.tallies {
		at := "first at"
		if t.n == 1 {
			at = "at"
		}
		if t.n > 0 {
			all = append(all, fmt.Sprintf("%s %s, %s %v: %s", Count(t.n, t.noun), t.event, at, t.first, t.advice))
		}
	}
	return all
}
