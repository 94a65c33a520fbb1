// Package optname lets package logcheck tell the packages that it calls what its own users call
// the options. An error or a warning that proposes an option then uses that name,
// so nobody has to rewrite its text. No other program needs this, so no public package exports it.
package optname

// Names holds what messages call each option of package check.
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

// Settings is what the options of a package change. N has that package's names for them.
type Settings[N any] interface {
	SetOptionNames(N)
}

// With returns an option that sets the names, for package check, stl, trace or parquet.
// Call it as With[check.Option](names). It is generic because the settings of those packages are not exported.
func With[Option ~func(S) error, S Settings[N], N any](names N) Option {
	return func(settings S) error {
		settings.SetOptionNames(names)
		return nil
	}
}
