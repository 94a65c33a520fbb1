package explain_test

import (
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// savedSnapshot returns all that the snapshot of a History has.
func savedSnapshot(h *explain.History) state.Pieces {
	pieces := state.PiecesOf(h)
	maps.DeleteFunc(pieces, func(key state.Key, _ []byte) bool { return !strings.HasPrefix(string(key), "snapshot") })
	return pieces
}

// recordDisagreement takes a tick at which the samples disagree on every comparison, and that has no new row.
func (r *recorder) recordDisagreement() {
	mixed := slices.Repeat([]explain.AtomVerdict{trueAndFalse}, len(r.atoms))
	r.history.RecordSharedTick(r.terms.Take(), mixed, r.verdicts)
	clear(r.verdicts)
}

// With little room a recent ring is as short as that of the snapshot, so a new entry replaces one that the snapshot needs.
func TestASnapshotStaysTheSameWhileItIsCopied(t *testing.T) {
	const length = 250
	for seed := range int64(60) {
		source := rand.New(rand.NewSource(seed))
		shape := random.Shape{Bounds: []int64{0, 3, 12, 30}, EndlessPast: true, Aggregates: seed%2 == 0}
		f := (&random.Maker{Shape: shape, Rand: source}).Formula(2)
		trace := explicit.Trace(random.Lively(source, length))
		r := newRecorder(f, random.Pick[int64](source, 0, 1000, 4000, plentyOfRoom))

		want := savedSnapshot(r.history)
		require.Len(t, want, 1)
		violation := explain.Violation{InSnapshot: true}
		wantLines := lines(r.history.Explain(violation))
		for r.terms.Ticks < length {
			switch source.Intn(30) {
			case 0:
				r.history.Snapshot(0)
				violation = r.violationAt(max(0, r.terms.Ticks-1-source.Int63n(30)))
				violation.InSnapshot = true
				want = savedSnapshot(r.history)
				wantLines = lines(r.history.Explain(violation))
			case 1:
				copied := r.newHistory()
				state.Copy(copied, r.history)
				r.history = copied
			case 2, 3, 4:
				r.recordDisagreement()
			case 5, 6:
				require.Equal(t, wantLines, lines(r.history.Explain(violation)), "seed %d: %v", seed, f)
			default:
				r.record(trace, 1)
			}
			require.Equal(t, want, savedSnapshot(r.history), "seed %d: %v", seed, f)
		}
	}
}

func TestASnapshotThatIsNotCopiedYetCanBeSavedAndAdopted(t *testing.T) {
	trace := explicit.Trace{}
	for tick := range 300 {
		trace["x"] = append(trace["x"], float64(tick%2*tick))
	}
	want := []string{
		"once[0,20] x > 1000 or historically[0,20] x > 0 is false at tick 99",
		"├ once[0,20] x > 1000 is false at tick 99",
		"│ └ x > 1000 is false at ticks 79–99: x in [0, 99]",
		"└ historically[0,20] x > 0 is false at tick 99",
		"  └ x > 0 is false at tick 98: x = 0",
	}
	for _, ticksLater := range []int{0, 1, 10, 200} {
		r := newRecorder(stl.MustParse("once[0,20] x > 1000 or historically[0,20] x > 0"), plentyOfRoom)
		r.record(trace, 100)
		r.history.Snapshot(0)
		violation := r.violationAt(99)
		violation.InSnapshot = true
		r.record(trace, ticksLater)

		loaded, adopted := r.newHistory(), r.newHistory()
		require.NoError(t, load(loaded, save(r.history)))
		adopted.Adopt(r.history, []int{0}, func(state.Key) bool { return true })
		for _, h := range []*explain.History{r.history, loaded, adopted} {
			assert.Equal(t, want, lines(h.Explain(violation)), "%d ticks later", ticksLater)
		}
	}
}

func TestReplacingASnapshotAllocatesNothing(t *testing.T) {
	assert.Zero(t, allocs.Count(func() func() {
		h := newRecorder(stl.MustParse("once[0,20] x > 0"), plentyOfRoom).history
		values, slots, verdicts := []float64{0}, []int32{0}, []kleene.Value{kleene.False}
		return func() {
			for tick := range int64(100) {
				h.Snapshot(0)
				h.RecordRow(tick, values, nil)
				h.RecordChanges(tick, slots, verdicts)
			}
		}
	}))
}
