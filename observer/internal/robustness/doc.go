// Package robustness computes margins: by how much a formula holds or fails at a tick.
// The margin of x > y is x - y. The operator "not" negates a margin, "and" takes the
// lesser of two, and "or" the greater. A missing sample could have any value, so a
// margin is a [Range].
//
// A formula is compiled to a [Pipeline] of atoms and operators, which is run in two ways.
// The files window.go, until.go, since.go and delay.go compute an operator for one tick. The files
// block_*.go compute it for a block of ticks, with the loops of package floats. Three types put those to use:
//
//   - A [PipelineState] takes one tick at a time. At step n, each operator gives
//     the margin of its sub-formula at the tick one horizon before n.
//   - A [WorstMargins] runs a pipeline on blocks of ticks, and keeps only the least margins.
//   - An [Offline] has a whole trace at hand, so its windows may be of any length.
package robustness
