package explain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

var earlyViolation = []string{"always[0,1] x > 0 is false at tick 0", "└ x > 0 is false at tick 1: x = -1"}

// longAfterAViolation returns a run that has a snapshot of the violation at tick 0, and has forgotten it otherwise.
func longAfterAViolation() *recorder {
	const length = 1000
	trace := explicit.Trace{}
	for range length / 2 {
		trace["x"] = append(trace["x"], 1, -1)
	}
	r := newRecorder(stl.MustParse("always[0,1] x > 0"), plentyOfRoom)
	r.record(trace, 2)
	r.history.Snapshot(0)
	r.record(trace, length-2)
	return r
}

func explainEarly(h *explain.History, inSnapshot bool) []string {
	return lines(h.Explain(explain.Violation{Tick: 0, FirstStep: 1, LastStep: 1, InSnapshot: inSnapshot}))
}

func TestASnapshotOutlastsTheRecentEntries(t *testing.T) {
	r := longAfterAViolation()
	assert.Equal(t, earlyViolation, explainEarly(r.history, true))
	forgotten := earlyViolation[0] + ": too far back to narrow down, but it follows from x at ticks 0–1"
	assert.Equal(t, []string{forgotten}, explainEarly(r.history, false))
}

func TestACopiedOrLoadedHistoryExplainsTheSame(t *testing.T) {
	r := longAfterAViolation()
	copied := r.newHistory()
	state.Copy(copied, r.history)
	loaded := r.newHistory()
	require.NoError(t, load(loaded, save(r.history)))

	recent := r.violationAt(990)
	require.Len(t, r.history.Explain(recent), 2)
	for _, h := range []*explain.History{copied, loaded} {
		assert.Equal(t, earlyViolation, explainEarly(h, true))
		assert.Equal(t, r.history.Explain(recent), h.Explain(recent))
		assert.Equal(t, save(r.history), save(h))
	}

	state.Reset(r.history)
	assert.Equal(t, save(r.newHistory()), save(r.history))
}

func TestAStateWithTicksThatHaveNotComeIsDamaged(t *testing.T) {
	r := longAfterAViolation()
	data := save(r.history)
	r.terms.Ticks = 500
	assert.ErrorIs(t, load(r.newHistory(), data), saved.ErrDamaged)
}

func TestAHistoryFitsItsRoom(t *testing.T) {
	const room, overhead = 4096, 200
	f := stl.MustParse("eventually[0,100000] x > y")
	assert.Greater(t, state.Size(newRecorder(f, plentyOfRoom).history), int64(100*room))
	assert.LessOrEqual(t, state.Size(newRecorder(f, room).history), int64(room+overhead))
}

func TestANilHistoryDoesNothing(t *testing.T) {
	h := explain.NewHistory(nil, nil)
	state.Allocate(h)
	h.RecordRow(0, []float64{1}, nil)
	h.RecordChanges(0, []int32{0}, nil)
	h.RecordSharedTick(0, []explain.AtomVerdict{explain.Mixed}, nil)
	h.Snapshot(0)
	assert.False(t, h.LastRowEquals([]float64{1}, nil))
	assert.Empty(t, h.Explain(explain.Violation{}))
	assert.Zero(t, state.Size(h))
}

func save(h *explain.History) []byte {
	to := saved.NewWriter(saved.Fingerprint{})
	state.Save(h, to)
	return to.Finish()
}

func load(h *explain.History, data []byte) error {
	from, err := saved.Open(data, saved.Fingerprint{})
	if err != nil {
		return err
	}
	state.Load(h, from)
	return from.Close()
}
