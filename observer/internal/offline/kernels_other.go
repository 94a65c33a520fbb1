//go:build !amd64 || purego

package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/vector"
)

// compare is comparePlain, since this build has no assembly.
func compare(_ vector.Level, trues, falses []machine.Bits, x, y []float64, c condition) {
	comparePlain(trues, falses, x, y, c)
}

// unpack is unpackPlain, since this build has no assembly.
func unpack(_ vector.Level, out []kleene.Value, from planes) { unpackPlain(out, from) }
