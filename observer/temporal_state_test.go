package observer_test

import (
	"encoding"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"math"
	"math/rand"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

func holdsP(row []float64) bool { return row[0] != 0 }
func holdsQ(row []float64) bool { return row[1] != 0 }

type savedObserver interface {
	rowObserver
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

type forkedObserver[T any] interface {
	savedObserver
	Clone() T
	CopyFrom(T) error
}

// checkForks moves a run to another observer at random steps, and steps the one that it left astray.
func checkForks[T forkedObserver[T]](t *rapid.T, r *rand.Rand, build func() T) {
	row := func() []float64 { return []float64{pick(r, 0., 1, 1, 1, 1, 1, 1, 1), pick(r, 0., 0, 0, 1), 0} }
	unbroken, forked := build(), build()
	for range 12 {
		next := build()
		for range r.Intn(9) {
			next.Step(row())
		}
		switch r.Intn(4) {
		case 0:
			next = forked.Clone()
		case 1:
			require.NoError(t, next.CopyFrom(forked))
		case 2:
			require.NoError(t, next.UnmarshalBinary(must(forked.MarshalBinary())))
		default:
			next, forked = forked, forked.Clone()
		}
		forked.Step(row())
		forked = next
		require.Equal(t, must(unbroken.MarshalBinary()), must(forked.MarshalBinary()))
		require.Equal(t, unbroken.Verdict(), forked.Verdict())
		sample := row()
		require.Equal(t, unbroken.Step(sample), forked.Step(sample))
	}
}

func TestAForkedObserverOfThePaperEqualsTheUnbrokenRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "run")
		a := r.Intn(5)
		b := pick(r, a, a+r.Intn(7), math.MaxInt)
		checkForks(t, r, func() *observer.Atom[[]float64] { return must(observer.NewAtom(holdsQ)) })
		checkForks(t, r, func() *observer.Eventually[[]float64] { return must(observer.NewEventually(a, b, holdsQ)) })
		checkForks(t, r, func() *observer.Always[[]float64] { return must(observer.NewAlways(a, b, holdsP)) })
		checkForks(t, r, func() *observer.Until[[]float64] { return must(observer.NewUntil(a, b, holdsP, holdsQ)) })
	})
}

// paperObservers are those of testdata/paper_states.txt. Each is decided by tick 5.
func paperObservers() map[string]savedObserver {
	shared := must(observer.NewUntil(2, 5, holdsP, holdsQ))
	return map[string]savedObserver{
		"atom":       must(observer.NewAtom(holdsP)),
		"eventually": must(observer.NewEventually(2, 5, holdsQ)),
		"always":     must(observer.NewAlways(2, 5, holdsP)),
		"until":      must(observer.NewUntil(2, 5, holdsP, holdsQ)),
		"combination": observer.Implies(observer.Or(observer.Not[[]float64](shared), must(observer.NewAtom(holdsP))),
			observer.And(alwaysP(3), shared)),
	}
}

// A paperState was saved after so many ticks of p and not q, and gives these verdicts on more of them.
type paperState struct {
	kind, before, after string
	data                []byte
}

func paperStates() (states []paperState) {
	for _, line := range strings.Split(string(must(os.ReadFile("testdata/paper_states.txt"))), "\n") {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0] != "#" {
			states = append(states, paperState{fields[0], strings.Trim(fields[1], "-"), fields[2], must(hex.DecodeString(fields[3]))})
		}
	}
	return states
}

func stepsOfP(o rowObserver, ticks int) (verdicts string) {
	for range ticks {
		verdicts += o.Step([]float64{1, 0}).String()
	}
	return verdicts
}

func TestGoldenStatesOfThePapersObservers(t *testing.T) {
	require.Len(t, paperStates(), 2*len(paperObservers()))
	for _, s := range paperStates() {
		stepped, loaded := paperObservers()[s.kind], paperObservers()[s.kind]
		require.Equal(t, s.before, stepsOfP(stepped, len(s.before)))
		require.NoError(t, loaded.UnmarshalBinary(s.data))
		assert.Equal(t, must(stepped.MarshalBinary()), must(loaded.MarshalBinary()), s.kind)
		assert.Equal(t, stepped.Verdict(), loaded.Verdict())
		assert.Equal(t, s.after, stepsOfP(loaded, len(s.after)), s.kind)
	}
}

// sealed adds the right checksum.
func sealed(body ...[]byte) []byte {
	data := slices.Concat(body...)
	return binary.LittleEndian.AppendUint32(data, crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)))
}

const stateHeader = len("tristl") + 1 + 32

func TestABadStateLeavesThePapersObserversAsTheyWere(t *testing.T) {
	for _, s := range paperStates() {
		for kind, o := range paperObservers() {
			stepsOfP(o, 1)
			before := must(o.MarshalBinary())
			if kind != s.kind {
				assert.ErrorIs(t, o.UnmarshalBinary(s.data), observer.ErrForeignState)
			} else {
				for i := range s.data {
					changed := slices.Clone(s.data)
					changed[i] ^= 1
					assert.ErrorIs(t, o.UnmarshalBinary(changed), observer.ErrDamagedState)
					assert.ErrorIs(t, o.UnmarshalBinary(s.data[:i]), observer.ErrDamagedState)
				}
				assert.ErrorIs(t, o.UnmarshalBinary(sealed(s.data[:len(s.data)-crc32.Size], []byte{0})), observer.ErrDamagedState)
				assert.ErrorIs(t, o.UnmarshalBinary(sealed([]byte("tristl\xff"))), observer.ErrNewerState)
			}
			assert.Equal(t, before, must(o.MarshalBinary()))
		}
	}
}

func TestAStateKeepsWithinItsBounds(t *testing.T) {
	o := must(observer.NewAlways(2, 5, holdsP))
	for _, other := range []*observer.Always[[]float64]{must(observer.NewAlways(1, 5, holdsP)), must(observer.NewAlways(2, 6, holdsP))} {
		assert.ErrorIs(t, o.CopyFrom(other), observer.ErrForeignState)
		assert.ErrorIs(t, o.UnmarshalBinary(must(other.MarshalBinary())), observer.ErrForeignState)
	}
	atClock := func(clock int64) []byte {
		return sealed(must(o.MarshalBinary())[:stateHeader], binary.AppendVarint([]byte{0}, clock))
	}
	for _, clock := range []int64{-1, 6, 1 << 32, math.MaxInt64} {
		assert.ErrorIs(t, o.UnmarshalBinary(atClock(clock)), observer.ErrDamagedState)
	}
	require.NoError(t, o.UnmarshalBinary(atClock(5)))
	assert.Equal(t, "T", stepsOfP(o, 1))
}

func TestACombinationRefusesAVerdictThatItsOperandsDoNotGive(t *testing.T) {
	c := observer.Not(alwaysP(3))
	data := must(c.MarshalBinary())
	assert.ErrorIs(t, c.UnmarshalBinary(sealed(data[:len(data)-crc32.Size-1], binary.AppendVarint(nil, int64(kleene.True)))), observer.ErrDamagedState)
	assert.Equal(t, kleene.Unknown, c.Verdict())
}

// FuzzStatesOfThePapersObservers mends each checksum, so that the fields are reached.
func FuzzStatesOfThePapersObservers(f *testing.F) {
	for _, s := range paperStates() {
		f.Add(s.data[:len(s.data)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		for kind, o := range paperObservers() {
			before := must(o.MarshalBinary())
			if o.UnmarshalBinary(sealed(body)) != nil {
				require.Equal(t, before, must(o.MarshalBinary()), kind)
			}
			require.Regexp(t, "^U{0,6}(T+|F+)$", o.Verdict().String()+stepsOfP(o, 7), kind)
		}
	})
}
