// Package robustness computes margins: by how much a formula holds or fails at a tick.
// The margin of x > y is x - y. The operator "not" negates a margin, "and" takes the
// lesser of two, and "or" the greater. A missing sample could have any value, so a
// margin is a [Range].
//
// Each operator is written twice, for one tick and for a block of ticks, in compare.go,
// boolean.go, delay.go, window.go, since.go and until.go. Three types put them to use:
//
//   - A [PipelineState] takes one tick at a time. At step n, each operator gives
//     the margin of its sub-formula at the tick one horizon before n.
//   - A [WorstMargins] runs a pipeline on blocks of ticks, and keeps only the least margins.
//   - An [Offline] has a whole trace at hand, so its windows may be of any length.
package robustness
