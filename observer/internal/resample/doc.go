// Package resample turns samples that come with their times into one value of
// each signal at each tick.
//
// It is the one home of the rules for that: how long a value is held ([Hold]),
// which samples a signal takes ([Kind]), which times are wild ([IsWild]), and how
// samples of one time form rows ([RowCounter]). A time belongs to the nearest
// tick, as stl.TickAt says.
//
// A [Resampler] applies the rules to a run. A sample passes [Resampler.Admit], and
// waits in a queue from [Resampler.Enqueue] on. Once [Resampler.Advance] says that
// its tick is over, [Resampler.BeginTick] gives it to its signal.
//
// It also supplies sampled and rate (supplied.go), finds the holes that a default hold
// fills in (hole.go), and goes on from a run of another spec (adopt.go and doubt.go).
package resample
