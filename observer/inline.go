package observer

// These declarations instantiate each generic Step, and they are here for speed.
//
// A generic method is compiled in the package that gives it a type argument, which is
// the user's. There, the compiler can inline a function of one of our internal packages
// only if it has already inlined that function somewhere in this package.
//
// The first group also checks that each type is an Observer.
var (
	_ Observer[struct{}] = (*Atom[struct{}])(nil)
	_ Observer[struct{}] = (*Eventually[struct{}])(nil)
	_ Observer[struct{}] = (*Always[struct{}])(nil)
	_ Observer[struct{}] = (*Until[struct{}])(nil)
	_ Observer[struct{}] = (*Combination[struct{}])(nil)
	_ Observer[struct{}] = (*Monitor[struct{}])(nil)

	_ = (*Stream[struct{}]).Step
	_ = (*Margin[struct{}]).Step
)
