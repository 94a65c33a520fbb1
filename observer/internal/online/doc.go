// Package online gives formulas their verdicts, tick by tick.
//
// A [Builder] turns the formulas of a plan into a [Graph], which never changes. A [Watch] is one
// formula of the graph, with the nodes that it needs. Watches share equal nodes. A [GraphState]
// is the state of one run of the graph: a few slices with no pointers in them.
//
// A step has three parts:
//
//  1. A [ThresholdIndex] gives each comparison its verdict at the new tick.
//  2. A [Circuit] steps the nodes of a watch, operands first, or those of a whole [Group] of watches.
//  3. [Report] lists the ticks that the step has decided. A watch that does not look ahead needs
//     no report, since it decides the new tick and no other.
//
// A [Runner] does all three for a graph of one watch.
//
// A node that does not look ahead keeps only the verdict of the newest tick, in a numbered place
// called a slot. A node that looks ahead keeps the verdicts of its recent ticks in a timeline,
// which timeline.go describes. It computes the newest of those, its head, afresh at each step.
// For older ticks it reads only what its operands have just decided, and a tick is
// decided once. So the mean cost of a step does not depend on the bounds of the operators.
//
// While no comparison changes, most steps do what the step before did, one tick later. A watch may
// sleep through those. A [Sleep] decides when it does, wake.go finds how long it may sleep, and
// catchup.go makes up for the steps that it left out.
//
// In "hold until goal" and "hold since goal", hold is the left operand and goal the right one.
package online
