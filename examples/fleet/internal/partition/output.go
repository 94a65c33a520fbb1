package partition

import (
	"cmp"
	"encoding/json"
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// An Output is a message that a Partition wants published.
type Output struct {
	At    Position
	Kind  message.Kind
	Label string // For the metrics, this is the requirement of an alarm or the reason of an aside.
	JSON  []byte
}

// A Position orders the outputs of a partition.
type Position struct {
	Epoch int    `json:"epoch,omitempty"` // This counts how often the input stream has been made anew.
	Input uint64 `json:"input"`           // This is the sequence number of the input that caused the output.
	Index int    `json:"index"`           // That input caused so many outputs before.
}

// Start is the Position before any input.
var Start = Position{Input: 1}

// Before reports whether p comes before q.
func (p Position) Before(q Position) bool {
	return cmp.Or(cmp.Compare(p.Epoch, q.Epoch), cmp.Compare(p.Input, q.Input), cmp.Compare(p.Index, q.Index)) < 0
}

// Following returns the position directly after p.
func (p Position) Following() Position {
	p.Index++
	return p
}

// NextWholeInput returns the first position that is not before p, and is at the start of an input.
func (p Position) NextWholeInput() Position {
	if p.Index == 0 {
		return p
	}
	return Position{Epoch: p.Epoch, Input: p.Input + 1}
}

// Progress says how far a partition has got.
type Progress struct {
	Epoch   int       `json:"epoch"`
	Seq     uint64    `json:"seq"`     // This is the newest input that is done, or 0.
	Arrived time.Time `json:"arrived"` // That input arrived at this time.
	Clock   time.Time `json:"clock"`   // All devices are advanced to this time.
}

// Before reports whether p has got less far than q.
func (p Progress) Before(q Progress) bool {
	return Position{Epoch: p.Epoch, Input: p.Seq}.Before(Position{Epoch: q.Epoch, Input: q.Seq})
}

// Progress returns how far p has got.
func (p *Partition) Progress() Progress {
	return Progress{Epoch: p.Next.Epoch, Seq: p.LastSeq, Arrived: p.LastArrived, Clock: p.Now}
}

// Position returns the position of the first output that has not been taken, or that is still to come.
func (p *Partition) Position() Position {
	if len(p.Unpublished) > 0 {
		return p.Unpublished[0].At
	}
	return p.Next
}

// TakeOutputs returns the outputs since the last call. They must be published before p is saved.
func (p *Partition) TakeOutputs() []Output {
	outputs := p.Unpublished
	p.Unpublished = nil
	return outputs
}

// newOutput returns an Output that has no position yet.
func newOutput[T message.Output](kind message.Kind, label string, body T) Output {
	data, err := json.Marshal(body)
	if err != nil { // Only a time outside the years 0 to 9999 can cause this, and an aside has no time.
		return newAside(0, message.Malformed, "", err)
	}
	return Output{Kind: kind, Label: label, JSON: data}
}

func newAside(seq uint64, reason message.Reason, device string, err error) Output {
	aside := message.Aside{Seq: seq, Reason: reason, Device: device, Detail: fmt.Sprintf("%.300s", err)}
	return newOutput(message.KindAside, string(reason), aside)
}

// setAside says that the newest input is not used.
func (p *Partition) setAside(reason message.Reason, device string, err error) {
	p.emit(newAside(p.LastSeq, reason, device, err))
}

// emit gives an output the next position, and adds it to those that wait to be published.
func (p *Partition) emit(o Output) {
	if p.replaysVersion1() && o.Kind != message.KindAlarm && o.Kind != message.KindAside {
		return // Version 1 had no other kinds.
	}
	o.At = p.Next
	p.Next = p.Next.Following()
	p.Unpublished = append(p.Unpublished, o)
}
