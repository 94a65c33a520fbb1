package kleene_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
)

// values is in the order of the paper's rows and columns.
var values = []kleene.Value{kleene.False, kleene.Unknown, kleene.True}

func row(f func(kleene.Value) kleene.Value) string {
	return f(values[0]).String() + f(values[1]).String() + f(values[2]).String()
}

func table(op func(v, w kleene.Value) kleene.Value) (rows []string) {
	for _, v := range values {
		rows = append(rows, row(func(w kleene.Value) kleene.Value { return op(v, w) }))
	}
	return rows
}

func TestTheFourTables(t *testing.T) {
	assert.Equal(t, []string{"FFF", "FUU", "FUT"}, table(kleene.Value.And))
	assert.Equal(t, []string{"FUT", "UUT", "TTT"}, table(kleene.Value.Or))
	assert.Equal(t, []string{"TTT", "UUT", "FUT"}, table(kleene.Value.Implies))
	assert.Equal(t, "TUF", row(kleene.Value.Not))
}

func TestTheThreeLogics(t *testing.T) {
	for i, v := range values {
		assert.Equal(t, []bool{i == 0, i == 1, i == 2}, []bool{v.IsFalse(), v.IsUnknown(), v.IsTrue()})
	}
	var zero kleene.Value
	assert.Equal(t, kleene.Unknown, zero)
	assert.Equal(t, kleene.True, kleene.Of(true))
	assert.Equal(t, kleene.False, kleene.Of(false))
}

func TestJSON(t *testing.T) {
	text, err := json.Marshal(values)
	require.NoError(t, err)
	assert.Equal(t, `["F","U","T"]`, string(text))

	var back []kleene.Value
	require.NoError(t, json.Unmarshal(text, &back))
	assert.Equal(t, values, back)
	assert.ErrorContains(t, json.Unmarshal([]byte(`["yes"]`), &back), `"yes" is not T, F or U`)
}

func Example() {
	landed, crashed := kleene.Unknown, kleene.Of(false)
	fmt.Println(landed.And(crashed), landed.Or(crashed), crashed.Implies(landed))
	// Output: F U T
}
