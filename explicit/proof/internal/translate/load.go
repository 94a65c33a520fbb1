package translate

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
)

// A Module is Go source in memory.
type Module struct {
	Path  string            // as in go.mod
	Files map[string]string // each text by its slash-separated path from the module's root
}

// outside gives the types, and no more, of the packages that are not in a Module.
var outside = importer.ForCompiler(token.NewFileSet(), "gc", exportData)

// exportData asks the go command. importer.Default would need GOROOT, which -trimpath removes.
func exportData(importPath string) (io.ReadCloser, error) {
	name, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", "--", importPath).Output()
	if err != nil {
		return nil, fmt.Errorf("go list -export %s: %w", importPath, err)
	}
	return os.Open(strings.TrimSpace(string(name)))
}

// A program is a Module, parsed and type-checked.
type program struct {
	files    *token.FileSet
	info     *types.Info
	syntax   map[string][]*ast.File    // by import path
	packages map[string]*types.Package // by import path
	named    map[string]types.Object
	bodies   map[*types.Func]*ast.BlockStmt
	literal  map[*types.Const]bool // the constants that are the same on every machine
}

// load takes every file whatever its build constraints, so a function that
// has a variant for some machine is an error: it is declared twice.
func (m Module) load() (*program, error) {
	p := &program{
		files: token.NewFileSet(),
		info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
		syntax:   map[string][]*ast.File{},
		packages: map[string]*types.Package{},
		named:    map[string]types.Object{},
		bodies:   map[*types.Func]*ast.BlockStmt{},
		literal:  map[*types.Const]bool{},
	}
	for _, name := range slices.Sorted(maps.Keys(m.Files)) {
		file, err := parser.ParseFile(p.files, name, m.Files[name], parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		importPath := path.Join(m.Path, path.Dir(name))
		p.syntax[importPath] = append(p.syntax[importPath], file)
	}
	for _, importPath := range slices.Sorted(maps.Keys(p.syntax)) {
		if _, err := p.Import(importPath); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Import type-checks a package, once. It makes a program a [types.Importer].
func (p *program) Import(importPath string) (*types.Package, error) {
	files, ours := p.syntax[importPath]
	if !ours {
		return outside.Import(importPath)
	}
	if pkg, ok := p.packages[importPath]; ok {
		return pkg, nil
	}
	p.packages[importPath] = nil // an import cycle finds this, and fails
	// With the sizes of the narrowest machine, a constant that needs more does not pass.
	config := types.Config{Importer: p, Sizes: types.SizesFor("gc", "arm")}
	pkg, err := config.Check(importPath, p.files, files, p.info)
	if err != nil {
		return nil, err
	}
	p.packages[importPath] = pkg
	for _, file := range files {
		for _, declaration := range file.Decls {
			p.index(declaration)
		}
	}
	return pkg, nil
}

func (p *program) index(declaration ast.Decl) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		f := p.info.Defs[d.Name].(*types.Func)
		p.named[nameOf(f)], p.bodies[f] = f, d.Body
	case *ast.GenDecl:
		if d.Tok == token.CONST {
			p.indexConstants(d.Specs)
		}
	}
}

func (p *program) indexConstants(specs []ast.Spec) {
	var values []ast.Expr
	for _, spec := range specs {
		spec := spec.(*ast.ValueSpec)
		if spec.Values != nil { // or else the last ones are repeated
			values = spec.Values
		}
		for i, name := range spec.Names {
			c := p.info.Defs[name].(*types.Const)
			p.named[nameOf(c)], p.literal[c] = c, p.isLiteral(values[i])
		}
	}
}

func (p *program) isLiteral(e ast.Expr) bool {
	if name, ok := e.(*ast.Ident); ok {
		return p.info.Uses[name] == types.Universe.Lookup("iota")
	}
	_, ok := e.(*ast.BasicLit)
	return ok
}
