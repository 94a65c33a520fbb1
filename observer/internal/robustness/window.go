package robustness

// A window is the "or" of the last n inputs, which is their greatest margin. It is computed
// by van Herk's method, which takes three "or"s a tick on average, whatever n and the inputs are.
//
// The inputs are cut into chunks of n. The last n inputs are then a suffix of the
// previous chunk, followed by a prefix of the current one:
//
//	inputs   a b c d | e f g .      n = 4, and g has just come
//	window         d | e f g
//
// The "or" of the prefix is kept up as the inputs come. When a chunk is complete, one
// backward pass replaces each of its inputs with the "or" of the suffix that starts there.
//
// Both chunks share n+1 cells, since each input overwrites a suffix that is no longer needed.
// The cells before operatorState.next have the inputs of the current chunk. The rest have
// the suffixes of the previous one. The last is the empty suffix, and is always False.

// window takes the next input, and returns the "or" of the last len(cells)-1.
// If the chunk is then complete, the caller must call endWindowChunk.
// That is left to the caller so that this method can be inlined.
func (s *operatorState) window(cells []margin, in margin) margin {
	next := s.next + 1
	prefix := s.prefix.reached.or(in)
	out := cells[next].or(prefix)
	cells[next-1] = in
	s.next = next
	s.prefix.reached = prefix
	return out
}

// endWindowChunk turns the inputs of a complete chunk into its suffixes, and starts the next chunk.
// It skips cell 0, which the next input overwrites before anything reads it.
func (s *operatorState) endWindowChunk(cells []margin) {
	suffix := surelyFalse
	for i := len(cells) - 2; i > 0; i-- {
		suffix = cells[i].or(suffix)
		cells[i] = suffix
	}
	s.next = 0
	s.prefix.reached = surelyFalse
}
