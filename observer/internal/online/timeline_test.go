package online

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// newTimeline returns a node that keeps so many ticks and has room for two late changes, and its state.
func newTimeline(keep int64) (*node, *GraphState) {
	n := &node{kind: nestedAnd, hasTimeline: true, horizon: keep, keep: keep, lateCapacity: 2}
	g := &Graph{lengths: stateLengths{verdicts: 1, lastSteps: 1}}
	g.layOutTimeline(n)
	s := NewGraphState(g)
	state.Allocate(&s)
	return n, &s
}

func TestRingHasAPlaceForEachWordThatItKeeps(t *testing.T) {
	for _, keep := range []int64{0, 30, 31, 32, 100, 1950, 1983, 2015, 5000} {
		n, s := newTimeline(keep)
		for now := 3 * (keep + 1); now < 3*(keep+1)+machine.PerWord; now++ {
			used := make([]bool, len(s.words))
			for k := machine.WordOf(now - keep - 1); k <= machine.WordOf(now); k++ {
				assert.False(t, used[n.ringIndex(k)], "keep %d, tick %d, word %d", keep, now, k)
				used[n.ringIndex(k)] = true
			}
		}
	}
}

func TestSpansAreFoundAcrossWordsAndTheEndOfTheRing(t *testing.T) {
	n, s := newTimeline(200) // The ring has 256 ticks.
	s.setRange(n, tickRange{From: 200, To: 300}, machine.Falses)
	s.setRange(n, tickRange{From: 301, To: 301}, machine.Trues)
	var spans []Span
	s.eachSpan(n, tickRange{From: 195, To: 330}, func(span Span) { spans = append(spans, span) })
	assert.Equal(t, []Span{
		{195, 199, kleene.Unknown}, {200, 300, kleene.False}, {301, 301, kleene.True}, {302, 330, kleene.Unknown},
	}, spans)
	assert.EqualValues(t, 250, s.spanEnd(n, 200, 250, machine.Falses), "it stops at the limit")
	assert.EqualValues(t, 302, s.tickAfterLast(n, 380, 195, machine.Trues))
	assert.EqualValues(t, 195, s.tickAfterLast(n, 300, 195, machine.Trues), "there is none")
}

func TestAddRangeTellsWhichTicksAreNew(t *testing.T) {
	n, s := newTimeline(200)
	s.setRange(n, tickRange{From: 0, To: 40}, machine.Trues)
	changed := noTicks
	s.addRange(n, 10, 70, machine.Trues, &changed)
	assert.Equal(t, tickRange{From: 41, To: 70}, changed)
}

func TestLateChangesAreCutAndMerged(t *testing.T) {
	n, s := newTimeline(100)
	const now = 130 // The head starts at tick 107, and the horizon at tick 30.
	for _, changed := range []tickRange{{From: 129, To: 130}, {From: 0, To: 35}, {From: 50, To: 60}, {From: 90, To: 130}} {
		s.listLateChange(n, s.lastStepOf(n), now, changed)
	}
	assert.Equal(t, []tickRange{{From: 30, To: 35}, {From: 50, To: 106}}, s.lateChangesOf(n))
}

func TestSpanBufferJoinsSpansAndFlushesWhenFull(t *testing.T) {
	var flushed []Span
	buffer := SpanBuffer[Span]{Spans: make([]Span, 0, 2)}
	buffer.Flush = func() {
		flushed = append(flushed, buffer.Spans...)
		buffer.Spans = buffer.Spans[:0]
	}
	buffer.addWord(0, machine.At(3, kleene.False)|machine.Trues&machine.From(30))
	buffer.addWord(32, machine.At(32, kleene.True)|machine.At(33, kleene.False))
	assert.Equal(t, []Span{{3, 3, kleene.False}, {30, 32, kleene.True}}, flushed)
	assert.Equal(t, []Span{{33, 33, kleene.False}}, buffer.Spans)
}
