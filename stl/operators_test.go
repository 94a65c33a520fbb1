package stl

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheTableHasACompleteRowForEachOp(t *testing.T) {
	for i, row := range operators {
		op := Op(i)
		if row.text == "" {
			assert.Zero(t, row, "row %d has no text", i)
			continue
		}
		assert.NotZero(t, row.level, "%v", op)
		assert.NotZero(t, row.class, "%v", op)
		assert.Equal(t, op >= OpNumber, op.isExpr(), "%v is in the wrong list of op.go", op)
	}
}

// sampleOf builds a node of op from its row alone.
func sampleOf(op Op) *node {
	n := node{op: op}
	operandOfKind := map[operandKind]*node{
		formulaOperand: Flag("p").node,
		exprOperand:    Signal("x").node,
		signalOperand:  Signal("s").node,
	}
	for _, kind := range op.row().takes.kinds[:op.row().takes.required()] {
		n.operands = append(n.operands, operandOfKind[kind])
	}
	if op == OpBit {
		n.operands[1] = Number(3).node
	}
	if op.row().attr.hasPeriod() {
		n.period = 20 * time.Millisecond
	}
	switch op.row().attr {
	case attrNumber:
		n.value = 1.5
	case attrName:
		n.name = "y"
	case attrText:
		n.text = "RUN"
	case attrWindow, attrTimedWindow:
		n.interval = Between(2, 3)
		if op == OpFirst || op == OpLast {
			n.interval = From(0)
		}
	case attrTicks:
		n.interval = Between(2, 2)
	case attrOneTick:
		n.interval = Between(1, 1)
	}
	return build(n)
}

func TestEachRowIsPrintedAndReadBack(t *testing.T) {
	for i, row := range operators {
		if row.text == "" {
			continue
		}
		n := sampleOf(Op(i))
		f := Formula{n}
		if n.op.isExpr() {
			f = Equal(Signal("z"), Expr{n})
		}
		parsed, err := Parse(f.String())
		require.NoError(t, err, row.text)
		assert.True(t, f.Equal(parsed), "%v was read as %v", f, parsed)
	}
}

// The fingerprints in saved states are taken of these bytes.
func TestKeysNeverChange(t *testing.T) {
	x := Signal("x")
	assert.Equal(t, "\x80\x02\x00\x00\x00\x00\x00\x00\xf8\x3f", Number(1.5).Key())
	assert.Equal(t, "\x82\x02\x02x", x.Key())
	assert.Equal(t, "\x86\x02", Add(x, x).Key())
	assert.Equal(t, "\x96\x02", Delta(x).Key())
	assert.Equal(t, "\x98\x02\x06RUN", Text("RUN").Key())
	assert.Equal(t, "\x9a\x02\x00", Ago(0, x).Key())
	assert.Equal(t, "\x9a\x02\x06", Ago(3, x).Key())
}

// addFunction adds a row to the table until the test ends.
func addFunction(t *testing.T, op Op, row operator) {
	t.Helper()
	require.Zero(t, operators[op])
	operators[op] = row
	functions = spellingsBy(functionSpellings)
	t.Cleanup(func() {
		operators[op] = operator{}
		functions = spellingsBy(functionSpellings)
	})
}

func TestANewFunctionNeedsOnlyARow(t *testing.T) {
	takes := signature{kinds: []operandKind{formulaOperand, exprOperand}, variadic: true}
	addFunction(t, 255, operator{text: "trial", level: levelCall, class: classStateful, takes: takes, attr: attrWindow})

	const text = `trial[0,5](mode == "RUN", x, y + 1) > 2`
	f := MustParse(text)
	assert.Equal(t, text, f.String())
	assert.Equal(t, []string{"mode", "x", "y"}, f.Signals())
	term := f.Terms()[0]
	assert.Len(t, term.Formulas(), 1)
	assert.Len(t, term.Operands(), 2)

	texts := []string{"trial(p, x)", "trial[0,0](p, x)", "trial[0,1](p, x)", "trial(q, x)", "trial(p, x, x)", "trial"}
	for _, a := range texts {
		for _, b := range texts {
			assert.Equal(t, a == b, MustParse(a+" > 0").Equal(MustParse(b+" > 0")), "%s and %s", a, b)
		}
	}
	for text, want := range map[string]string{
		"trial(p) > 0":         `expected ","`,
		"trial(1, x) > 0":      "expected a formula",
		"trial(p, x, !q) > 0":  "expected a number for trial",
		"trial[2,1](p, x) > 0": "trial[2,1]: reversed bounds",
	} {
		_, err := Parse(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestAFailedParseLeavesTheZeroFormulaAlone(t *testing.T) {
	_, err := ParseSpec("const limit = 3 require r: limit(x)")
	require.Error(t, err)
	assert.Zero(t, Formula{}.Origin())
}
