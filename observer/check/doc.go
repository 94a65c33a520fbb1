// Package check runs a whole spec. It says which requirements are broken, when
// and why, goes on watching, and at any time tells how each has fared.
//
// A [Suite] takes one sample a tick. A [Timed] takes single values with their
// times, as they come. Each reads a signal once a tick, computes once what
// requirements share, and spends nothing on a requirement while nothing changes for it.
//
// A violation comes at the first step that Kleene's rules allow, and nothing passes
// for want of samples. A Suite or a Timed belongs to one goroutine at a time.
package check
