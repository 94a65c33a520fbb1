package saved_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A story is a run in which things happen that steps alone do not bring about, such as an adoption.
// Its golden state is FOLDER/story-NAME.gz, so a story must never change.
type story struct {
	blank func() specRun // It returns a run of the story's last spec, before tick 0.
	tell  func() specRun // It returns such a run at the end of the story.
	goOn  func(specRun)  // It takes a run further from there.
}

// A specRun is a Suite or a Timed.
type specRun interface {
	MarshalBinary() ([]byte, error)
	UnmarshalBinary([]byte) error
	Results() []check.Result
	Status() []check.Status
	Warnings() []string
	Err() error
	Finish() []check.Violation
}

var goldenStories = map[string]story{
	"adopted": {
		blank: func() specRun { return timedOf(secondSpec) },
		tell:  func() specRun { return adoptedTimed() },
		goOn:  func(run specRun) { putSeconds(run.(*check.Timed), 42, 80, "x", "p", "y", "z") },
	},
	"finished_timed": {
		blank: func() specRun { return timedOf(secondSpec) },
		tell: func() specRun {
			run := adoptedTimed()
			run.Finish()
			putSeconds(run, 42, 44, "x")
			return run
		},
		goOn: func(run specRun) { putSeconds(run.(*check.Timed), 44, 45, "x") },
	},
	"finished_suite": {
		blank: func() specRun { return counterSuite() },
		tell: func() specRun {
			run := counterSuite()
			for _, n := range []int64{1, -1, 2, -2, 1<<60 + 1} {
				run.Step(counter{N: n})
			}
			run.Finish()
			run.Step(counter{})
			return run
		},
		goOn: func(run specRun) { run.(*check.Suite[counter]).Step(counter{}) },
	},
}

const keptRequirements = `
	require limit: always (p > 0 -> once[0,9] x > 2)
	require filled: always eventually[0,9] y > -9
	require timer: always (y > 2 -> historically[0,20] y > -9)
	require present: always eventually[0,9] (not missing(note) or mode == "GO")
	require total at end: (y > -9 -> count(y > 0) > 3)`

const firstSpec = `period 1s signal x: hold 9s signal mode: event signal note: hold` + keptRequirements

// secondSpec changes the hold of x, and adds the signal z and a rate.
const secondSpec = `period 1s signal x: hold 2s signal mode: event signal note: hold` + keptRequirements + `
	require stale: always (p > 0 -> not once[0,9] x > 2)
	require forever: always once once[0,9] x > 2
	require fresh: always (rate(z) < 3 and rate(y) < 3 and mean[0,5](y) < 2 or missing(z))`

func timedOf(spec string) *check.Timed {
	return must(check.NewTimed(must(stl.ParseSpec(spec)), epoch, check.WithStrict(), check.WithLateness(2*time.Second)))
}

// putSeconds gives some signals a sample each second from one up to another. It ignores refusals.
func putSeconds(run *check.Timed, from, end int, names ...string) {
	for second := from; second < end; second++ {
		for i, name := range names {
			_, _ = run.Put(epoch.Add(time.Duration(second)*time.Second), name, float64((second+i)*5%7-2))
		}
	}
}

// adoptedTimed returns a run that has had a hole, an outage and a wild sample, and has just been adopted.
func adoptedTimed() *check.Timed {
	old := timedOf(firstSpec)
	must(old.PutText(epoch, "note", "ready"))
	putSeconds(old, 0, 10, "x", "p", "y")
	must(old.PutText(epoch.Add(10*time.Second), "mode", "GO"))
	putSeconds(old, 14, 20, "x", "p", "y")
	putSeconds(old, 20, 34, "p", "y")
	_, _ = old.Put(epoch.AddDate(5, 0, 0), "p", 1)
	putSeconds(old, 34, 40, "x", "p", "y")

	run := timedOf(secondSpec)
	must(run.Adopt(old))
	putSeconds(run, 40, 42, "x", "p", "y")
	return run
}

type counter struct{ N int64 }

func counterSuite() *check.Suite[counter] {
	spec := must(stl.ParseSpec("require positive: always N > 0 require large at end: max(N) > 9"))
	return must(check.New(spec, must(observer.Fields[counter]()), check.WithStrict()))
}

// describe writes all that a run can be asked.
func describe(run specRun) string {
	text := fmt.Sprintln(run.Err(), run.Warnings(), run.Status())
	for _, result := range run.Results() {
		text += fmt.Sprintln(result.First)
		result.First = nil
		text += fmt.Sprintln(result)
	}
	return text
}

func TestTheGoldenStatesOfStoriesGoOnAsTheUnbrokenRun(t *testing.T) {
	paths := must(filepath.Glob("testdata/*/story-*.gz"))
	require.GreaterOrEqual(t, len(paths), len(goldenStories))
	for _, path := range paths {
		story := goldenStories[strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), "story-"), ".gz")]
		unbroken, restored := story.tell(), story.blank()
		require.NoError(t, restored.UnmarshalBinary(readGolden(path)), path)
		require.Equal(t, describe(unbroken), describe(restored), path)
		for _, run := range []specRun{unbroken, restored} {
			story.goOn(run)
			run.Finish()
		}
		require.Equal(t, describe(unbroken), describe(restored), path)
		require.Equal(t, must(unbroken.MarshalBinary()), must(restored.MarshalBinary()), path)
	}
}

// The fields of version 2 come last, so this changes the last bytes one at a time, and mends the checksum.
func TestAChangedStateOfAStoryIsRefusedOrRunsOn(t *testing.T) {
	stride := 5
	if os.Getenv("TRISTL_THOROUGH") != "" {
		stride = 1
	}
	for name, story := range goldenStories {
		state, run := must(story.tell().MarshalBinary()), story.blank()
		const header, checksum, lastBytes = 39, 4, 700
		refused := 0
		for at := max(header, len(state)-lastBytes); at < len(state)-checksum; at += stride {
			changed := slices.Clone(state)
			changed[at] ^= byte(1 + at%3*31)
			if err := run.UnmarshalBinary(reseal(changed)); err != nil {
				require.ErrorIs(t, err, observer.ErrDamagedState, name)
				refused++
				continue
			}
			story.goOn(run)
			run.Finish()
			run.Results()
		}
		require.Positive(t, refused, name)
	}
}
