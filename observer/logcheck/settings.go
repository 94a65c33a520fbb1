package logcheck

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/logcheck/internal/naming"
)

// settings are what the options say. A zero field means that its option was not given.
type settings struct {
	// These say how to read the spec.
	specName  string
	isFormula bool
	always    bool
	boundUnit string
	consts    []constant
	period    time.Duration

	// These say how to read the logs.
	timeColumn, keyColumn    string
	nameColumn, valueColumn  string
	columnNames, missing     []string
	timeUnit, maxGap, hold   time.Duration
	memory                   int64
	dateOrder                string
	pattern                  *regexp.Regexp
	each, sorts, allowAbsent bool

	// These say what to report, and how.
	strict      bool
	withoutPage bool
	alerts      io.Writer
	progress    func(read, size int64)
	color       bool
	names       naming.Names
}

// A constant is the number that an option gives to a const of the spec.
type constant struct {
	name  string
	value float64
}

func newSettings(opts []Option) (*settings, error) {
	s := &settings{specName: "the spec", memory: memory.DefaultLimit, names: naming.Options}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(s); err != nil {
			return nil, err
		}
	}
	return s, s.checkConflicts()
}

// checkConflicts refuses options that are each valid, but not together.
func (s *settings) checkConflicts() error {
	names := s.names
	isLong := s.nameColumn != ""
	keyIsTaken := s.keyColumn != "" && (s.keyColumn == s.timeColumn || s.keyColumn == s.valueColumn)
	timeIsTaken := isLong && (s.timeColumn == s.nameColumn || s.timeColumn == s.valueColumn)
	switch {
	case isLong && s.timeColumn == "":
		return fmt.Errorf("%s needs %s", names.Long, names.Time)
	case s.dateOrder != "" && s.timeColumn == "":
		return fmt.Errorf("%s needs %s", names.Dates, names.Time)
	case s.pattern != nil && s.columnNames != nil:
		return fmt.Errorf("%s and %s both name the columns: give one", names.Pattern, names.ColumnNames)
	case s.hold != 0 && s.maxGap != 0:
		return fmt.Errorf("%s and %s both say how long a value is held: give one", names.Hold, names.MaxGap)
	case keyIsTaken || timeIsTaken:
		return fmt.Errorf("%s, %s and %s need different columns", names.Time, names.Key, names.Long)
	default:
		return nil
	}
}

// checkLogs refuses a list of logs that is empty, or has a zero Log.
func checkLogs(logs []Log) error {
	if len(logs) == 0 {
		return errors.New("no log is given")
	}
	for i, log := range logs {
		if !log.isPath && log.reader == nil && log.source == nil {
			return fmt.Errorf("log %d has nothing to read", i)
		}
	}
	return nil
}
