package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// These tables turn eight ticks at once from bits into bytes. Each is indexed by the eight bits.
var (
	// bitsAsBytes has a byte of 1 for each bit that is set, and a byte of 0 for each other.
	bitsAsBytes = makeBitsAsBytes()
	// decided has True for each bit that is set, and False for each other.
	decided = makeDecided()
)

func makeBitsAsBytes() (table [256]uint64) {
	for bits := range table {
		for t := range 8 {
			table[bits] |= uint64(bits>>t&1) << (8 * t)
		}
	}
	return table
}

func makeDecided() (table [256][8]kleene.Value) {
	for bits := range table {
		for t := range 8 {
			table[bits][t] = kleene.Of(bits>>t&1 == 1)
		}
	}
	return table
}

// unpackPlain is the kernel that needs no vector instructions. It writes the verdict of each tick of each word.
func unpackPlain(out []kleene.Value, from planes) {
	for k, trues := range from.trues {
		falses := from.falses[k]
		to := (*[perWord]kleene.Value)(out[k*perWord:])
		if trues|falses != all {
			unpackWithUnknowns(to, trues, falses)
			continue
		}
		// Most words have no Unknown. Copying from one table, with no loop, takes less than half the time.
		*(*[8]kleene.Value)(to[0:]) = decided[byte(trues)]
		*(*[8]kleene.Value)(to[8:]) = decided[byte(trues>>8)]
		*(*[8]kleene.Value)(to[16:]) = decided[byte(trues>>16)]
		*(*[8]kleene.Value)(to[24:]) = decided[byte(trues>>24)]
		*(*[8]kleene.Value)(to[32:]) = decided[byte(trues>>32)]
		*(*[8]kleene.Value)(to[40:]) = decided[byte(trues>>40)]
		*(*[8]kleene.Value)(to[48:]) = decided[byte(trues>>48)]
		*(*[8]kleene.Value)(to[56:]) = decided[byte(trues>>56)]
	}
}

// unpackWithUnknowns unpacks any word. It relies on Unknown being 0.
func unpackWithUnknowns(to *[perWord]kleene.Value, trues, falses machine.Bits) {
	for t := 0; t <= perWord-8; t += 8 {
		eightTrues := bitsAsBytes[byte(trues)] * uint64(kleene.True)
		eightFalses := bitsAsBytes[byte(falses)] * uint64(kleene.False)
		putEight(to[t:t+8], eightTrues|eightFalses)
		trues >>= 8
		falses >>= 8
	}
}

// putEight is binary.LittleEndian.PutUint64 for verdicts. The compiler makes one store of it.
func putEight(to []kleene.Value, eight uint64) {
	_ = to[7] // This checks the bounds once.
	to[0] = kleene.Value(eight)
	to[1] = kleene.Value(eight >> 8)
	to[2] = kleene.Value(eight >> 16)
	to[3] = kleene.Value(eight >> 24)
	to[4] = kleene.Value(eight >> 32)
	to[5] = kleene.Value(eight >> 40)
	to[6] = kleene.Value(eight >> 48)
	to[7] = kleene.Value(eight >> 56)
}
