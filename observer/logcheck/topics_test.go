package logcheck

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A message is one sample of the field v of a topic, at a time since boot.
type message struct {
	topic string
	at    time.Duration
	value float64
}

// every returns the messages of a topic from one time to another. Their value is 1.
func every(topic string, step, from, to time.Duration) (messages []message) {
	for at := from; at <= to; at += step {
		messages = append(messages, message{topic, at, 1})
	}
	return messages
}

func inTimeOrder(topics ...[]message) []message {
	all := slices.Concat(topics...)
	slices.SortStableFunc(all, func(a, b message) int { return cmp.Compare(a.at, b.at) })
	return all
}

// flight writes messages as a ULog.
func flight(messages []message) string {
	log := binary.LittleEndian.AppendUint64([]byte("ULog\x01\x12\x35\x01"), 0)
	add := func(kind byte, body []byte) {
		log = append(binary.LittleEndian.AppendUint16(log, uint16(len(body))), kind)
		log = append(log, body...)
	}
	var topics []string
	for _, m := range messages {
		if !slices.Contains(topics, m.topic) {
			topics = append(topics, m.topic)
			add('F', []byte(m.topic+":uint64_t timestamp;double v;"))
		}
	}
	for id, topic := range topics {
		add('A', append([]byte{0, byte(id), 0}, topic...))
	}
	for _, m := range messages {
		body := binary.LittleEndian.AppendUint64([]byte{byte(slices.Index(topics, m.topic)), 0}, uint64(m.at.Microseconds()))
		add('D', binary.LittleEndian.AppendUint64(body, math.Float64bits(m.value)))
	}
	return string(log)
}

const (
	ms     = time.Millisecond
	second = time.Second
)

func TestAFlightNeedsNoOptionAndKeepsItsOwnTimes(t *testing.T) {
	t.Parallel()
	gps := every("gps", 200*ms, 101*second+50*ms, 110*second)
	gps[10].value = 9
	log := files{"f.ulg": flight(inTimeOrder(every("imu", 4*ms, 100*second, 110*second), gps))}

	got := checkFiles("require r: always gps.v < 5", log)
	assert.Contains(t, got.text(), "(103.050s), known at once")
	assert.Zero(t, got.json(t).Requirements[0].GapTicks, "the run starts at the first sample of gps")

	got = checkFiles("require r: always (gps.v > 5 -> eventually[0,300ms] gps.v < 5)", log, WithStrict())
	assert.Equal(t, passed, got.ending, got)

	assert.Contains(t, checkFiles("require r: always gps.v < 5", log, WithMissing("9")).warnings(), "WithMissing is for tables")
}

func TestATopicIsHeldForFiveOfItsOwnSteps(t *testing.T) {
	t.Parallel()
	imu := every("imu", 10*ms, 10*second, 30*second)
	for lastOfGPS, want := range map[time.Duration]ending{25 * second: passed, 24 * second: undecided} {
		log := files{"f.ulg": flight(inTimeOrder(imu, every("gps", second, 10*second, lastOfGPS)))}
		if want == undecided {
			assert.Regexp(t, `(?s)missing from tick \d+ \(30.000s\).*no sample for 6s after tick \d+ \(24.000s\)`, checkFiles("require r: always gps.v < 5", log).text())
		}
		for _, spec := range []string{"require r: always gps.v < 5", "period 10ms\nrequire r: always gps.v <= imu.v"} {
			assert.Equal(t, want, checkFiles(spec, log).ending, "%s, with gps until %v", spec, lastOfGPS)
			assert.Equal(t, want, checkPipe(spec, log["f.ulg"]).ending, "%s in a pipe, with gps until %v", spec, lastOfGPS)
		}
	}
}

func TestTopicsGiveOneResultHoweverFarApartTheyLie(t *testing.T) {
	t.Parallel()
	g := newGenerator(1)
	a, b := every("a", 2*ms, second, 21*second), every("b", 3*ms, second, 21*second)
	for i := range b {
		a[i].value = float64(g.IntN(100))
		b[i].value = float64(g.IntN(100))
	}
	late := slices.Concat(a, b)
	delay := map[string]time.Duration{"b": 300 * ms}
	slices.SortStableFunc(late, func(x, y message) int { return cmp.Compare(x.at+delay[x.topic], y.at+delay[y.topic]) })

	const spec = "period 1ms\nrequire r: always (a.v > 90 -> eventually[0,10ms] b.v > 50)"
	// This limit leaves no room for a sort.
	options := []Option{WithMemoryLimit(1 << 19), WithoutPage()}
	want := checkFiles(spec, files{"f.ulg": flight(inTimeOrder(a, b))}, options...)
	require.Equal(t, violated, want.ending, want)
	for _, messages := range [][]message{late, slices.Concat(b, a)} {
		assert.Equal(t, want.text(), checkFiles(spec, files{"f.ulg": flight(messages)}, options...).text())
	}
}

func TestATopicThatTheLogLacks(t *testing.T) {
	t.Parallel()
	log := files{"f.ulg": flight(every("battery", second, second, 9*second))}
	const spec = `require fine: always battery.v < 5
require broken: always (battery.v > 5 and batery.v > 5)
require silent: always eventually[0,2s] sampled(gps.v)
require vacuous: always (battery.v > 5 -> gps.v > 0)`

	got := checkFiles(spec, log)
	assert.Regexp(t, `"batery.v"; did you mean "battery.v".*WithAllowAbsent`, got.err)

	got = checkFiles(spec, log, WithAllowAbsent())
	var outcomes []string
	for _, r := range got.json(t).Requirements {
		outcomes = append(outcomes, r.Outcome)
	}
	assert.Equal(t, []string{"held", "violated", "undecided", "undecided"}, outcomes)
	assert.Contains(t, got.text(), `the log lacks batery.v; the nearest name is "battery.v"`)
	assert.Equal(t, undecided, checkFiles("require r: always gps.v < 5", log, WithAllowAbsent()).ending)
	assert.Equal(t, undecided, checkFiles("require r: always missing(y)", files{"log": "x\n1\n"}, WithAllowAbsent()).ending)

	got = checkFiles("require r: always x < 5\nrequire s: always z < 5", files{"log": "Device: a\nx,y\n9,1\n"}, WithAllowAbsent())
	assert.Equal(t, violated, got.ending, "the header is found below a preamble: %v", got)
}

func TestList(t *testing.T) {
	t.Parallel()
	list := func(log string, opts ...Option) string {
		listing, err := List(context.Background(), Reader("log", bytes.NewBufferString(log)), opts...)
		require.NoError(t, err)
		var text strings.Builder
		require.NoError(t, listing.WriteText(&text))
		return text.String()
	}
	assert.Regexp(t, `gps.v +5 Hz +11 +1\n`, list(flight(every("gps", 200*ms, second, 3*second))))
	assert.Equal(t, fmt.Sprintf(`signal   rate  count  range
t        2 Hz  3      0 to 1
%[1]cuntil%[1]c  2 Hz  2      -1.5 to 4, 1 missing
mode     1 Hz  2      "up", "down"
log: 3 signals
`, '`'), list("t;until;mode\n0;-1,5;up\n0,5;NaN;\n1;4;down\n", inSeconds))
	for _, log := range []string{"# v2\nDevice: abc\nSerial,12\nt,x,y\n0,1,a\n1,2,b\n", "  t    x\n0.0    1\n  1.0   2\n"} {
		assert.Regexp(t, `\nx +- +2 +1 to 2\n`, list(log))
	}
	assert.Regexp(t, `(?s)late +- +1 +7\n.*give the column "t" to WithTime`, list("{\"t\":0}\n{\"t\":1,\"late\":7}\n"))
}
