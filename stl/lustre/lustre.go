// Package lustre writes requirements as synchronous observers in Lustre, to
// attach to a model and check with Kind 2.
//
// It takes bounded eventually, always, until and unless, not nested, and Boolean
// combinations of them. The README has the full list. An observer's output positive is
// true if and only if the verdict at tick 0 is True, and negative if and only
// if it is False. Lustre's reals are exact and never missing, so arithmetic
// that float64 rounds may fall on the other side of a threshold there.
package lustre

import (
	_ "embed" // for go:embed
	"errors"
	"strings"

	"github.com/tristl/tristl/stl"
)

// These nodes are the same in every file.
var (
	//go:embed operators.lus
	operators string
	//go:embed proofs.lus
	proofs string
)

// maxSize limits the text in bytes. A small spec can make a large file, since
// each observer repeats the lets that it shares with others.
const maxSize = 16 << 20

var errTooLarge = errors.New("the Lustre text passes the limit of 16 MiB: export fewer requirements at once")

// Observers returns one Lustre file: the operator nodes, and a node
// observe_NAME for each requirement. The inputs of that node are the formula's
// Signals, in that order: bool if only used bare, and otherwise real.
//
// What Lustre cannot express is an [*stl.Error] that names the requirement and the construct.
func Observers(requirements ...stl.Requirement) (string, error) {
	for _, err := range Refusals(requirements...) {
		if err != nil {
			return "", err
		}
	}
	var file strings.Builder
	file.WriteString(operators)
	for i, r := range requirements {
		newNode(r).write(&file, identifier("observe", r.Name, i))
		if file.Len() > maxSize {
			return "", refusal(r, r.Formula.Origin(), errTooLarge)
		}
	}
	return file.String(), nil
}

// Proofs returns one Lustre file: the operator nodes, and six nodes whose
// contracts say that the True and the False of each operator are right for
// every interval and every trace.
func Proofs() string { return operators + "\n" + proofs }
