package cadence

import (
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// stepsSurveyed is how many steps of each signal a survey takes. The number is fixed,
// so that the usual step of a signal does not depend on which others are read.
const stepsSurveyed = 1024

// A Survey is what the first samples of each signal show. Its slices are indexed by signal.
type Survey struct {
	// UsualSteps has 0 for a signal that has fewer than two samples.
	UsualSteps []time.Duration

	// Topics lists the signals by topic. Those of one topic have their first samples in one record.
	Topics [][]int
}

// A series is the samples of one signal under one key.
type series struct{ key, signal int }

// A recordID tells a record from the others.
type recordID struct {
	log      int
	position trace.Position
	at       time.Duration
}

// A surveyor gathers a [Survey].
type surveyor struct {
	steps   []Steps
	latest  map[series]time.Duration
	sampled []bool
	topics  [][]int
	topicOf map[recordID]int
}

// NewSurvey reads rows until it knows the usual step of each signal that is not declared. If the
// rows end before that, it returns what ended them too. The samples of each signal should be in order.
func NewSurvey(rows source.Stream, signals []source.Signal) (Survey, error) {
	s := &surveyor{
		steps:   make([]Steps, len(signals)),
		latest:  map[series]time.Duration{},
		sampled: make([]bool, len(signals)),
		topicOf: map[recordID]int{},
	}
	for i, signal := range signals {
		for !signal.Declared && s.steps[i].Count() < stepsSurveyed {
			row, err := rows.Next()
			if err != nil {
				return s.result(), err
			}
			s.add(row)
		}
	}
	return s.result(), nil
}

func (s *surveyor) add(row *source.Row) {
	for _, sample := range row.Samples {
		steps := &s.steps[sample.Signal]
		if steps.Count() == stepsSurveyed {
			continue
		}
		if !s.sampled[sample.Signal] {
			s.addToTopic(sample.Signal, row)
		}
		id := series{key: row.Key, signal: sample.Signal}
		if before, ok := s.latest[id]; ok && row.At > before {
			steps.Add(row.At - before)
		}
		s.latest[id] = row.At
	}
}

// addToTopic takes the row that has the first sample of a signal.
func (s *surveyor) addToTopic(signal int, row *source.Row) {
	s.sampled[signal] = true
	record := recordID{log: row.Log, position: row.Position, at: row.At}
	topic, ok := s.topicOf[record]
	if !ok {
		topic = len(s.topics)
		s.topicOf[record] = topic
		s.topics = append(s.topics, nil)
	}
	s.topics[topic] = append(s.topics[topic], signal)
}

func (s *surveyor) result() Survey {
	survey := Survey{Topics: s.topics}
	for signal := range s.steps {
		survey.UsualSteps = append(survey.UsualSteps, s.steps[signal].Usual())
		if !s.sampled[signal] {
			survey.Topics = append(survey.Topics, []int{signal})
		}
	}
	return survey
}
