package translate_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// What is translated is tested against the compiler, with Z3, in the command's package.

func TestRefusals(t *testing.T) {
	const (
		f         = "func F(x int) int "
		statement = "only return, if and switch"
	)
	for _, c := range []struct{ source, message string }{
		{f + "{ for x > 0 { return 1 }; return x }", statement},
		{f + "{ x++; return x }", statement},
		{f + "{ y := x; return y }", statement},
		{f + "{ defer func() {}(); return x }", statement},
		{f + "{ panic(x) }", statement},
		{f + "{ switch { case x > 0: break }; return x }", statement},
		{f + "{ switch { case x > 0: fallthrough; default: return x } }", statement},
		{f + "{ if x > 0 {}; return x }", "a branch that does not return"},
		{f + "{ if x > 0 { if x > 1 { return 1 } }; return x }", "a branch that does not return"},
		{f + "{ switch { case x > 0: }; return x }", "a branch that does not return"},
		{f + "{ if x > 0 { return 1 } else { return 2 } }", "an if with"},
		{f + "{ if x = 1; x > 0 { return 1 }; return x }", "an if with"},
		{f + "{ switch false { case x > 0: return 1 }; return x }", "a switch with"},
		{f + "{ switch x = 1; { case x > 0: return 1 }; return x }", "a switch with"},
		{f + "{ switch { case x > 0, x < 0: return 1 }; return x }", "several conditions"},

		{f + "{ return x * x }", "the operator * on int"},
		{f + "{ return x >> 1 }", "the operator >> on int"},
		{f + "{ return -x }", "translate -x"},
		{f + "{ return *&x }", "translate *&x"},
		{f + "{ return []int{1}[x] }", "[x]"},
		{f + "{ return min(x, 1) }", "the call of min"},
		{f + "{ return int(uint8(x)) }", "the call of int"},
		{f + "{ return func() int { return x }() }", "the call of"},
		{f + "{ return g(x) }; var g func(int) int", "the call of g"},
		{f + "{ return g(x) }; func g(x int) int { return F(x) }", "the recursion in p.F"},
		{f + "{ return g(x) }; func g[T any](x T) T { return x }", "the type T"},
		{f + "{ return g(x) }; func g(x ...int) int { return 0 }", "the type []int"},
		{f + "{ return x + g }; var g = 1", "p.g, which is not a parameter"},
		{`import "runtime"; ` + f + "{ return runtime.NumCPU() }", "body is not in the source"},
		{"func F(x uint8) uint8 { return x + 1 }", "the operator + on uint8"},

		{`import "math"; ` + f + "{ return math.MaxInt8 }", "math.MaxInt8, which is not declared here"},
		{f + "{ return d }; const (c = 32 << (^uint(0) >> 63); d)", "p.d, which is not declared here"},
		{f + "{ return 2147483648 }", "overflows"},
		{"func F() bool { return 2147483647+1 > 0 }", "the type untyped int"},
		{"func F() bool { return true }; const true = 0 != 0", "p.true, which is not declared here"},

		{"func F(x float64) bool { return x == x }", "the type float64"},
		{"func F(x int64) bool { return x > 0 }", "the type int64"},
		{"func F(x *int) int { return *x }", "the type *int"},
		{"func F(x error) bool { return x == nil }", "the type error"},
		{"func F(s struct{ x int }) int { return s.x }", "the type struct"},
		{"func F(s S[int]) int { return s.x }; type S[T any] struct{ x T }", "the type m/p.S[int]"},
		{"func F(s S) int { return s.x }; type S struct{ T }; type T struct{ x int }", "a field without a name"},
		{"func F(s S) bool { return s == s }; type S struct{ _ int }", "a field without a name"},
		{"func F(s S) int { return s.m() }; type S struct{ x int }; func (s *S) m() int { return s.x }", "the type *m/p.S"},
		{"func F() S { return S{x: 1} }; type S struct{ x, y int }", "does not name every field"},
		{"func F() S { return S{1, 2} }; type S struct{ x, y int }", "does not name every field"},
		{"func F(int) int { return 1 }", "a parameter without a name"},
		{"func F() {}", "exactly one unnamed result"},
		{"func F() (int, int) { return 1, 2 }", "exactly one unnamed result"},
		{"func F() (x int) { return }", "exactly one unnamed result"},
		{"func F(φ bool) bool { return φ }", "the name φ"},
		{"func F() int { return π }; const π = 3", "the name π"},
		{"func F(s S) S { return s }; type S struct{ τ int }", "the name τ"},

		{f + "{ return y }", "undefined: y"},
		{f + "{ return x +; }", "expected operand"},
		{f + "{ return 1 }; " + f + "{ return 2 }", "redeclared"},
		{`import _ "nosuchpackage"`, "could not import nosuchpackage"},
		{`import _ "m/p"`, "could not import m/p"},
	} {
		source := translate.Module{Path: "m", Files: map[string]string{"p/p.go": "package p\n\n" + c.source + "\n"}}
		smt, err := source.SMT("p.F")
		assert.Empty(t, smt, c.source)
		if assert.Error(t, err, c.source) {
			assert.Regexp(t, `^p/p\.go:3:\d+: .*`+regexp.QuoteMeta(c.message), err.Error(), c.source)
		}
	}
}

func TestUnknownName(t *testing.T) {
	_, err := translate.Module{Path: "m", Files: map[string]string{"p.go": "package p"}}.SMT("p.F")
	assert.EqualError(t, err, "the source has no function or constant p.F")
}
