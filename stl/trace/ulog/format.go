package ulog

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// The limits keep a damaged log from taking all memory.
const (
	maxFormatSize   = math.MaxUint16 - idSize // No message could hold more.
	maxNameLength   = 256                     // It is for a field with all its parents, as in esc[1].esc_rpm.
	maxFormatsBytes = 4 << 20                 // It is for the text of all formats. PX4 writes under 200 KiB.
)

// noOffset is the offset of a field that a format lacks.
const noOffset = -1

// basicTypes has the type and the size of each field that is not another format.
var basicTypes = map[string]flightlog.Field{
	"int8_t":   {Type: flightlog.Signed, Size: 1},
	"int16_t":  {Type: flightlog.Signed, Size: 2},
	"int32_t":  {Type: flightlog.Signed, Size: 4},
	"int64_t":  {Type: flightlog.Signed, Size: 8},
	"uint8_t":  {Type: flightlog.Unsigned, Size: 1},
	"uint16_t": {Type: flightlog.Unsigned, Size: 2},
	"uint32_t": {Type: flightlog.Unsigned, Size: 4},
	"uint64_t": {Type: flightlog.Unsigned, Size: 8},
	"float":    {Type: flightlog.Float, Size: 4},
	"double":   {Type: flightlog.Float, Size: 8},
	"bool":     {Type: flightlog.Signed, Size: 1},
	"char":     {Type: flightlog.Char, Size: 1},
}

// A format is ULog's word for a type that a log defines, as in "gps:uint64_t timestamp;float[3] velocity;".
// It is the [flightlog.Layout] of the topics of its name.
type format struct {
	name       string
	definition string // It is the text after the colon.
	offset     int64  // It is where the log defines the format.

	// A format may use one that is defined after it, so the rest is worked out when it is first needed.
	resolving, resolved bool // To meet a format that is still resolving means that it contains itself.
	members             []member
	size                int
	loggedSize          int // It leaves out the padding at the end, which a writer need not log.
	stampOffset         int // It is that of the timestamp, or noOffset.
	fieldCount          int // It counts each element of an array or of a nested format.
	longestName         int // It is the length of the longest name of a field, without dots and indexes.
	depth               int // It is 0 for a format of basic types only.
}

// A member is one declaration in a format, such as "float[3] velocity". Padding is not kept as a member.
type member struct {
	name        string
	offset      int
	arrayLength int // It is 0 for a member that is no array.
	elementSize int

	nested *format        // It is nil for a basic type.
	basic  flightlog.Type // It is the type if nested is nil.
}

// A formatSet has the formats that a log has defined so far.
type formatSet struct {
	byName    map[string]*format
	byteCount int
}

// add adds the format that a message defines.
func (s *formatSet) add(text string, offset int64) error {
	name, definition, ok := strings.Cut(strings.TrimRight(text, "\x00"), ":")
	if !ok || name == "" || len(name) > maxNameLength {
		return damaged("%s is no format", message.Quote(text))
	}
	if earlier, ok := s.byName[name]; ok {
		if earlier.definition != definition {
			return damaged("the format %s differs from that at offset %d", message.Quote(name), earlier.offset)
		}
		return nil
	}
	s.byteCount += len(text)
	if s.byteCount > maxFormatsBytes {
		return fmt.Errorf("the formats take more than %d bytes", maxFormatsBytes)
	}
	if s.byName == nil {
		s.byName = map[string]*format{}
	}
	s.byName[name] = &format{name: name, definition: definition, offset: offset, stampOffset: noOffset}
	return nil
}

// resolve returns a format with its members worked out. The depth counts the formats that it is nested in.
func (s *formatSet) resolve(name string, depth int) (*format, error) {
	f, ok := s.byName[name]
	switch {
	case !ok:
		return nil, fmt.Errorf("the type %s is not defined", message.Quote(name))
	case f.resolving:
		return nil, f.errorf("contains itself")
	case depth+f.depth > binlog.MaxDepth:
		return nil, f.errorf("is among types that nest more than %d deep", binlog.MaxDepth)
	case f.resolved:
		return f, nil
	}
	f.resolving = true
	declarations := strings.Split(f.definition, ";")
	f.members = make([]member, 0, len(declarations))
	for _, declaration := range declarations {
		if declaration == "" {
			continue
		}
		m, err := s.parseMember(f, declaration, depth)
		if err != nil {
			return nil, err
		}
		if err := f.addMember(m); err != nil {
			return nil, err
		}
	}
	if f.size == 0 {
		return nil, f.errorf("has no fields")
	}
	f.resolving = false
	f.resolved = true
	return f, nil
}

// parseMember reads one declaration of f: "type name" or "type[length] name".
func (s *formatSet) parseMember(f *format, declaration string, depth int) (member, error) {
	typeName, name, _ := strings.Cut(declaration, " ")
	typeName, brackets, isArray := strings.Cut(typeName, "[")
	digits, isClosed := strings.CutSuffix(brackets, "]")
	m := member{name: name}
	if isArray {
		length, err := strconv.ParseUint(digits, 10, 16)
		if err != nil || length == 0 || !isClosed {
			return m, f.errorf("has an array whose length is not from 1 to %d: %s",
				math.MaxUint16, message.Quote(declaration))
		}
		m.arrayLength = int(length)
	}
	if name == "" {
		return m, f.errorf("has a field with no name: %s", message.Quote(declaration))
	}

	if typeName == "char" && isArray {
		return member{name: name, elementSize: m.arrayLength, basic: flightlog.Text}, nil
	}
	if basic, ok := basicTypes[typeName]; ok {
		m.basic = basic.Type
		m.elementSize = basic.Size
		return m, nil
	}
	nested, err := s.resolve(typeName, depth+1)
	if err != nil {
		return m, err
	}
	m.nested = nested
	m.elementSize = nested.size
	return m, nil
}

// addMember places a member after the others.
func (f *format) addMember(m member) error {
	elementCount := max(m.arrayLength, 1)
	if elementCount > (maxFormatSize-f.size)/m.elementSize {
		return f.errorf("is larger than a message can be, which is %d bytes", maxFormatSize)
	}
	m.offset = f.size
	f.size += elementCount * m.elementSize
	if strings.HasPrefix(m.name, "_padding") {
		return nil
	}
	f.members = append(f.members, m)

	f.loggedSize = f.size
	nameLength := len(m.name)
	if m.nested == nil {
		f.fieldCount += elementCount
	} else {
		f.fieldCount += elementCount * m.nested.fieldCount
		f.loggedSize -= m.nested.size - m.nested.loggedSize
		f.depth = max(f.depth, m.nested.depth+1)
		nameLength += m.nested.longestName
	}
	f.longestName = max(f.longestName, nameLength)
	if f.longestName > maxNameLength {
		return f.errorf("has a field whose name is longer than %d bytes", maxNameLength)
	}

	isUint64 := m.nested == nil && m.basic == flightlog.Unsigned && m.elementSize == 8 && m.arrayLength == 0
	if m.name == "timestamp" && isUint64 {
		f.stampOffset = m.offset
	}
	return nil
}

// errorf returns an error that starts with the format and its place.
func (f *format) errorf(problem string, args ...any) error {
	return fmt.Errorf("the type %s, defined at offset %d, %s",
		message.Quote(f.name), f.offset, fmt.Sprintf(problem, args...))
}
