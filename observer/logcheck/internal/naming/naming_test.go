package naming

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

func TestEverySettingHasAFlagAndAnOption(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Names]()) {
		assert.Regexp(t, "^-[a-z]", reflect.ValueOf(Flags).FieldByIndex(field.Index).String(), field.Name)
		assert.Regexp(t, "(With|Write)[A-Z]|List", reflect.ValueOf(Options).FieldByIndex(field.Index).String(), field.Name)
	}
}

func TestAdviceOnASpecCallsOptionsByTheGivenNames(t *testing.T) {
	_, err := stl.Parse("always[0,1s] p", Flags.ForSpec())
	require.ErrorIs(t, err, stl.ErrNoPeriod)
	assert.ErrorContains(t, err, "or use -period")

	spec, err := stl.ParseSpec("period 1ms require WithAlways: p and always[0,5] q", Flags.ForSpec())
	require.NoError(t, err)
	require.Len(t, spec.Warnings, 2)
	assert.Contains(t, spec.Warnings[0].Message, "WithAlways in always (…) to judge every tick, or use -always;")
	assert.Contains(t, spec.Warnings[1].Message, "or use -bound-unit s")
}
