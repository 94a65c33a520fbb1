// Package naming says what messages call each setting of a check: an option to a Go caller, a flag to a user
// of stlcheck. A message is written with the right name from the start, so none has to be rewritten.
package naming

import (
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/parquet"
)

// Names has what one kind of user calls each setting.
type Names struct {
	Always, BoundUnit, Period           string
	Time, TimeUnit, MaxGap, Hold        string
	Long, Key, ColumnNames, MissingText string
	Memory, Strict, JSON                string
	Each, Sort, AllowAbsent, List       string
	Dates, Pattern                      string

	// FinerPeriod completes "give a finer ...".
	FinerPeriod string

	// These are formats of a setting together with its value.
	ConstOf, HoldOf, KeyOf string
}

// Options has the options of package logcheck.
var Options = Names{
	Always:      "WithAlways",
	BoundUnit:   "WithBoundUnit",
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
	JSON:        "WriteJSON",
	Each:        "WithEach",
	Sort:        "WithSort",
	AllowAbsent: "WithAllowAbsent",
	List:        "List",
	Dates:       "WithDates",
	Pattern:     "WithPattern",
	FinerPeriod: "one to WithPeriod",
	ConstOf:     "WithConst(%q)",
	HoldOf:      "WithHold a duration of %s",
	KeyOf:       "WithKey(%q)",
}

// Flags has the flags of stlcheck.
var Flags = Names{
	Always:      "-always",
	BoundUnit:   "-bound-unit s",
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
	JSON:        "-json",
	Each:        "-each",
	Sort:        "-sort",
	AllowAbsent: "-allow-absent",
	List:        "-list",
	Dates:       "-dates",
	Pattern:     "-pattern",
	FinerPeriod: "-period",
	ConstOf:     "-const %s",
	HoldOf:      "-hold %s",
	KeyOf:       "-by %s",
}

// ForSpec returns the option that gives the names to package stl.
func (n Names) ForSpec() stl.Option {
	return optname.With[stl.Option](struct{ Period, BoundUnit, Always string }{
		Period:    n.Period,
		BoundUnit: n.BoundUnit,
		Always:    n.Always,
	})
}

// ForTrace returns the option that gives the names to package trace.
func (n Names) ForTrace() trace.Option {
	return optname.With[trace.Option](struct{ Time, TimeUnit, Names, Missing, Long, Dates, Pattern string }{
		Time:     n.Time,
		TimeUnit: n.TimeUnit,
		Names:    n.ColumnNames,
		Missing:  n.MissingText,
		Long:     n.Long,
		Dates:    n.Dates,
		Pattern:  n.Pattern,
	})
}

// ForParquet returns the option that gives the names to package parquet.
func (n Names) ForParquet() parquet.Option {
	return optname.With[parquet.Option](struct{ TimeUnit, Dates string }{TimeUnit: n.TimeUnit, Dates: n.Dates})
}

// ForCheck returns the names for the messages of package check. A check of logs has no lateness.
func (n Names) ForCheck() optname.Names {
	return optname.Names{MemoryLimit: n.Memory, Period: n.Period}
}
