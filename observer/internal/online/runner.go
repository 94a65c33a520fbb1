package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A Runner is one run of a graph that has a single watch. It takes samples of type S, and gives spans of type Out.
type Runner[S any, Out ~Span] struct {
	Terms terms.State
	Graph GraphState

	watch  *Watch
	sleep  Sleep
	replay replay

	// The rest holds nothing from one step to the next.
	comparator comparator[S]
	circuit    Circuit
	sequence   sequence // These four are those of the watch, kept at hand.
	nodes      []*boundNode
	root       Root
	looksAhead bool
	buffer     SpanBuffer[Out] // Step returns its spans in this,
	oneSpan    [1]Out          // or in this, if it knows beforehand that there is exactly one.
}

// NewRunner returns a Runner that has allocated nothing yet. Allocate it, and then call [Runner.Connect].
func NewRunner[S any, Out ~Span](g *Graph, w *Watch, evaluator *terms.Evaluator) Runner[S, Out] {
	return Runner[S, Out]{Terms: terms.NewState(evaluator), Graph: NewGraphState(g), watch: w}
}

// Declare lists the state. Sleep is not saved, so a restored run starts awake.
func (r *Runner[S, Out]) Declare(v *state.Visitor) {
	r.Terms.Declare(v)
	r.Graph.Declare(v)
	state.Value(v, &r.sleep, Sleep{})
	state.Value(v, &r.replay, replay{})
	// At worst, one sample decides its own tick and every open tick, each differently from the one before.
	state.Scratch(v, &r.buffer.Spans, memory.Sum(r.watch.Horizon, 1))
	if v.SavingOrLoading() {
		r.Graph.DeclareSaved(v, []*Watch{r.watch}, r.Terms.Ticks)
	}
}

// Connect takes the function that reads each signal, and makes the pointers into the state that a step uses.
func (r *Runner[S, Out]) Connect(signals []func(S) float64) {
	r.comparator = newComparator(&r.Graph, &r.Terms, signals)
	r.circuit = NewCircuit(&r.Graph)
	r.sequence = r.watch.sequence
	r.nodes = r.circuit.order[r.watch.from:r.watch.rootsFrom]
	r.root = r.circuit.Root(r.watch)
	r.looksAhead = r.watch.Horizon > 0
}

// ConnectBytes returns the size of what [Runner.Connect] allocates for so many signals.
func (r *Runner[S, Out]) ConnectBytes(signals int) int64 {
	return comparatorBytes[S](r.Graph.graph, signals) + CircuitBytes(r.Graph.graph)
}

// Verdict returns the newest verdict of a watch that has no horizon.
func (r *Runner[S, Out]) Verdict() kleene.Value { return r.root.Verdict() }

// Step takes the sample of the next tick, and returns what [Report] does. A watch that
// has no horizon gives the verdict of that tick. The slice is valid until the next step.
//
// The common path is written out here, since each further call would add a twentieth to a step's time.
func (r *Runner[S, Out]) Step(sample S) []Out {
	// This loop is unrolled, because a call is faster if it always goes to the same function.
	var summary markedVerdict
	for signal := r.comparator.first; ; {
		summary |= signal.store(signal.read(sample))
		signal = signal.next
		if signal == nil {
			break
		}
		summary |= signal.store(signal.read(sample))
		signal = signal.next
		if signal == nil {
			break
		}
		summary |= signal.store(signal.read(sample))
		signal = signal.next
		if signal == nil {
			break
		}
	}
	now := r.Terms.Ticks
	if r.comparator.hasMoreToDo(summary) {
		summary = r.comparator.finish(summary)
	}
	r.Terms.Ticks = now + 1
	changed := summary&verdictBits != 0

	if r.sleep.Asleep() {
		switch {
		case !r.sleep.Skips(now, changed):
			r.sleep.Wake(&r.Graph, r.watch, now)
		case r.replay.count == 1:
			return r.one(now-r.replay.lags[0], r.replay.verdicts[0])
		default:
			return r.replayAll(now)
		}
	}

	// The rest is stepHeads and then finishStep, with a shorter way for each common case.
	if r.sequence.onlyFlat {
		for _, b := range r.nodes {
			if b.timers == nil { // Only a flatSince has timers.
				*b.out = b.conjunction()
			} else {
				*b.out = b.stepTimers(now).Verdict(now)
			}
		}
		spans := r.one(now, r.Verdict())
		// With no timeline to settle, it needs no quiet step before a sleep.
		timeToSleep := r.sleep.CountStep(changed) || !r.sleep.waits()
		if timeToSleep {
			return r.trySleep(now, spans)
		}
		return spans
	}
	timeToSleep := r.sleep.CountStep(changed)
	if timeToSleep {
		stop := stepHeads(r.nodes, 0, now)
		return r.trySleep(now, r.finishStep(stop, now))
	}
	stop := stepHeads(r.nodes, 0, now)
	if stop < len(r.nodes) || r.Graph.sawUnknown || !r.looksAhead {
		return r.finishStep(stop, now)
	}
	// No tick before the head has changed.
	root := r.root.node
	root.last.stepRoot(root.joinedHeads(), now)
	added := root.last.added
	if r.sequence.isFlushStep(now) {
		r.Graph.flushRegularly(r.circuit.order, now)
	}
	if added != 0 && added&^newestInHead == 0 {
		return r.one(now, added.Verdict(machine.OldestAge))
	}
	return r.buffer.spansOf(headOrigin(now), added)
}

// finishStep goes on with step now from the node at which stepHeads has stopped, and returns what the step settles.
func (r *Runner[S, Out]) finishStep(stop int, now int64) []Out {
	r.Graph.finishFrom(r.nodes, stop, now)
	if r.looksAhead {
		root := r.root.node
		root.last.stepRoot(root.joinedHeads(), now)
	}
	if r.sequence.isFlushStep(now) {
		r.Graph.flushRegularly(r.circuit.order, now)
	}
	if !r.looksAhead {
		return r.one(now, r.Verdict())
	}
	Report(r.root, now, AllVerdicts, &r.buffer)
	return r.buffer.Spans
}

// one returns a single tick.
func (r *Runner[S, Out]) one(tick int64, verdict kleene.Value) []Out {
	r.oneSpan[0] = Out{From: tick, To: tick, Verdict: verdict}
	return r.oneSpan[:]
}
