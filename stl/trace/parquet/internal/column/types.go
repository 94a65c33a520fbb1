package column

import (
	"encoding/binary"
	"math"
	"slices"
	"time"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// A Type says how the values of a column are stored, and what they mean.
type Type struct {
	// Unit is that of a column of timestamps, dates or times of day, whose values are integers. Otherwise it is 0.
	Unit time.Duration
	// IsTimeOfDay says that such integers count from midnight, and not from 1970.
	IsTimeOfDay bool

	stored     format.Type
	length     int // of a byte array of fixed length
	isUnsigned bool
	isDecimal  bool
	scale      int // a decimal is its integer divided by 10 to this power
	isFloat16  bool
	isUUID     bool
}

// typeOf returns the type of an element of the schema that has no children.
func typeOf(e *format.SchemaElement) Type {
	t := Type{stored: *e.Type}
	if e.TypeLength != nil {
		t.length = int(*e.TypeLength)
	}
	t.annotateConverted(e)
	if e.LogicalType != nil {
		t.annotateLogical(e.LogicalType)
	}
	t.IsTimeOfDay = isConverted(e, deprecated.TimeMillis, deprecated.TimeMicros) ||
		e.LogicalType != nil && e.LogicalType.Time != nil
	switch t.stored {
	case format.Int96:
		t.Unit = time.Nanosecond
	case format.Int32, format.Int64: // Only an integer can count units of time.
	default:
		t.Unit = 0
	}
	return t
}

// annotateConverted reads the older of the two ways in which a file says what a column means.
func (t *Type) annotateConverted(e *format.SchemaElement) {
	switch {
	case isConverted(e, deprecated.Uint8, deprecated.Uint16, deprecated.Uint32, deprecated.Uint64):
		t.isUnsigned = true
	case isConverted(e, deprecated.TimestampMillis, deprecated.TimeMillis):
		t.Unit = time.Millisecond
	case isConverted(e, deprecated.TimestampMicros, deprecated.TimeMicros):
		t.Unit = time.Microsecond
	case isConverted(e, deprecated.Date):
		t.Unit = 24 * time.Hour
	case isConverted(e, deprecated.Decimal):
		t.isDecimal = true
		if e.Scale != nil {
			t.scale = int(*e.Scale)
		}
	}
}

// annotateLogical reads the newer of the two ways, which overrides the older.
func (t *Type) annotateLogical(logical *format.LogicalType) {
	switch {
	case logical.Integer != nil:
		t.isUnsigned = !logical.Integer.IsSigned
	case logical.Timestamp != nil:
		t.Unit = unitOf(logical.Timestamp.Unit)
	case logical.Time != nil:
		t.Unit = unitOf(logical.Time.Unit)
	case logical.Date != nil:
		t.Unit = 24 * time.Hour
	case logical.Decimal != nil:
		t.isDecimal = true
		t.scale = int(logical.Decimal.Scale)
	case logical.Float16 != nil:
		t.isFloat16 = t.length == 2
	case logical.UUID != nil:
		t.isUUID = t.length == 16
	}
}

// isConverted reports whether an element has one of these "converted types", which are the older way.
func isConverted(e *format.SchemaElement, types ...deprecated.ConvertedType) bool {
	return e.ConvertedType != nil && slices.Contains(types, *e.ConvertedType)
}

func unitOf(unit format.TimeUnit) time.Duration {
	switch {
	case unit.Millis != nil:
		return time.Millisecond
	case unit.Micros != nil:
		return time.Microsecond
	}
	return time.Nanosecond
}

// int96Nanoseconds reads the timestamp of Impala and Spark: nanoseconds of the day, and then a Julian day.
func int96Nanoseconds(stored []byte) (nanoseconds int64, inRange bool) {
	const julianDayOf1970 = 2440588
	const day = int64(24 * time.Hour)
	days := int64(binary.LittleEndian.Uint32(stored[8:])) - julianDayOf1970
	sinceMidnight := int64(binary.LittleEndian.Uint64(stored))
	inRange = max(days, -days) < math.MaxInt64/day
	return days*day + sinceMidnight, inRange
}
