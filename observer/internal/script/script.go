// Package script reads test cases that are written as rows of samples and verdicts.
// The README of this folder defines them, and its tests run them through every observer.
package script

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A Case is a formula, its samples, and what they must give. An expectation that is empty is not checked.
type Case struct {
	Why     string
	Formula string
	Period  time.Duration
	Signals []Signal

	Ticks   string // The verdict of each tick, as letters.
	Online  string // The verdict of tick 0 after each step, as letters.
	Known   []int  // The step that reports each tick, or -1.
	Margins []Range
	Refused string // A part of the error.
}

// A Signal has a sample for each tick. NaN and the empty text are missing.
type Signal struct {
	Name    string
	IsText  bool
	Numbers []float64
	Texts   []string
}

// A Range holds a margin.
type Range struct{ Lo, Hi float64 }

// none stands for a missing sample, and for a step that has not come.
const none = "-"

// Parse reads the cases of a script.
func Parse(text string) ([]Case, error) {
	var cases []Case
	for i, line := range strings.Split(text, "\n") {
		keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		rest = strings.TrimSpace(rest)
		switch {
		case keyword == "" || strings.HasPrefix(keyword, "#"):
		case keyword == "case":
			cases = append(cases, Case{Why: rest, Period: time.Second})
		case len(cases) == 0:
			return nil, fmt.Errorf("line %d: a script starts with a case", i+1)
		default:
			if err := cases[len(cases)-1].set(keyword, rest); err != nil {
				return nil, fmt.Errorf("line %d: %w", i+1, err)
			}
		}
	}
	return cases, nil
}

// set takes one line of a case.
func (c *Case) set(keyword, rest string) (err error) {
	cells := strings.Fields(rest)
	switch keyword {
	case "formula":
		c.Formula = rest
	case "period":
		c.Period, err = time.ParseDuration(rest)
	case "signal":
		err = c.addSignal(cells)
	case "ticks":
		c.Ticks = strings.Join(cells, "")
	case "online":
		c.Online = strings.Join(cells, "")
	case "known":
		c.Known, err = parseEach(cells, parseStep)
	case "margins":
		c.Margins, err = parseEach(cells, parseRange)
	case "refused":
		c.Refused = rest
	default:
		err = fmt.Errorf("%q starts no line of a script", keyword)
	}
	return err
}

func (c *Case) addSignal(cells []string) (err error) {
	if len(cells) < 2 {
		return errors.New("a signal needs a name and samples")
	}
	samples := cells[1:]
	if len(c.Signals) > 0 && len(samples) != c.Length() {
		return fmt.Errorf("%s has %d samples, and the signals above have %d", cells[0], len(samples), c.Length())
	}
	signal := Signal{Name: cells[0], IsText: strings.Contains(strings.Join(samples, ""), `"`)}
	if signal.IsText {
		signal.Texts, err = parseEach(samples, parseText)
	} else {
		signal.Numbers, err = parseEach(samples, parseNumber)
	}
	c.Signals = append(c.Signals, signal)
	return err
}

// Length returns how many ticks the case has.
func (c *Case) Length() int {
	if len(c.Signals) == 0 {
		return 0
	}
	return max(len(c.Signals[0].Numbers), len(c.Signals[0].Texts))
}

func parseEach[T any](cells []string, parse func(string) (T, error)) ([]T, error) {
	values := make([]T, len(cells))
	for i, cell := range cells {
		value, err := parse(cell)
		if err != nil {
			return nil, fmt.Errorf("the cell %s: %w", cell, err)
		}
		values[i] = value
	}
	return values, nil
}

func parseNumber(cell string) (float64, error) {
	if cell == none {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(cell, 64)
}

func parseText(cell string) (string, error) {
	if cell == none {
		return "", nil
	}
	return strconv.Unquote(cell)
}

func parseStep(cell string) (int, error) {
	if cell == none {
		return -1, nil
	}
	return strconv.Atoi(cell)
}

func parseRange(cell string) (Range, error) {
	low, high, isRange := strings.Cut(cell, "..")
	if !isRange {
		high = low
	}
	ends, err := parseEach([]string{low, high}, parseNumber)
	if err != nil {
		return Range{}, err
	}
	return Range{Lo: ends[0], Hi: ends[1]}, nil
}
