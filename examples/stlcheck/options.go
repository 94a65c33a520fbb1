package main

import "github.com/tristl/tristl/observer/logcheck"

// options translates the flags that were given into options of package logcheck.
func (l *commandLine) options() []logcheck.Option {
	options := []logcheck.Option{
		logcheck.WithFlagNames(),
		logcheck.WithMemoryLimit(l.memory),
		logcheck.WithMissing(l.missing...),
	}
	for _, c := range l.consts {
		options = append(options, logcheck.WithConst(c.name, c.value))
	}
	addIf := func(given bool, option logcheck.Option) {
		if given {
			options = append(options, option)
		}
	}
	addIf(!l.list, logcheck.WithSpecName(l.specName()))
	addIf(l.hasFormula, logcheck.WithFormula())
	addIf(l.always, logcheck.WithAlways())
	addIf(l.boundUnit != "", logcheck.WithBoundUnit(l.boundUnit))
	addIf(l.period != 0, logcheck.WithPeriod(l.period))
	addIf(l.timeColumn != "", logcheck.WithTime(l.timeColumn, l.timeUnit))
	addIf(l.maxGap != 0, logcheck.WithMaxGap(l.maxGap))
	addIf(l.hold != 0, logcheck.WithHold(l.hold))
	addIf(l.nameColumn != "", logcheck.WithLong(l.nameColumn, l.valueColumn))
	addIf(l.keyColumn != "", logcheck.WithKey(l.keyColumn))
	addIf(l.columnNames != nil, logcheck.WithNames(l.columnNames...))
	addIf(l.dateOrder != "", logcheck.WithDates(l.dateOrder))
	addIf(l.pattern != nil, logcheck.WithPattern(l.pattern))
	addIf(l.each, logcheck.WithEach())
	addIf(l.sort, logcheck.WithSort())
	addIf(l.allowAbsent, logcheck.WithAllowAbsent())
	addIf(l.strict, logcheck.WithStrict())
	addIf(l.html == "", logcheck.WithoutPage())
	return options
}
