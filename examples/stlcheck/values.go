package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

func (o *options) setFormula(text string) error {
	if o.inline {
		return errors.New("there can be only one: put several requirements in a spec file")
	}
	o.formula, o.inline = text, true
	return nil
}

func nonEmpty(target *string) func(string) error {
	return func(text string) error {
		if *target = text; text == "" {
			return errors.New("expected a name")
		}
		return nil
	}
}

func positive(target *time.Duration) func(string) error {
	return func(text string) (err error) {
		text = strings.Replace(text, "min", "m", 1) // as a spec may write it
		if *target, err = time.ParseDuration(text); err != nil || *target <= 0 {
			return errors.New("expected a duration above 0, such as 20ms or 1.5s")
		}
		return nil
	}
}

func (o *options) setTimeUnit(text string) error {
	if strings.IndexAny(text, "0123456789.") != 0 {
		text = "1" + text
	}
	if positive(&o.timeUnit)(text) != nil {
		return errors.New("expected s, ms, us, ns or a duration such as 10ms")
	}
	return nil
}

func (o *options) addConst(text string) error {
	name, number, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case name == "" || err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return errors.New("expected a name and a finite number, as in limit=2.5")
	case slices.ContainsFunc(o.consts, func(c constant) bool { return c.name == name }):
		return fmt.Errorf("%s is given twice", name)
	}
	o.consts = append(o.consts, constant{name, value})
	return nil
}

func (o *options) setMemory(text string) error {
	units := map[string]float64{
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30,
		"kb": 1e3, "mb": 1e6, "gb": 1e9,
	}
	unit := strings.TrimLeft(text, "0123456789.")
	size, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	if size *= units[strings.ToLower(strings.TrimSpace(unit))]; err != nil || size < 1 {
		return errors.New("expected a size with its unit, such as 512MiB or 2GiB")
	}
	o.memory = int64(min(size, 1<<60))
	return nil
}

func (o *options) setLong(text string) error {
	columns := splitNames(text)
	if len(columns) != 2 || slices.Contains(columns, "") || columns[0] == columns[1] {
		return errors.New("expected two columns, that of the names and that of the values, as in name,value")
	}
	o.layout.Name, o.layout.Value = columns[0], columns[1]
	return nil
}

func (o *options) setNames(text string) error {
	if o.names = splitNames(text); strings.Trim(text, ", ") == "" {
		return errors.New("expected the names of the columns, as in t,x,y")
	}
	return nil
}

func (o *options) addMissing(text string) error {
	o.missing = append(o.missing, text)
	return nil
}

func splitNames(text string) []string {
	names := strings.Split(text, ",")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}
