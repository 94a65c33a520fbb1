package check_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
)

func TestARestoredTimedStillFailsForSamplesAfterFinish(t *testing.T) {
	const spec = "require r: always x < 5"
	timed, restored := timedOf(spec), timedOf(spec)
	feed(timed, "x", 1, 0, 3)
	timed.Finish()
	_, err := timed.Put(after(4), "x", 9)
	require.Error(t, err)
	require.NoError(t, restored.UnmarshalBinary(must(timed.MarshalBinary())))
	require.ErrorContains(t, restored.Err(), "1 sample came after Finish")
}

func TestARestoredSuiteStillFailsForLostDigitsAndSamplesAfterFinish(t *testing.T) {
	type sample struct{ N int64 }
	newSuite := func() *check.Suite[sample] {
		return must(check.New(specOf("require r: always N > 0"), must(observer.Fields[sample]()), check.WithStrict()))
	}
	suite, restored := newSuite(), newSuite()
	suite.Step(sample{N: 1<<60 + 1})
	suite.Finish()
	require.NoError(t, restored.UnmarshalBinary(must(suite.MarshalBinary())))
	require.Error(t, restored.Err())
	require.Equal(t, suite.Warnings(), restored.Warnings())

	suite.Step(sample{N: -1})
	require.NoError(t, restored.UnmarshalBinary(must(suite.MarshalBinary())))
	require.ErrorContains(t, restored.Err(), "1 sample came after Finish")
}
