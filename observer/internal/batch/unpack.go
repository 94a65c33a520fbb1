package batch

import "github.com/tristl/tristl/kleene"

// trues and falses have, for each choice among eight ticks, those verdicts in a byte each.
var trues, falses = bytesOf(kleene.True), bytesOf(kleene.False)

func bytesOf(v kleene.Value) (table [256]uint64) {
	for ticks := range table {
		table[ticks] = table[ticks>>1]<<8 | uint64(ticks&1)*uint64(v)
	}
	return table
}

// unpack writes 64 verdicts for each word of the planes that say which are True and which False.
func unpack(out []kleene.Value, yes, no plane) {
	nos := no.words[:len(yes.words)]
	for k, word := range yes.words {
		t, f, to := word^yes.flip, nos[k]^no.flip, (*[perWord]kleene.Value)(out[k*perWord:])
		put(to[0:], trues[byte(t)]|falses[byte(f)])
		put(to[8:], trues[byte(t>>8)]|falses[byte(f>>8)])
		put(to[16:], trues[byte(t>>16)]|falses[byte(f>>16)])
		put(to[24:], trues[byte(t>>24)]|falses[byte(f>>24)])
		put(to[32:], trues[byte(t>>32)]|falses[byte(f>>32)])
		put(to[40:], trues[byte(t>>40)]|falses[byte(f>>40)])
		put(to[48:], trues[byte(t>>48)]|falses[byte(f>>48)])
		put(to[56:], trues[byte(t>>56)]|falses[byte(f>>56)])
	}
}

// put is binary.LittleEndian.PutUint64 for verdicts. The compiler makes one store of it.
func put(to []kleene.Value, eight uint64) {
	to[0], to[1], to[2], to[3] = kleene.Value(eight), kleene.Value(eight>>8), kleene.Value(eight>>16), kleene.Value(eight>>24)
	to[4], to[5], to[6], to[7] = kleene.Value(eight>>32), kleene.Value(eight>>40), kleene.Value(eight>>48), kleene.Value(eight>>56)
}
