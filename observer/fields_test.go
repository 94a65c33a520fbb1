package observer_test

import (
	"math"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/stl"
)

type (
	gear     int32
	alarm    uint64
	shouted  string
	heading  struct{ Yaw, Speed float64 }
	Mounting struct{ Bolts uint8 }
	motor    struct {
		Temp float32 `stl:"temp"`
		Gear *gear
	}
	vehicle struct {
		heading
		*Mounting
		sync.Mutex
		Speed    float64
		Count    int `stl:"count of things"`
		Armed    bool
		Wait     time.Duration
		Mode     string
		Gear     gear
		Alarm    alarm
		Call     shouted
		Q        [2][2]int16 `stl:"q"`
		Motors   [2]*motor
		Fuel     **float64
		Towed    *vehicle
		Secret   float64 `stl:"-"`
		private  float64
		revealed gear `stl:"revealed"`
		When     time.Time
		List     []float64
		Anything any
	}
)

func (g gear) String() string { return map[gear]string{0: "Park", -70000: "Reverse"}[g] }

func (a *alarm) String() string { return [...]string{"off", "on"}[*a>>63] }

func (s shouted) String() string { return strings.TrimSuffix(string(s), "!") }

func fullVehicle() *vehicle {
	fuel, reverse := new(float64), gear(-70000)
	*fuel = 0.25
	return &vehicle{
		heading: heading{1, 2}, Mounting: &Mounting{6}, Speed: 3, Count: -4, Armed: true, Wait: 1118 * time.Millisecond,
		Mode: "RUN", Gear: reverse, Alarm: 1 << 63, Call: "stop!", Q: [2][2]int16{{1, 2}, {3, 4}},
		Motors: [2]*motor{nil, {90.5, &reverse}}, Fuel: &fuel, private: 1, revealed: reverse,
	}
}

// verdictOn judges one sample, and checks that doing so allocates nothing.
func verdictOn[S any](t *testing.T, formula string, sample S) kleene.Value {
	t.Helper()
	signals, err := observer.Fields[S]()
	require.NoError(t, err)
	monitor, err := observer.NewMonitor(stl.MustParse(formula), signals)
	require.NoError(t, err, formula)
	assert.Zero(t, allocs.Count(func() func() {
		monitor.Reset()
		return func() { monitor.Step(sample) }
	}), formula)
	return monitor.Verdict()
}

func TestFieldsReadsEachKind(t *testing.T) {
	for _, formula := range []string{
		"Yaw == 1 and Speed == 3 and Bolts == 6", "`count of things` == -4", "Armed", "Wait == 1.118",
		`Mode == "RUN" and Mode != "run" and not missing(Mode)`, `Gear == "Reverse"`, "Gear == -70000",
		`Alarm == "on"`, "Alarm > 9e18", `Call == "stop"`, `revealed == "Reverse"`, "q[0][1] == 2 and q[1][0] == 3",
		`Motors[1].temp == 90.5 and Motors[1].Gear == "Reverse"`, "missing(Motors[0].temp) and missing(Motors[0].Gear)", "Fuel == 0.25",
	} {
		assert.Equal(t, kleene.True, verdictOn(t, formula, fullVehicle()), formula)
	}
	assert.Equal(t, kleene.False, verdictOn(t, "Armed", &vehicle{}))
}

func TestFieldsBehindNilAreMissing(t *testing.T) {
	for _, formula := range []string{"Bolts > 0", "Fuel > 0", `Motors[0].Gear == "Park"`} {
		assert.Equal(t, kleene.Unknown, verdictOn(t, formula, &vehicle{}), formula)
	}
	assert.Equal(t, kleene.Unknown, verdictOn(t, `Armed or Mode != "RUN"`, (*vehicle)(nil)))
}

func TestFieldsLeavesOutWhatIsNoSignal(t *testing.T) {
	signals, err := observer.Fields[*vehicle]()
	require.NoError(t, err)
	for name := range signals {
		assert.NotRegexp(t, "^(Secret|private|When|List|Anything|Towed|Mutex|Count|heading|Mounting|mu|state)", name)
	}
}

func TestFieldsOfALargeStructByValue(t *testing.T) {
	type large struct {
		Image [1<<17 - 64]byte `stl:"-"`
		Motor motor
		Gear  gear
		Mode  string
	}
	sample := large{Motor: motor{Temp: 7}, Gear: -70000, Mode: "RUN"}
	assert.Equal(t, kleene.True, verdictOn(t, `Motor.temp == 7 and Gear == "Reverse" and Mode == "RUN"`, sample))
}

func TestAnEnumIsReadByManyGoroutines(t *testing.T) {
	signals, err := observer.Fields[motor]()
	require.NoError(t, err)
	var all sync.WaitGroup
	for i := range 4 * runtime.GOMAXPROCS(0) {
		g := gear(-70000 * (i % 2))
		monitor, err := observer.NewMonitor(stl.MustParse(`always Gear == "`+g.String()+`"`), signals)
		require.NoError(t, err)
		all.Add(1)
		go func() {
			defer all.Done()
			for range 20_000 {
				monitor.Step(motor{Gear: &g})
			}
			assert.Equal(t, kleene.Unknown, monitor.Verdict())
		}()
	}
	all.Wait()
}

func TestFieldsRefuses(t *testing.T) {
	type (
		other struct{ Yaw float64 }
		loop  struct {
			X    float64
			Next *loop `stl:"next"`
		}
	)
	for want, err := range map[string]error{
		"the fields of float64: it is not a struct": errorOf(observer.Fields[float64]()),
		"the fields of interface {}: it is not":     errorOf(observer.Fields[any]()),
		"none is a signal":                          errorOf(observer.Fields[struct{ _ float64 }]()),
		"Next has a tag, but no signal":             errorOf(observer.Fields[loop]()),
		"use Fields[*struct":                        errorOf(observer.Fields[struct{ Image [1<<17 + 1]byte }]()),
		"there are over 65536 by Image[":            errorOf(observer.Fields[*struct{ Image [math.MaxInt32 / 2]byte }]()),
		`heading.Yaw and other.Yaw are both called "Yaw"`: errorOf(observer.Fields[struct {
			heading
			other
		}]()),
		`A and B are both called "A"`: errorOf(observer.Fields[struct {
			A float64
			B string `stl:"A"`
		}]()),
		"L has a tag, but no signal can be read from its type, []int: the signals must be known before": errorOf(observer.Fields[struct {
			L []int `stl:"l"`
		}]()),
		"the tag of X": errorOf(observer.Fields[struct {
			X int "stl:\"a`text\""
		}]()),
	} {
		assert.ErrorContains(t, err, want)
	}
}

func TestANilPredicateIsRefused(t *testing.T) {
	_, err := observer.NewMonitor(stl.Flag("p"), observer.Signals[int]{"p": observer.Predicate[int](nil)})
	assert.ErrorIs(t, err, observer.ErrUnknownSignal)
}

func BenchmarkFields(b *testing.B) {
	signals, err := observer.Fields[*vehicle]()
	require.NoError(b, err)
	signals["by hand"] = func(v *vehicle) float64 { return v.Speed }
	for _, name := range []string{"by hand", "Speed", "Motors[1].temp"} {
		b.Run(name, func(b *testing.B) {
			read, v := signals[name], fullVehicle()
			for range b.N {
				read(v)
			}
		})
	}
}
