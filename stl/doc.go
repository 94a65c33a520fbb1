// Package stl is the language of Signal Temporal Logic: formulas, their text,
// and spec files of named requirements.
//
// A [Formula] comes from [Parse] or from the constructor of each operator.
// Packages observer and explicit give it its verdicts. The README of this
// folder is the reference for the text.
package stl
