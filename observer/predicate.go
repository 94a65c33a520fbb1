package observer

// Predicate makes a signal of a Go predicate, to stand bare in a formula: 1 where
// it holds, and 0 elsewhere. It is never missing, so a predicate that compares NaN
// gives a verdict where a comparison in the formula would be Unknown.
//
// A nil predicate gives a nil function, and a formula that uses it is refused.
func Predicate[S any](holds func(S) bool) func(S) float64 {
	if holds == nil {
		return nil
	}
	return func(sample S) float64 {
		if holds(sample) {
			return 1
		}
		return 0
	}
}
