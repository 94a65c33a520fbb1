package saved_test

import (
	"encoding"
	"fmt"
	"math"
	"regexp"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A runner is any kind of observer of the rows p, q, x.
type runner interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	step(tick int, row []float64) // it allocates nothing
	said() string                 // what the last step returned
	summary() string              // all else that can be asked
	clone() runner
	copyFrom(runner) error
}

var kinds = []string{"monitor", "stream", "suite", "timed", "margin"}

var signals = func() observer.Signals[[]float64] {
	signals := observer.Columns(random.Names...)
	signals.SetText("m", func(row []float64) string { return random.TextOf(row[2]) })
	return signals
}()

var epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// newRunner watches f, whose horizon must be bounded, as a kind does.
func newRunner(kind string, f stl.Formula, opts ...check.Option) runner {
	late := stl.Eventually(stl.Between(150, 170), f)
	spec := &stl.Spec{
		Period:       time.Second,
		Declarations: map[string]stl.Declaration{"p": {Event: true}, "q": {Forever: true}, "x": {Hold: 9 * time.Second}, "m": {Hold: 9 * time.Second}},
		Requirements: []stl.Requirement{
			{Name: "a", Formula: stl.Always(stl.From(2), stl.Implies(stl.Next(stl.Missing("q")), f))},
			{Name: "b", Formula: stl.Always(stl.From(0), f)}, {Name: "c", Formula: stl.Always(stl.Between(0, 40), f)}, {Name: "d", Formula: late},
		},
	}
	switch kind {
	case "monitor":
		return monitor{must(observer.NewMonitor(stl.Iff(late, stl.Or(f, stl.Always(stl.Between(90, 200), f))), signals))}
	case "stream":
		return &stream{Stream: must(observer.NewStream(f, signals))}
	case "margin":
		return &margin{Margin: must(observer.NewMargin(f, signals))}
	case "suite":
		return &suite{Suite: must(check.New(spec, signals, opts...))}
	default:
		return &timed{Timed: must(check.NewTimed(spec, epoch, append(opts, check.WithLateness(2*time.Second))...))}
	}
}

type monitor struct{ *observer.Monitor[[]float64] }

func (m monitor) step(_ int, row []float64) { m.Step(row) }
func (m monitor) said() string              { return m.Verdict().String() }
func (m monitor) summary() string           { return m.said() }
func (m monitor) clone() runner             { return monitor{m.Clone()} }
func (m monitor) copyFrom(r runner) error   { return m.CopyFrom(r.(monitor).Monitor) }

type stream struct {
	*observer.Stream[[]float64]
	last []observer.Span
}

func (s *stream) step(_ int, row []float64) { s.last = s.Step(row) }
func (s *stream) said() string              { return fmt.Sprint(s.last) }
func (s *stream) summary() string           { return fmt.Sprint(s.Pending()) }
func (s *stream) clone() runner             { return &stream{Stream: s.Clone()} }
func (s *stream) copyFrom(r runner) error   { return s.CopyFrom(r.(*stream).Stream) }

type margin struct {
	*observer.Margin[[]float64]
	tick int64
	last observer.Range
}

func (m *margin) step(_ int, row []float64) { m.tick, m.last, _ = m.Step(row) }
func (m *margin) said() string              { return fmt.Sprint(m.tick, m.last) }
func (m *margin) clone() runner             { return &margin{Margin: m.Clone()} }
func (m *margin) copyFrom(r runner) error   { return m.CopyFrom(r.(*margin).Margin) }

func (m *margin) summary() (text string) {
	for tick := range int64(330) {
		if r, ok := m.At(tick); ok {
			text += fmt.Sprint(tick, r)
		}
	}
	return text
}

type suite struct {
	*check.Suite[[]float64]
	last []check.Violation
}

func (s *suite) step(_ int, row []float64) { s.last = s.Step(row) }
func (s *suite) said() string              { return fmt.Sprint(s.last) }
func (s *suite) summary() string           { return summary(s.Results(), s.Err(), s.Warnings()) }
func (s *suite) clone() runner             { return &suite{Suite: s.Clone()} }
func (s *suite) copyFrom(r runner) error   { return s.CopyFrom(r.(*suite).Suite) }

type timed struct {
	*check.Timed
	last []check.Violation
}

// step leaves ticks out, lets others share one, and at tick 100 is late.
func (t *timed) step(tick int, row []float64) {
	if t.last = nil; tick%50 >= 35 {
		return
	}
	at := epoch.Add(time.Duration(tick)*time.Second - time.Duration(tick%5/4)*700*time.Millisecond)
	t.last, _ = t.Put(at, "p", row[0])
	if tick%3 == 2 {
		_, _ = t.Put(at.Add(-time.Second), "q", row[1])
		_, _ = t.Put(at, "x", row[2])
		_, _ = t.PutText(at, "m", random.TextOf(row[2]))
	}
	if tick == 100 && !math.IsNaN(row[1]) && row[1] != 0 {
		_, _ = t.Put(epoch, "x", 0)
	}
}

func (t *timed) said() string { return fmt.Sprint(t.last) }
func (t *timed) summary() string {
	return summary(t.Results(), t.Err(), t.Warnings()) + t.Time(0).String()
}
func (t *timed) clone() runner           { return &timed{Timed: t.Clone()} }
func (t *timed) copyFrom(r runner) error { return t.CopyFrom(r.(*timed).Timed) }

func summary(results []check.Result, err error, warnings []string) string {
	text := fmt.Sprintln(err, warnings)
	for _, r := range results {
		text += fmt.Sprintln(r.First, r.Margin)
		r.First, r.Margin = nil, nil
		r.Incidents = min(r.Incidents, 1) // A version 1 state knows only whether there was one.
		text += fmt.Sprintln(r)
	}
	return blame.ReplaceAllString(text, "(blame)")
}

// blame matches the warning that names the signal behind a gap. A version 1 state does not know that signal.
var blame = regexp.MustCompile(`\w+ was missing from tick \d+ \([^)]*\)|no signal is known to be missing.*? disagree(; to judge .*? around its comparison)?`)
