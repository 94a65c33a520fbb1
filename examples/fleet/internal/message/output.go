package message

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"
)

// A Kind is a kind of output. Its value is the start of its subjects.
type Kind string

// The kinds of output. The subject of an outage ends with its Cause, and any other with the number of a partition.
const (
	KindAlarm   Kind = "fleet.alarms."
	KindCleared Kind = "fleet.cleared."
	KindBlind   Kind = "fleet.blind."
	KindSkew    Kind = "fleet.skew."
	KindAside   Kind = "fleet.aside."
	KindOutage  Kind = "fleet.outages."
)

// Subjects returns the pattern that matches all outputs of the kind.
func (k Kind) Subjects() string { return string(k) + "*" }

// Output is the set of the types of output.
type Output interface {
	Alarm | Cleared | Blind | Skew | Aside | Outage
}

// An Alarm says that a device has begun to break a requirement.
type Alarm struct {
	Device      string    `json:"device"`
	Requirement string    `json:"requirement"`
	From        time.Time `json:"from"`
	To          time.Time `json:"to"`
	KnownAt     time.Time `json:"known_at"`
	ID          string    `json:"id"`
	Generation  int       `json:"generation"`
	// Values has the requirement's signals as they were at KnownAt.
	Values map[string]json.RawMessage `json:"values"`
	// Ranges has the lowest and highest value of each signal whose samples in that tick differed.
	Ranges map[string][2]float64 `json:"ranges,omitempty"`
}

// A Blind says that a requirement can no longer be judged for a device.
type Blind struct {
	Device      string    `json:"device"`
	Requirement string    `json:"requirement"`
	Missing     string    `json:"missing,omitempty"`
	KnownAt     time.Time `json:"known_at"`
	ID          string    `json:"id"`
	Generation  int       `json:"generation"`
}

// A Cleared says that the Alarm or the Blind with the same ID is over.
type Cleared struct {
	Device      string    `json:"device"`
	Requirement string    `json:"requirement"`
	Was         string    `json:"was"`   // This is "failing" or "blind".
	State       string    `json:"state"` // This is the name of a check.State, or Dropped or Retired.
	KnownAt     time.Time `json:"known_at"`
	ID          string    `json:"id,omitempty"` // An alarm of version 1 had none.
	Generation  int       `json:"generation"`
}

// The states of a Cleared whose requirement is no longer judged.
const (
	Dropped = "dropped"
	Retired = "retired"
)

// A Skew says by how much the times of a device are corrected from now on.
type Skew struct {
	Device       string    `json:"device"`
	AheadSeconds float64   `json:"ahead_seconds"`
	KnownAt      time.Time `json:"known_at"`
}

// An Aside says that an input was not used. The input itself stays in its stream.
type Aside struct {
	Seq    uint64 `json:"seq"`
	Reason Reason `json:"reason"`
	Device string `json:"device,omitempty"`
	Detail string `json:"detail"`
}

// A Reason says why an input was set aside.
type Reason string

// The reasons.
const (
	Malformed      Reason = "malformed"
	TooLarge       Reason = "too_large"
	Late           Reason = "late"
	Future         Reason = "future"
	TooManyDevices Reason = "too_many_devices"
)

// Reasons lists every Reason.
var Reasons = []Reason{Malformed, TooLarge, Late, Future, TooManyDevices}

// An Outage is a time in which the whole fleet could not see its devices.
type Outage struct {
	Cause Cause     `json:"cause"`
	From  time.Time `json:"from,omitzero"` // This is zero if no input was read before.
	To    time.Time `json:"to"`
	ID    string    `json:"id"`
}

// A Cause says why there was an Outage.
type Cause string

// The causes.
const (
	NoInput   Cause = "no_input"   // The servers stored nothing, not even the clock.
	InputLost Cause = "input_lost" // What they stored was gone before it was read.
)

// NewID returns an ID that depends only on what it names, so that a replay gives the same one.
func NewID(at time.Time, names ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %q", at.UTC().Format(time.RFC3339Nano), names))
	return hex.EncodeToString(sum[:12])
}
