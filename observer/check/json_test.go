package check_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
)

func TestResultsWithInfiniteMarginsMarshalToJSON(t *testing.T) {
	spec := specOf("require flag: always x  require open: always[0,9] x < 3.5")
	suite := must(check.New(spec, observer.Columns("x"), check.WithMargins()))
	suite.Step([]float64{1})
	data, err := json.Marshal(suite.Results())
	require.NoError(t, err)
	assert.Contains(t, string(data), `"Margin":{"Lo":"Infinity","Hi":"Infinity","Tick":-1}`)
	assert.Contains(t, string(data), `"Margin":{"Lo":"-Infinity","Hi":2.5,"Tick":0}`)
}
