package cdr

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var (
	// idlIgnored matches comments, directives, and the lines between two definitions.
	idlIgnored = `//[^\n]*|/\*(?s:.*?)\*/|#[^\n]*|={80}|IDL: [^\n]*`
	// idlToken matches one of those or, in its group, a quoted text, a name or a single character.
	idlToken = regexp.MustCompile(idlIgnored + `|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'|(?:\w|::)+|\S)`)
)

// idlPrimitives translates the names of IDL that .msg text does not have.
var idlPrimitives = map[string]string{
	"boolean": "bool", "octet": "uint8", "float": "float32", "double": "float64",
	"short": "int16", "long": "int32", "long long": "int64",
	"unsigned short": "uint16", "unsigned long": "uint32", "unsigned long long": "uint64",
}

// harmlessAnnotations are those that leave the bytes of a message as they are.
var harmlessAnnotations = []string{"verbatim", "default", "key", "unit", "range", "min", "max", "final"}

// An idlParser reads the part of the Interface Definition Language that ROS 2 generates: modules,
// structs, typedefs and constants. After its first error it has no more tokens.
type idlParser struct {
	tokens   []string
	modules  []string // those that are open, the outermost first
	typedefs map[string]declaration
	defined  definitions
	err      error
}

// ParseIDL returns the type of a name, from the .idl definitions of it and of the types that it uses.
func ParseIDL(name, text string) (*Type, error) {
	p := idlParser{typedefs: map[string]declaration{}, defined: definitions{}}
	for _, match := range idlToken.FindAllStringSubmatch(text, -1) {
		if match[1] != "" {
			p.tokens = append(p.tokens, match[1])
		}
	}
	for len(p.tokens) > 0 {
		p.parseDefinition()
	}
	if p.err != nil {
		return nil, p.err
	}
	return link(p.defined, shortName(name))
}

// parseDefinition reads a struct, a typedef or a constant, or the start or the end of a module.
func (p *idlParser) parseDefinition() {
	p.skipAnnotations()
	token := p.next()
	switch {
	case token == "module":
		p.modules = append(p.modules, p.next())
		p.expect("{")
	case token == "}" && len(p.modules) > 0:
		p.modules = p.modules[:len(p.modules)-1]
		p.expect(";")
	case token == "const":
		p.skipPast(";")
	case token == "typedef":
		declared := p.parseDeclarator(p.parseType())
		p.typedefs[declared.name] = declared
		p.expect(";")
	case token == "struct":
		p.parseStruct()
	default:
		p.unexpected(token)
	}
}

func (p *idlParser) parseStruct() {
	name := p.qualify(p.next())
	p.expect("{")
	var declarations []declaration
	for p.err == nil && !p.accept("}") {
		p.skipAnnotations()
		base := p.parseType()
		declarations = append(declarations, p.parseDeclarator(base))
		for p.accept(",") {
			declarations = append(declarations, p.parseDeclarator(base))
		}
		p.expect(";")
	}
	p.expect(";")
	p.defined[name] = declarations
}

// parseType reads a type, and returns a declaration that has no name yet.
func (p *idlParser) parseType() declaration {
	if !p.accept("sequence") {
		return p.parseNamedType()
	}
	p.expect("<")
	declared := p.parseNamedType()
	s := shape{kind: sequenceKind}
	if p.accept(",") {
		s.length = p.parseLength()
	}
	p.expect(">")
	declared.shapes = append(slices.Clone(declared.shapes), s)
	return declared
}

// parseNamedType reads a type that is no sequence: a primitive, a typedef or the name of a struct.
func (p *idlParser) parseNamedType() declaration {
	name := p.next()
	if name == "unsigned" {
		name += " " + p.next()
	}
	if strings.HasSuffix(name, "long") && p.accept("long") {
		name += " long"
	}
	if (name == "string" || name == "wstring") && p.accept("<") {
		p.skipPast(">")
	}
	if declared, ok := p.typedefs[name]; ok {
		return declared
	}
	if primitive, ok := idlPrimitives[name]; ok {
		return declaration{typeName: primitive}
	}
	return declaration{typeName: p.qualify(name)}
}

// parseDeclarator reads the name that follows a type, and the lengths that make an array of it.
func (p *idlParser) parseDeclarator(base declaration) declaration {
	declared := declaration{name: p.next(), typeName: base.typeName, shapes: slices.Clone(base.shapes)}
	for len(declared.shapes) <= binlog.MaxDepth && p.accept("[") {
		// Each further length is that of an inner array.
		array := shape{kind: arrayKind, length: p.parseLength()}
		declared.shapes = slices.Insert(declared.shapes, len(base.shapes), array)
		p.expect("]")
	}
	if len(declared.shapes) > binlog.MaxDepth {
		p.fail(errTooDeep)
	}
	return declared
}

func (p *idlParser) parseLength() int {
	length, err := parseLength(p.next())
	if err != nil {
		p.fail(err)
	}
	return length
}

// qualify turns a name such as pkg::msg::Type, or a bare one inside the module pkg, into pkg/Type.
func (p *idlParser) qualify(name string) string {
	name = strings.ReplaceAll(strings.TrimPrefix(name, "::"), "::", "/")
	if len(p.modules) == 0 {
		return shortName(name)
	}
	return qualify(name, p.modules[0]+"/")
}

// skipAnnotations skips the harmless annotations, and refuses all others.
func (p *idlParser) skipAnnotations() {
	for p.accept("@") {
		name := p.next()
		if !slices.Contains(harmlessAnnotations, name) {
			p.unexpected("@" + name)
		}
		if p.accept("(") {
			p.skipPast(")")
		}
	}
}

func (p *idlParser) skipPast(token string) {
	for p.err == nil && !p.accept(token) {
		p.next()
	}
}

func (p *idlParser) next() string {
	if len(p.tokens) == 0 {
		p.fail(errors.New("its IDL definition ends too early"))
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

// accept moves past the next token if it is the given one, and reports whether it was.
func (p *idlParser) accept(token string) bool {
	if len(p.tokens) == 0 || p.tokens[0] != token {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *idlParser) expect(token string) {
	if !p.accept(token) {
		p.unexpected(p.next())
	}
}

func (p *idlParser) unexpected(token string) {
	p.fail(fmt.Errorf("its IDL definition has %s, which is not read there", message.Quote(token)))
}

func (p *idlParser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
}
