package flightlog

import (
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// A sampler makes the samples of one log.
type sampler struct {
	signals  []trace.Signal
	texts    binlog.Texts
	rounding binlog.Rounding
}

func newSampler(signals []trace.Signal) sampler {
	var noPlaceholders cell.Numbers
	return sampler{signals: signals, texts: binlog.NewTexts(len(signals), &noPlaceholders)}
}

// appendSamples decodes the fields of a message that the query reads.
func (s *sampler) appendSamples(samples []trace.Sample, m *Message) []trace.Sample {
	for _, b := range m.Topic.bindings {
		if b.isText {
			samples = append(samples, s.texts.Sample(b.signal, BeforeNUL(b.field.Bytes(m.Body))))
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
