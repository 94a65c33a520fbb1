package lustre_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
)

// An operatorCase is a formula that uses an operator, and a part of the Lustre
// that is written for it. That is empty if the operator is refused.
type operatorCase struct{ formula, lustre string }

var operatorCases = map[stl.Op]operatorCase{
	stl.OpTrue:         {"true", "initially(true)"},
	stl.OpFalse:        {"false", "initially(false)"},
	stl.OpFlag:         {"p", "initially(is_p)"},
	stl.OpMissing:      {"missing(x)", ""},
	stl.OpLess:         {"x < y", "in_x < in_y"},
	stl.OpLessEqual:    {"x <= y", "in_x <= in_y"},
	stl.OpGreater:      {"x > y", "in_x > in_y"},
	stl.OpGreaterEqual: {"x >= y", "in_x >= in_y"},
	stl.OpEqual:        {"x == y", "in_x = in_y"},
	stl.OpNotEqual:     {"x != y", "in_x <> in_y"},

	stl.OpNot:     {"not p", "initially(not is_p)"},
	stl.OpAnd:     {"p and q", "is_p and is_q"},
	stl.OpOr:      {"p or q", "is_p or is_q"},
	stl.OpImplies: {"p -> q", "not is_p or is_q"},
	stl.OpIff:     {"p <-> q", "(is_p and is_q) or (not is_p and not is_q)"},

	stl.OpNext:       {"next p", "eventually_3v(1, 1, is_p)"},
	stl.OpEventually: {"eventually[1,2] p", "eventually_3v(1, 2, is_p)"},
	stl.OpAlways:     {"always[1,2] p", "always_3v(1, 2, is_p)"},
	stl.OpUntil:      {"p until[1,2] q", "until_3v(1, 2, is_p, is_q)"},
	stl.OpUntilExcl:  {"p until_excl[1,2] q", ""},
	stl.OpUnless:     {"p unless[1,2] q", "until_3v(0, 2, not pos1, not is_p)"},

	stl.OpPrev:         {"prev p", ""},
	stl.OpOnce:         {"once[1,2] p", ""},
	stl.OpHistorically: {"historically[1,2] p", ""},
	stl.OpSince:        {"p since[1,2] q", ""},
	stl.OpSinceExcl:    {"p since_excl[1,2] q", ""},
	stl.OpRise:         {"rise(p)", "is_p and pre (not is_p)"},
	stl.OpFall:         {"fall(p)", "not is_p and pre (is_p)"},

	stl.OpNumber: {"x > 2", "> 2.0"},
	stl.OpSignal: {"x > 0", "in_x: real"},
	stl.OpText:   {`mode == "RUN"`, ""},
	stl.OpNeg:    {"-x > 0", "= -in_x"},
	stl.OpAdd:    {"x + y > 0", "in_x + in_y"},
	stl.OpSub:    {"x - y > 0", "in_x - in_y"},
	stl.OpMul:    {"x * y > 0", "in_x * in_y"},
	stl.OpDiv:    {"x / 2 > 0", "in_x / 2.0"},
	stl.OpAbs:    {"abs(x) > 0", "if in_x < 0.0 then -in_x else in_x"},
	stl.OpMin:    {"min(x, y) > 0", "if in_x < in_y then in_x else in_y"},
	stl.OpMax:    {"max(x, y) > 0", "if in_x > in_y then in_x else in_y"},
	stl.OpPow:    {"pow(x, 3) > 0", "= in_x * in_x * in_x;"},
	stl.OpDelta:  {"delta(x) > 0", "0.0 -> in_x - pre in_x"},
	stl.OpAgo:    {"ago[2](x) > 0", "x1 -> pre x1"},
	stl.OpSqrt:   {"sqrt(x) > 0", ""},
	stl.OpExp:    {"exp(x) > 0", ""},
	stl.OpLog:    {"log(x) > 0", ""},
	stl.OpFloor:  {"floor(x) > 0", ""},
	stl.OpSin:    {"sin(x) > 0", ""},
	stl.OpCos:    {"cos(x) > 0", ""},
	stl.OpAtan2:  {"atan2(y, x) > 0", ""},
	stl.OpMod:    {"mod(x, y) > 0", ""},

	stl.OpSampled: {"sampled(x)", ""},
	stl.OpBit:     {"bit(x, 2)", ""},
	stl.OpRate:    {"rate(x every 20ms) > 0", "x1 / 0.02"},
	stl.OpMinOf:   {"min(x, y, z) > 0", "if x1 < in_z then x1 else in_z"},
	stl.OpMaxOf:   {"max(x, y, z) > 0", "if x1 > in_z then x1 else in_z"},
	stl.OpSumOf:   {"sum(x, y, z) > 0", "x1 + in_z"},
	stl.OpMeanOf:  {"mean(x, y, z) > 0", "x2 / 3.0"},

	stl.OpCount:    {"count(p) > 0", "if is_p then 1.0 else 0.0"},
	stl.OpDuration: {"duration(p every 2s) > 0", "x2 * 2.0"},
	stl.OpFraction: {"fraction(p) > 0", "x2 / x3"},
	stl.OpSum:      {"sum[0,1](x) > 0", "in_x + x1"},
	stl.OpIntegral: {"integral(x every 2s) > 0", "x1 * 2.0"},
	stl.OpMean:     {"mean(x) > 0", "x1 / x2"},
	stl.OpStddev:   {"stddev(x) > 0", ""},
	stl.OpMinOver:  {"min(x) > 0", "if in_x < pre x1 then in_x else pre x1"},
	stl.OpMaxOver:  {"max[0,1](x) > 0", "if in_x > x1 then in_x else x1"},
	stl.OpFirst:    {"first(x) > 0", "x1 = in_x -> pre x1"},
	stl.OpLast:     {"last(x where p) > 0", ""},
	stl.OpIncrease: {"increase(x) > 0", "if in_x < pre in_x then in_x else in_x - pre in_x"},
}

func TestEachOperatorIsWrittenOrRefusedByName(t *testing.T) {
	for value := range 256 {
		op := stl.Op(value)
		if strings.HasPrefix(op.String(), "Op(") {
			continue
		}
		c, ok := operatorCases[op]
		require.True(t, ok, "the operator %v needs a case", op)
		requirement := stl.Requirement{Name: "r", Formula: stl.MustParse(c.formula)}
		if c.lustre != "" {
			assert.Contains(t, nodes(t, requirement), c.lustre)
			continue
		}
		_, err := lustre.Observers(requirement)
		assert.ErrorContains(t, err, `requirement "r": `+op.String()+" has no ")
	}
}
