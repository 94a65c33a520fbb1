package check

import (
	"encoding/json"
	"math"

	"github.com/tristl/tristl/observer/internal/explain"
)

// MarshalJSON gives the fields of the violation, and the reasons as "why".
func (e Explanation) MarshalJSON() ([]byte, error) {
	v := e.Violation
	return json.Marshal(struct {
		Requirement string   `json:"requirement"`
		From        int64    `json:"from"`
		To          int64    `json:"to"`
		Ticks       int64    `json:"ticks"`
		KnownAt     int64    `json:"known_at"`
		Ongoing     bool     `json:"ongoing"`
		Why         []Reason `json:"why"`
	}{
		Requirement: v.Requirement,
		From:        v.From,
		To:          v.To,
		Ticks:       v.Ticks,
		KnownAt:     v.KnownAt,
		Ongoing:     v.Ongoing,
		Why:         append([]Reason{}, e.Reasons...), // With no reasons this is [], and not null.
	})
}

// MarshalJSON gives null for a number that is not known, and "Infinity" or "-Infinity" for one that JSON cannot spell.
func (s Sample) MarshalJSON() ([]byte, error) {
	var least, most json.RawMessage
	if s.Known && len(s.Texts) == 0 {
		least = explain.JSONNumber(s.Min)
		most = explain.JSONNumber(s.Max)
	}
	return json.Marshal(struct {
		Signal string          `json:"signal"`
		Ticks  [][2]int64      `json:"ticks"`
		Min    json.RawMessage `json:"min"`
		Max    json.RawMessage `json:"max"`
		Texts  []string        `json:"texts,omitempty"`
	}{Signal: s.Signal, Ticks: s.Ticks, Min: least, Max: most, Texts: s.Texts})
}

// MarshalJSON gives Lo, Hi and Tick, with "Infinity" or "-Infinity" for what JSON cannot spell.
func (m Margin) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Lo, Hi json.RawMessage
		Tick   int64
	}{Lo: explain.JSONNumber(m.Lo), Hi: explain.JSONNumber(m.Hi), Tick: m.Tick})
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (m *Margin) UnmarshalJSON(data []byte) error {
	fields := struct {
		Lo, Hi extendedNumber
		Tick   int64
	}{Lo: extendedNumber(m.Lo), Hi: extendedNumber(m.Hi), Tick: m.Tick}
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	m.Lo = float64(fields.Lo)
	m.Hi = float64(fields.Hi)
	m.Tick = fields.Tick
	return nil
}

// An extendedNumber reads what explain.JSONNumber wrote.
type extendedNumber float64

func (x *extendedNumber) UnmarshalJSON(data []byte) error {
	switch string(data) {
	case `"Infinity"`:
		*x = extendedNumber(math.Inf(1))
	case `"-Infinity"`:
		*x = extendedNumber(math.Inf(-1))
	default:
		return json.Unmarshal(data, (*float64)(x))
	}
	return nil
}
