package offline

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// ones has, for each choice among eight ticks, a byte of 1 at those and of 0 at the others.
// decided has True at those, and False at the others.
var ones, decided = tables()

func tables() (ones [256]uint64, decided [256][8]kleene.Value) {
	for ticks := range ones {
		ones[ticks] = ones[ticks>>1]<<8 | uint64(ticks&1)
		for t := range decided[ticks] {
			decided[ticks][t] = kleene.Of(ticks>>t&1 == 1)
		}
	}
	return ones, decided
}

// unpack writes 64 verdicts for each word of the planes that say which are True and which False.
func unpack(out []kleene.Value, yes, no plane) {
	nos := no.words[:len(yes.words)]
	for k, word := range yes.words {
		trues, falses, to := word^yes.flip, nos[k]^no.flip, (*[perWord]kleene.Value)(out[k*perWord:])
		if trues|falses != all {
			unpackAny(to, trues, falses)
			continue
		}
		// With no Unknown, which is usual, it takes less than half the time.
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

func unpackAny(to *[perWord]kleene.Value, trues, falses machine.Bits) {
	for t := 0; t <= perWord-8; t += 8 {
		put(to[t:t+8], ones[byte(trues)]*uint64(kleene.True)|ones[byte(falses)]*uint64(kleene.False))
		trues, falses = trues>>8, falses>>8
	}
}

// put is binary.LittleEndian.PutUint64 for verdicts. The compiler makes one store of it.
func put(to []kleene.Value, eight uint64) {
	to[0], to[1], to[2], to[3] = kleene.Value(eight), kleene.Value(eight>>8), kleene.Value(eight>>16), kleene.Value(eight>>24)
	to[4], to[5], to[6], to[7] = kleene.Value(eight>>32), kleene.Value(eight>>40), kleene.Value(eight>>48), kleene.Value(eight>>56)
}
