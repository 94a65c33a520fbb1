package lustre

import (
	"fmt"
	"strings"
)

// maxName limits the user's part of an identifier. Through a let, a short spec
// can use one long name very often, which would make a huge node.
const maxName = 64

// identifier returns prefix_name. The prefix keeps it apart from Lustre's
// keywords and from the other names in the file.
//
// A name that is too long, or that Lustre cannot spell, has to be changed. It
// then gets its position after the prefix, to keep it distinct: imu.x at index 1 is in2_imu_x.
func identifier(prefix, name string, index int) string {
	if fitsIdentifier(name) {
		return prefix + "_" + name
	}
	shortened := name[:min(len(name), maxName)]
	return fmt.Sprintf("%s%d_%s", prefix, index+1, strings.Map(identifierRune, shortened))
}

// fitsIdentifier reports whether name can be part of an identifier as it is.
func fitsIdentifier(name string) bool {
	return len(name) <= maxName && strings.Map(identifierRune, name) == name
}

// identifierRune returns r if a Lustre identifier can have it, and otherwise an underscore.
func identifierRune(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}
