package cdr

import (
	"fmt"
	"path"
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// msgField matches a line of .msg text. Its groups are the type, the brackets of an array, the name,
// and the equals sign of a constant. A string's bound and a default value do not bear on the bytes.
var msgField = regexp.MustCompile(`^([\w/]+)(?:<=\d+)?(\[(?:<=)?\d*\])?\s+(\w+)(?:\s*(=)|\s|$)`)

// msgAliases are names that came over from ROS 1.
var msgAliases = map[string]string{
	"time":     "builtin_interfaces/Time",
	"duration": "builtin_interfaces/Duration",
}

// ParseMsg returns the type of a name. The text has its .msg definition, and then those of the
// types that it uses, each below a line "MSG: package/Type".
func ParseMsg(name, text string) (*Type, error) {
	root := shortName(name)
	defined := definitions{root: nil}
	current := root
	repeated := false // The current type was defined before, and the first definition counts.
	for _, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		if next, ok := strings.CutPrefix(line, "MSG:"); ok {
			current = shortName(strings.TrimSpace(next))
			repeated = len(defined[current]) > 0
			if !repeated {
				defined[current] = nil
			}
			continue
		}
		if repeated || strings.Trim(line, "=") == "" {
			continue
		}
		if line == serviceSeparator && current == root && strings.HasSuffix(root, eventSuffix) {
			current = defineEvent(defined, root)
			continue
		}
		declared, isConstant, err := parseMsgField(line, current)
		if err != nil {
			return nil, err
		}
		if !isConstant {
			defined[current] = append(defined[current], declared)
		}
	}
	defaultHeaders(defined)
	return link(defined, root)
}

// parseMsgField reads one line of the definition of a type, the owner.
func parseMsgField(line, owner string) (declared declaration, isConstant bool, err error) {
	match := msgField.FindStringSubmatch(line)
	if match == nil {
		return declared, false, fmt.Errorf("the line %s of its definition is not a field", message.Quote(line))
	}
	declared = declaration{name: match[3], typeName: qualify(match[1], owner)}
	if brackets := match[2]; brackets != "" {
		length, bounded := strings.CutPrefix(strings.Trim(brackets, "[]"), "<=")
		s := shape{kind: arrayKind}
		if bounded || length == "" {
			s.kind = sequenceKind
		}
		if length != "" {
			s.length, err = parseLength(length)
		}
		declared.shapes = []shape{s}
	}
	return declared, match[4] != "", err
}

// qualify gives the name of a type its package, which is that of the owner unless it names another.
func qualify(typeName, owner string) string {
	if alias, ok := msgAliases[typeName]; ok {
		return alias
	}
	pkg, _, hasPackage := strings.Cut(owner, "/")
	if primitives[typeName] != nil || strings.Contains(typeName, "/") || !hasPackage {
		return shortName(typeName)
	}
	return pkg + "/" + typeName
}

// defaultHeaders takes a Header that is not defined in its own package for that of std_msgs, as ROS 1 did.
func defaultHeaders(defined definitions) {
	for _, declarations := range defined {
		for i, declared := range declarations {
			if _, ok := defined[declared.typeName]; !ok && path.Base(declared.typeName) == "Header" {
				declarations[i].typeName = "std_msgs/Header"
			}
		}
	}
}
