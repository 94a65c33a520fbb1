package observer

// A generic Step is compiled in the user's package, where a helper from an
// internal package is inlined only if this package has inlined it too. These
// instances see to that, and check that the types are Observers.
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
