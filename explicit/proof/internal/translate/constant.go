package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// constant defines a name for the caller. In Go's expressions, a constant is written as its value.
func (t *translator) constant(c *types.Const) {
	t.define(&t.sorts, nameOf(c), c.Pos(), func() string {
		typ := c.Type()
		if typ == types.Typ[types.UntypedInt] {
			typ = types.Typ[types.Int64]
		}
		t.checkConstant(c, c.Pos())
		return apply("define-fun", nameOf(c), "()", t.sort(typ, c.Pos()), t.literal(c.Val(), typ, c.Pos()))
	})
}

func (t *translator) literal(v constant.Value, typ types.Type, at token.Pos) string {
	whole := constant.ToInt(v)
	switch k, isInteger := integerOf(typ); {
	case v.Kind() == constant.Bool:
		return v.String()
	case isInteger:
		return t.Numbers.literal(k, whole)
	case typ == types.Typ[types.Float64] && whole.Kind() == constant.Int:
		return apply("to_real", numeral(whole))
	default:
		return t.refuse(at, "the constant "+v.String())
	}
}

// checkPortable refuses a constant expression whose value may depend on the machine.
func (t *translator) checkPortable(e ast.Expr) {
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			if k, _ := integerOf(t.info.TypeOf(n)); n.Op == token.XOR && k.width == 0 && !k.signed && !isUntyped(t.info.TypeOf(n)) {
				t.refuse(n.Pos(), types.ExprString(n)+", which depends on the machine")
			}
		case *ast.Ident:
			switch object := t.info.Uses[n].(type) {
			case *types.Const:
				t.checkConstant(object, n.Pos())
			case *types.Builtin:
				if object.Name() != "min" && object.Name() != "max" {
					t.refuse(n.Pos(), n.Name+" in a constant")
				}
			}
		}
		return true
	})
}

var sizedLimit = regexp.MustCompile(`^math\.M(in|ax)(Int|Uint)\d+$`)

// checkConstant takes on trust the limits of package math that name their size,
// and the enumerations of the module's other packages.
func (t *translator) checkConstant(c *types.Const, at token.Pos) {
	_, isNamed := c.Type().(*types.Named)
	switch value := t.constants[c]; {
	case value != nil:
		t.checkPortable(value)
	case c.Pkg() == nil || sizedLimit.MatchString(nameOf(c)):
	case isNamed && strings.HasPrefix(c.Pkg().Path(), t.module.Path+"/"):
	default:
		t.refuse(at, nameOf(c)+", which may depend on the machine")
	}
}

func isUntyped(typ types.Type) bool {
	basic, ok := typ.(*types.Basic)
	return ok && basic.Info()&types.IsUntyped != 0
}
