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
	"sync"
)

// A Module is Go source in memory.
type Module struct {
	Path  string            // as in go.mod
	Files map[string]string // each text by its slash-separated path from the module's root
}

// outside gives the types, and no more, of the packages that are not in a Module.
var (
	outside     = importer.ForCompiler(token.NewFileSet(), "gc", exportData)
	outsideLock sync.Mutex
)

// exportData asks the go command. importer.Default would need GOROOT, which -trimpath removes.
func exportData(importPath string) (io.ReadCloser, error) {
	name, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", "--", importPath).Output()
	if err != nil {
		return nil, fmt.Errorf("go list -export %s: %w", importPath, err)
	}
	return os.Open(strings.TrimSpace(string(name)))
}

// A Program is a package of a Module and those that it imports, parsed and type-checked.
type Program struct {
	module    Module
	files     *token.FileSet
	info      *types.Info
	packages  map[string]*types.Package // by import path
	checked   map[*types.Package]bool
	bodies    map[*types.Func]*ast.FuncDecl
	constants map[*types.Const]ast.Expr
}

// Load reads the package in a folder. It takes every file whatever its build constraints,
// so a function that has a variant for some machine is an error: it is declared twice.
func (m Module) Load(dir string) (*Program, error) {
	p := &Program{
		module: m,
		files:  token.NewFileSet(),
		info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
		packages:  map[string]*types.Package{},
		checked:   map[*types.Package]bool{},
		bodies:    map[*types.Func]*ast.FuncDecl{},
		constants: map[*types.Const]ast.Expr{},
	}
	_, err := p.Import(path.Join(m.Path, dir))
	return p, err
}

// Import type-checks a package, once. It makes a Program a [types.Importer].
func (p *Program) Import(importPath string) (pkg *types.Package, err error) {
	if pkg, ok := p.packages[importPath]; ok {
		return pkg, nil
	}
	p.packages[importPath] = nil // An import cycle finds this, and fails.
	files, err := p.parse(importPath)
	switch {
	case err != nil:
	case len(files) == 0:
		outsideLock.Lock()
		pkg, err = outside.Import(importPath)
		outsideLock.Unlock()
	default:
		// With the sizes of the narrowest machine, a constant that needs more does not pass.
		config := types.Config{Importer: p, Sizes: types.SizesFor("gc", "arm")}
		pkg, err = config.Check(importPath, p.files, files, p.info)
	}
	if err != nil {
		return nil, err
	}
	p.packages[importPath] = pkg
	p.checked[pkg] = len(files) > 0
	for _, file := range files {
		p.index(file)
	}
	return pkg, nil
}

func (p *Program) parse(importPath string) (files []*ast.File, err error) {
	for _, name := range slices.Sorted(maps.Keys(p.module.Files)) {
		if path.Join(p.module.Path, path.Dir(name)) != importPath {
			continue
		}
		file, err := parser.ParseFile(p.files, name, p.module.Files[name], parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (p *Program) index(file *ast.File) {
	ast.Inspect(file, func(n ast.Node) bool {
		if d, ok := n.(*ast.FuncDecl); ok {
			p.bodies[p.info.Defs[d.Name].(*types.Func)] = d
		}
		if d, ok := n.(*ast.GenDecl); ok && d.Tok == token.CONST {
			p.indexConstants(d.Specs)
		}
		return true
	})
}

func (p *Program) indexConstants(specs []ast.Spec) {
	var values []ast.Expr
	for _, spec := range specs {
		spec := spec.(*ast.ValueSpec)
		if spec.Values != nil { // A constant with no value repeats the expression of the one before.
			values = spec.Values
		}
		for i, name := range spec.Names {
			p.constants[p.info.Defs[name].(*types.Const)] = values[i]
		}
	}
}

// isOutside reports whether a package is not in the Module.
func (p *Program) isOutside(pkg *types.Package) bool { return !p.checked[pkg] }

// Code returns the names of a package's functions and methods, and of its variables, which may hold more.
func (p *Program) Code(packageName string) (names []string) {
	for _, object := range p.info.Defs {
		if v, ok := object.(*types.Var); ok && v.Pkg().Name() == packageName && v.Parent() == v.Pkg().Scope() {
			names = append(names, nameOf(v))
		}
	}
	for f := range p.bodies {
		if f.Pkg().Name() == packageName {
			names = append(names, nameOf(f))
		}
	}
	slices.Sort(names)
	return names
}

// find returns the object that each name refers to. A name may have a suffix, as in F.safe,
// so parts are cut from its end until what is left is the name of an object.
func (p *Program) find(names []string) (objects []types.Object, err error) {
	named := map[string]types.Object{}
	for _, pkg := range p.packages {
		for _, name := range pkg.Scope().Names() {
			named[pkg.Name()+"."+name] = pkg.Scope().Lookup(name)
		}
	}
	for f := range p.bodies {
		named[nameOf(f)] = f
	}
	for _, name := range names {
		start := name
		for named[start] == nil && path.Ext(start) != "" {
			start = strings.TrimSuffix(start, path.Ext(start))
		}
		if named[start] == nil {
			return nil, fmt.Errorf("the source has no %s", name)
		}
		objects = append(objects, named[start])
	}
	return objects, nil
}
