// Package naming says what messages call each setting of a check: an option to a Go caller, a flag to a user
// of stlcheck. A message is written with the right name from the start, so none has to be rewritten.
package naming

// Names has what one kind of user calls each setting.
type Names struct {
	Always, BoundUnit, Const, Period    string
	Time, TimeUnit, MaxGap, Hold        string
	Long, Key, ColumnNames, MissingText string
	Memory, Strict                      string

	// These are formats of a setting together with its value.
	ConstOf, HoldOf, KeyOf string
}

// Options has the options of package logcheck.
var Options = Names{
	Always:      "WithAlways",
	BoundUnit:   "WithBoundUnit",
	Const:       "WithConst",
	Period:      "WithPeriod",
	Time:        "WithTime",
	TimeUnit:    "WithTime",
	MaxGap:      "WithMaxGap",
	Hold:        "WithHold",
	Long:        "WithLong",
	Key:         "WithKey",
	ColumnNames: "WithNames",
	MissingText: "WithMissing",
	Memory:      "WithMemoryLimit",
	Strict:      "WithStrict",
	ConstOf:     "WithConst(%q)",
	HoldOf:      "WithHold a duration of %s",
	KeyOf:       "WithKey(%q)",
}

// Flags has the flags of stlcheck.
var Flags = Names{
	Always:      "-always",
	BoundUnit:   "-bound-unit s",
	Const:       "-const",
	Period:      "-period",
	Time:        "-time",
	TimeUnit:    "-time-unit",
	MaxGap:      "-max-gap",
	Hold:        "-hold",
	Long:        "-long",
	Key:         "-by",
	ColumnNames: "-names",
	MissingText: "-missing",
	Memory:      "-memory",
	Strict:      "-strict",
	ConstOf:     "-const %s",
	HoldOf:      "-hold %s",
	KeyOf:       "-by %s",
}
