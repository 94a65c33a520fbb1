// Package optname lets a caller of package check say what its own users call the
// options. An error or a warning that proposes an option then uses that name,
// so nobody has to rewrite its text.
package optname

// Names holds what messages call each option.
type Names struct {
	// MemoryLimit completes "raise the limit with ...".
	MemoryLimit string
	// Period completes "state one, or use ...".
	Period string
	// Lateness completes "to wait for such samples, use ...".
	// If it is empty, the user has no such option, and that advice is left out.
	Lateness string
	// Tick names a tick with its time, for a caller that has a clock of its own. It may be nil.
	Tick func(tick int64) string
}

// InGo returns the names that a Go program uses, which are the default.
func InGo() Names {
	return Names{MemoryLimit: "WithMemoryLimit", Period: "WithPeriod", Lateness: "WithLateness"}
}

// Settings is what an option of package check changes.
type Settings interface {
	SetOptionNames(Names)
}

// With returns an option that sets the names. Call it as With[check.Option](names).
// It is generic because check's settings are not exported, and check imports this package.
func With[Option ~func(S) error, S Settings](names Names) Option {
	return func(settings S) error {
		settings.SetOptionNames(names)
		return nil
	}
}
