package flightlog

import (
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A sampler makes the samples of one log.
type sampler struct {
	signals  []trace.Signal
	texts    text.Cache
	rounding binlog.Rounding
}

// appendSamples decodes the fields of a message that the query reads.
func (s *sampler) appendSamples(samples []trace.Sample, m *Message) []trace.Sample {
	for _, b := range m.Topic.bindings {
		if b.isText {
			stored := BeforeNUL(b.field.Bytes(m.Body))
			samples = append(samples, binlog.Text(b.signal, s.texts.String(stored), cell.IsMissing(text.Trim(stored))))
			continue
		}
		number := b.field.Number(m.Body)
		if binlog.IsTooLargeToBeExact(number) && b.field.Type != Float {
			s.rounding.Note(s.signals[b.signal])
		}
		samples = append(samples, binlog.Number(b.signal, number))
	}
	return samples
}
