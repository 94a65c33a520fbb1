package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The functions of this file read the values of flags. Package flag puts the flag's name before their errors.

const numerals = "0123456789."

func (l *commandLine) setFormula(text string) error {
	if l.hasFormula {
		return errors.New("there can be only one: put several requirements in a spec file")
	}
	l.formula = text
	l.hasFormula = true
	return nil
}

func setName(target *string) func(string) error {
	return func(text string) error {
		if text == "" {
			return errors.New("expected a name")
		}
		*target = text
		return nil
	}
}

func setDuration(target *time.Duration) func(string) error {
	return func(text string) error {
		d, ok := parseDuration(text)
		if !ok {
			return errors.New("expected a duration above 0, such as 20ms or 1.5s")
		}
		*target = d
		return nil
	}
}

// parseDuration reads a duration above 0. Minutes may be "min", as in a spec.
func parseDuration(text string) (time.Duration, bool) {
	d, err := time.ParseDuration(strings.Replace(text, "min", "m", 1))
	return d, err == nil && d > 0
}

func (l *commandLine) setTimeUnit(text string) error {
	startsWithNumber := strings.IndexAny(text, numerals) == 0
	if !startsWithNumber {
		text = "1" + text
	}
	unit, ok := parseDuration(text)
	if !ok {
		return errors.New("expected s, ms, us, ns or a duration such as 10ms")
	}
	l.timeUnit = unit
	return nil
}

func (l *commandLine) addConst(text string) error {
	name, number, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if name == "" || err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return errors.New("expected a name and a finite number, as in limit=2.5")
	}
	if slices.ContainsFunc(l.consts, func(c constant) bool { return c.name == name }) {
		return fmt.Errorf("%s is given twice", name)
	}
	l.consts = append(l.consts, constant{name: name, value: value})
	return nil
}

// bytesPerUnit has the units of -memory, in lower case.
var bytesPerUnit = map[string]float64{
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30,
	"kb": 1e3, "mb": 1e6, "gb": 1e9,
}

// maxMemory is more than any machine has, and leaves room to add to it.
const maxMemory = 1 << 60

func (l *commandLine) setMemory(text string) error {
	unit := strings.TrimLeft(text, numerals)
	count, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	size := count * bytesPerUnit[strings.ToLower(strings.TrimSpace(unit))] // An unknown unit makes it 0.
	if err != nil || size < 1 {
		return errors.New("expected a size with its unit, such as 512MiB or 2GiB")
	}
	l.memory = int64(min(size, maxMemory))
	return nil
}

func (l *commandLine) setLong(text string) error {
	columns := splitNames(text)
	if len(columns) != 2 || slices.Contains(columns, "") || columns[0] == columns[1] {
		return errors.New("expected two columns, that of the names and that of the values, as in name,value")
	}
	l.nameColumn = columns[0]
	l.valueColumn = columns[1]
	return nil
}

func (l *commandLine) setColumnNames(text string) error {
	if strings.Trim(text, ", ") == "" {
		return errors.New("expected the names of the columns, as in t,x,y")
	}
	l.columnNames = splitNames(text)
	return nil
}

func (l *commandLine) setDateOrder(text string) error {
	if text != "dmy" && text != "mdy" {
		return errors.New("expected dmy or mdy")
	}
	l.dateOrder = text
	return nil
}

func (l *commandLine) setPattern(text string) (err error) {
	l.pattern, err = regexp.Compile(text)
	return err
}

func (l *commandLine) addMissing(text string) error {
	l.missing = append(l.missing, text)
	return nil
}

func splitNames(text string) []string {
	names := strings.Split(text, ",")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}
