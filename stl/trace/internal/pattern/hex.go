package pattern

import (
	"regexp"
	"regexp/syntax"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// hexSuffix ends the name of a group whose digits are hexadecimal. Tools such as candump write no 0x,
// so nothing in the log shows that their 10 is sixteen.
const hexSuffix = "_hex"

func hasHexPrefix(written []byte) bool {
	return text.HasPrefix(written, "0x") || text.HasPrefix(written, "0X")
}

// appendHex appends digits as a cell such as 0x1F40. They may have spaces between their bytes.
func appendHex(cell, digits []byte) []byte {
	digits = text.Trim(digits)
	if len(digits) > 0 && !hasHexPrefix(digits) {
		cell = append(cell, "0x"...)
	}
	for _, c := range digits {
		if c != ' ' {
			cell = append(cell, c)
		}
	}
	return cell
}

// takesHexDigits reports whether a group has a class such as [0-9A-F] in it.
func takesHexDigits(pattern *regexp.Regexp, groupName string) bool {
	tree, err := syntax.Parse(pattern.String(), syntax.Perl)
	if err != nil {
		return false
	}
	return anyNode(tree, func(node *syntax.Regexp) bool {
		return node.Op == syntax.OpCapture && node.Name == groupName && anyNode(node, isHexClass)
	})
}

// anyNode reports whether a node, or one below it, passes a test.
func anyNode(node *syntax.Regexp, test func(*syntax.Regexp) bool) bool {
	return test(node) || slices.ContainsFunc(node.Sub, func(sub *syntax.Regexp) bool { return anyNode(sub, test) })
}

// isHexClass reports whether a node is a class of characters with the range A-F or a-f.
func isHexClass(node *syntax.Regexp) bool {
	if node.Op != syntax.OpCharClass {
		return false
	}
	for bounds := range slices.Chunk(node.Rune, 2) {
		if string(bounds) == "AF" || string(bounds) == "af" {
			return true
		}
	}
	return false
}
