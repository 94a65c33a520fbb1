package trace

import (
	"fmt"
	"slices"
	"strconv"
)

// A place is a line of the log and, where known, a column of it, by number or name or both.
type place struct {
	line   int64
	column int
	name   string
}

func (p place) String() string {
	switch {
	case p.column == 0 && p.name == "":
		return fmt.Sprintf("line %d", p.line)
	case p.column == 0:
		return fmt.Sprintf("line %d, key %s", p.line, quote(p.name))
	case p.name == "":
		return fmt.Sprintf("line %d, column %d", p.line, p.column)
	default:
		return fmt.Sprintf("line %d, column %d (%s)", p.line, p.column, quote(p.name))
	}
}

func (p place) errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// quote makes text from the log short enough, and safe to print on a terminal.
func quote[Text string | []byte](text Text) string {
	const most = 40
	letters := []rune(toUTF8(string(text)))
	if len(letters) > most {
		letters = append(letters[:most], '…')
	}
	return strconv.Quote(string(letters))
}

func count(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// A warning is worded as "3 <noun>s <event>, first at line 7: <advice>".
type warning struct{ noun, event, advice string }

// A tally counts one warning, so that memory does not grow with the log.
type tally struct {
	warning  *warning
	n, first int64
}

type warnings []tally

func (ws *warnings) add(w *warning, line int64) {
	i := slices.IndexFunc(*ws, func(t tally) bool { return t.warning == w })
	if i < 0 {
		i, *ws = len(*ws), append(*ws, tally{warning: w, first: line})
	}
	(*ws)[i].n++
}

func (ws warnings) sentences() []string {
	var all []string
	for _, t := range ws {
		at := "first at"
		if t.n == 1 {
			at = "at"
		}
		w := t.warning
		all = append(all, fmt.Sprintf("%s %s, %s line %d: %s", count(t.n, w.noun), w.event, at, t.first, w.advice))
	}
	return all
}
