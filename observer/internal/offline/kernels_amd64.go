//go:build !purego

package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/vector"
)

// compare is comparePlain, with the vector instructions of a level.
func compare(level vector.Level, trues, falses []machine.Bits, x, y []float64, c condition) {
	wordCount := len(x) / perWord
	if wordCount == 0 || level == vector.Plain {
		comparePlain(trues, falses, x, y, c)
		return
	}
	compareWords(level, trues[:wordCount], falses[:wordCount], x, y, c)
	ticksLeft := len(x) % perWord
	if ticksLeft == 0 {
		return
	}
	// The last word is not whole. So this compares the last 64 ticks, and drops those that the word before has.
	from := len(x) - perWord
	compareWords(level, trues[wordCount:][:1], falses[wordCount:][:1], x[from:], c.yFrom(y, from), c)
	trues[wordCount] >>= perWord - ticksLeft
	falses[wordCount] >>= perWord - ticksLeft
}

// compareWords fills each word of two planes that are equally long.
func compareWords(level vector.Level, trues, falses []machine.Bits, x, y []float64, c condition) {
	// The assembly checks no bounds, so this checks the last tick that it reads.
	lastStart := (len(trues) - 1) * perWord
	_ = x[lastStart+perWord-1]
	_ = c.yFrom(y, lastStart)[perWord-1]
	if level == vector.AVX512 {
		compareAVX512(&trues[0], &falses[0], &x[0], &y[0], len(trues), c.relation, c.constantY)
	} else {
		compareAVX2(&trues[0], &falses[0], &x[0], &y[0], len(trues), c.relation, c.constantY)
	}
}

// unpack is unpackPlain, with vector instructions if the level is AVX512.
func unpack(level vector.Level, out []kleene.Value, from planes) {
	wordCount := len(from.trues)
	if wordCount == 0 || level < vector.AVX512 {
		unpackPlain(out, from)
		return
	}
	// The assembly checks no bounds, so these slices do.
	out = out[:wordCount*perWord]
	trues, falses := from.first(wordCount)
	unpackAVX512(&out[0], &trues[0], &falses[0], wordCount)
}

// Each kernel takes so many whole words of ticks, of which there must be at least one.

//go:noescape
func compareAVX2(trues, falses *machine.Bits, x, y *float64, wordCount int, r relation, constantY bool)

//go:noescape
func compareAVX512(trues, falses *machine.Bits, x, y *float64, wordCount int, r relation, constantY bool)

//go:noescape
func unpackAVX512(out *kleene.Value, trues, falses *machine.Bits, wordCount int)
