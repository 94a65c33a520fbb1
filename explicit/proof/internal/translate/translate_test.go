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
		statement = "this statement"
	)
	for _, c := range []struct{ source, message string }{
		{f + "{ for x > 0 { return 1 }; return x }", statement},
		{f + "{ defer func() {}(); return x }", statement},
		{f + "{ panic(x) }", statement},
		{f + "{ switch { case x > 0: break }; return x }", statement},
		{f + "{ switch { case x > 0: fallthrough; default: return x } }", statement},
		{f + "{ goto end; end: return x }", statement},
		{f + "{ type T int; return x }", "this declaration"},
		{"func F() (x int) { return }", "a bare return"},

		{f + "{ g = x; return x }; var g int", "an assignment to g"},
		{f + "{ g := func() int { x++; return x }; return g() }", "an assignment to x"},
		{f + "{ g := func() int { return 1 }; g = func() int { return 2 }; return g() }", "the type func() int"},
		{"func F(s *S) int { s.x = 1; return 0 }; type S struct{ x int }", "an assignment to s.x"},
		{"func F(s *S) int { *s = S{}; return 0 }; type S struct{ x int }", "an assignment to *s"},
		{"func F(s S) int { s.x = 1; return 0 }; type S struct{ *T }; type T struct{ x int }", "an assignment to s.x"},
		{"func F(s S) int { s.T.x = 1; return 0 }; type S struct{ *T }; type T struct{ x int }", "an assignment to s.T.x"},
		{"func F(s []int) int { s[0] = 1; return 0 }", "an assignment to s[0]"},
		{"func F(s S) *S { return &s }; type S struct{ x int }", "translate &s"},
		{"func F(s S) int { return s.m() }; type S struct{ x int }; func (s *S) m() int { return s.x }", "the address of s"},

		{f + "{ return x * x }", "the operator * on int"},
		{f + "{ return x / 2 }", "the operator / on int"},
		{f + "{ return 1 >> x }", "the operator >> on int"},
		{"func F(x uint64) uint64 { return x & x }", "the operator & on uint64"},
		{"func F(x int64) int { return int(x) }", "translate int(x)"},
		{"func F(s []int, x int) int { return s[x] }", "s[x]"},
		{"func F(s []int) int { return len(s) }", "the call of len"},
		{f + "{ return []int{1}[0] }", "translate []int{…}"},
		{f + "{ return func() int { return x }() }", "the call of"},
		{f + "{ return g(x) }; var g func(int) int", "the call of g"},
		{f + "{ return g(x) }; func g(x int) int { return F(x) }", "the recursion in p.F"},
		{f + "{ return g(x) }; func g[T any](x T) T { return x }", "the type T"},
		{f + "{ return g(x) }; func g(x ...int) int { return 0 }", "variadic"},
		{f + "{ return x + g }; var g = 1", "translate g"},
		{`import "runtime"; ` + f + "{ return runtime.NumCPU() }", "body is not in the source"},

		{`import "math"; ` + f + "{ return math.MaxInt >> 40 }", "math.MaxInt, which may depend on the machine"},
		{f + "{ return d }; const (c = 32 << (^uint(0) >> 63); d)", "^uint(0), which depends on the machine"},
		{f + "{ return x >> (^uint(0) >> 63) }", "^uint(0), which depends on the machine"},
		{`import "unsafe"; ` + f + "{ return int(unsafe.Sizeof(x)) }", "Sizeof in a constant"},
		{f + "{ return 2147483648 }", "overflows"},

		{"func F(x float64) bool { return x == x }", "the operator == on float64"},
		{"func F(x float64) bool { return x < 1 }", "arithmetic on float64"},
		{"func F(x float64) bool { switch x { case x: return true }; return false }", "a switch on float64"},
		{"func F(s S) bool { return s == s }; type S struct{ x float64 }", "the operator == on m/p.S"},
		{"func F() float64 { return 0.5 }", "the constant 0.5"},
		{"func F(x *int) int { return *x }", "the type *int"},
		{"func F(x error) bool { return x == nil }", "the type error"},
		{"func F(x map[int]int) int { return x[0] }", "the type map"},
		{"func F(s struct{ x int }) int { return s.x }", "the type struct"},
		{"func F(s S[int]) int { return s.x }; type S[T any] struct{ x T }", "the type m/p.S[int]"},
		{"func F(s S) bool { return s == s }; type S struct{ _ int }", "a field without a name"},
		{"func F() {}", "has no result"},
		{"func F(φ bool) bool { return φ }", "the name φ"},
		{"func F(s S) S { return s }; type S struct{ τ int }", "the name τ"},

		{f + "{ return y }", "undefined: y"},
		{f + "{ return x +; }", "expected operand"},
		{f + "{ return 1 }; " + f + "{ return 2 }", "redeclared"},
		{`import _ "nosuchpackage"`, "could not import nosuchpackage"},
		{`import _ "m/p"`, "could not import m/p"},
	} {
		refused(t, translate.Integers{}, c.source, c.message)
	}
}

func TestBitsComputeNoInt(t *testing.T) {
	refused(t, translate.Bits{}, "func F(x int) int { return x + 1 }", "the operator + on int")
	refused(t, translate.Bits{}, "func F(x uint) uint { return ^x }", "on uint")
	refused(t, translate.Bits{}, "func F(x uint64) bool { return uint(x) == 0 }", "uint(x)")
	refused(t, translate.Bits{}, "func F(x int64) int64 { return 1 / x }", "the operator / on int64")
}

func refused(t *testing.T, numbers translate.Numbers, source, message string) {
	t.Helper()
	smt, err := translated("package p\n\n"+source+"\n", translate.Request{Numbers: numbers, Names: []string{"p.F"}})
	assert.Empty(t, smt, source)
	if assert.Error(t, err, source) {
		assert.Regexp(t, `^p/p\.go:3:\d+: .*`+regexp.QuoteMeta(message), err.Error(), source)
	}
}

func translated(source string, r translate.Request) (translate.Translation, error) {
	program, err := translate.Module{Path: "m", Files: map[string]string{"p/p.go": source}}.Load("p")
	if err != nil {
		return translate.Translation{}, err
	}
	return program.Translate(r)
}

func TestUnknownName(t *testing.T) {
	_, err := translated("package p", translate.Request{Numbers: translate.Bits{}, Names: []string{"p.F"}})
	assert.EqualError(t, err, "the source has no p.F")
}

// What is assumed of a call that is not made could contradict the rest.
func TestFactsAreOfThePathTaken(t *testing.T) {
	smt, err := translated(`package p

func F(x, y bool) bool {
	if x || F(y, y) {
		return x
	}
	return F(y, x)
}`, translate.Request{Numbers: translate.Bits{}, Names: []string{"p.F.body"}, Given: []string{"p.F", "p.F.facts"}})
	assert.NoError(t, err)
	assert.Contains(t, smt.Functions, `(define-fun p.F.body.facts (($x Bool) ($y Bool)) Bool
  (and (=> (not $x) (p.F.facts $y $y)) (ite (or $x (p.F $y $y)) true
  (and (p.F.facts $y $x) true))))`)
}
