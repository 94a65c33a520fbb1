package naming

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEverySettingHasAFlagAndAnOption(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Names]()) {
		assert.Regexp(t, "^-[a-z]", reflect.ValueOf(Flags).FieldByIndex(field.Index).String(), field.Name)
		assert.Regexp(t, "(With|Write)[A-Z]|List", reflect.ValueOf(Options).FieldByIndex(field.Index).String(), field.Name)
	}
}
