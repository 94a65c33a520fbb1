//go:build !amd64 || purego

package offline

import "github.com/tristl/tristl/observer/internal/machine"

// compare is comparePlain, since this build has no vector kernel.
func compare(yes, no []machine.Bits, x, y []float64, t test) {
	comparePlain(yes, no, x, y, t)
}
