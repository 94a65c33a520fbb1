package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"strings"
)

// A Slip is a small change to a function, of the kind that a programmer might make.
// It may be harmless, and the result may not compile.
type Slip struct {
	at       token.Position
	old, new string
}

// String tells where and what it is.
func (s Slip) String() string {
	what := s.new + " for " + s.old
	if s.old == "" {
		what = "adds " + s.new
	} else if s.new == "" {
		what = "drops " + s.old
	}
	return fmt.Sprintf("%s:%d: %s", path.Base(s.at.Filename), s.at.Line, what)
}

// In returns a copy of the module with the slip in it.
func (s Slip) In(m Module) Module {
	text := m.Files[s.at.Filename]
	m.Files = maps.Clone(m.Files)
	m.Files[s.at.Filename] = text[:s.at.Offset] + s.new + text[s.at.Offset+len(s.old):]
	return m
}

var mistakenFor = map[string]string{
	"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&", "!": "",
	"+": "-", "-": "+", "*": "+", "&": "|", "|": "&", "^": "|", "&^": "&", "<<": ">>", ">>": "<<",
	"+=": "-=", "-=": "+=", "&=": "|=", "|=": "&=", "&^=": "&=",
	"min": "max", "max": "min", "true": "false", "false": "true", "0": "1", "1": "2",
	"True": "False", "False": "True", "Unknown": "True", "And": "Or", "Or": "And", "Until": "Since",
	"Left": "Right", "Right": "Left", "From": "To", "To": "From", "hold": "goal", ".Not()": "",
}

// Slips returns those that a function allows. Negated results come first, as the quickest to refute.
func (p *Program) Slips(function string) (slips []Slip, err error) {
	objects, err := p.find([]string{function})
	if err != nil {
		return nil, err
	}
	f, _ := objects[0].(*types.Func)
	if p.bodies[f] == nil {
		return nil, fmt.Errorf("the source has no function %s", function)
	}
	var negations []Slip
	try := func(at token.Pos, old, mistake string) {
		if place := p.files.Position(at); strings.HasPrefix(p.module.Files[place.Filename][place.Offset:], old) {
			slips = append(slips, Slip{place, old, mistake})
		}
	}
	add := func(at token.Pos, old string) {
		if mistake, ok := mistakenFor[old]; ok {
			try(at, old, mistake)
		}
	}
	ast.Inspect(p.bodies[f].Body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			add(n.OpPos, n.Op.String())
		case *ast.UnaryExpr:
			add(n.OpPos, n.Op.String())
		case *ast.AssignStmt:
			add(n.TokPos, n.Tok.String())
		case *ast.SelectorExpr:
			add(n.X.End(), "."+n.Sel.Name+"()")
			if _, ok := integerOf(p.info.TypeOf(n)); ok && p.info.Selections[n] != nil {
				field := types.ExprString(n)
				try(n.Pos(), field, "("+field+"+1)")
			}
		case *ast.ReturnStmt:
			if len(n.Results) == 1 && hasNot(p.info.TypeOf(n.Results[0])) {
				negations = append(negations, Slip{p.files.Position(n.End()), "", ".Not()"})
			}
		case *ast.Ident:
			add(n.Pos(), n.Name)
		case *ast.BasicLit:
			add(n.Pos(), n.Value)
		}
		return true
	})
	return append(negations, slips...), nil
}

func hasNot(typ types.Type) bool { return types.NewMethodSet(typ).Lookup(nil, "Not") != nil }
