package broker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// This file finds the outages in the input stream, and reports them.

// An Arrival says when the input stream stored a message.
type Arrival struct {
	Seq uint64
	At  time.Time
}

// A Quiet is a time in which the input stream stored nothing.
type Quiet struct{ From, To time.Time }

// ErrInputGone means that the input stream no longer has a message.
var ErrInputGone = errors.New("the input is gone")

// FindQuiet returns the quiet times between two messages that are long enough to be outages.
//
// A partition reads only its own share of the stream. While no worker publishes the clock,
// it cannot tell by itself whether its devices were silent or the servers were down.
// So this bisects the whole stream, until two neighbours are far apart in time or no two can be.
func (b *Broker) FindQuiet(ctx context.Context, first, last Arrival) ([]Quiet, error) {
	if last.At.Sub(first.At) <= partition.LongestQuiet {
		return nil, nil
	}
	if last.Seq <= first.Seq+1 {
		return []Quiet{{From: first.At, To: last.At}}, nil
	}
	middle, err := b.arrivalOf(ctx, first.Seq+(last.Seq-first.Seq)/2)
	if err != nil {
		return nil, err
	}
	before, err := b.FindQuiet(ctx, first, middle)
	if err != nil {
		return nil, err
	}
	after, err := b.FindQuiet(ctx, middle, last)
	return append(before, after...), err
}

func (b *Broker) arrivalOf(ctx context.Context, seq uint64) (Arrival, error) {
	msg, err := b.input.GetMsg(ctx, seq)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return Arrival{}, ErrInputGone
	}
	if err != nil {
		return Arrival{}, fmt.Errorf("reading input %d: %w", seq, err)
	}
	return Arrival{Seq: seq, At: msg.Time}, nil
}

// ReportOutage publishes an outage, and reports whether it was new. Every partition
// finds the same outages, so one that overlaps or precedes the newest of its cause is not.
func (b *Broker) ReportOutage(ctx context.Context, outage message.Outage) (bool, error) {
	subject := string(message.KindOutage) + string(outage.Cause)
	for {
		var newest message.Outage
		seq, err := readLast(ctx, b.output, subject, &newest)
		if err != nil || outage.From.Before(newest.To) || outage.ID == newest.ID {
			return false, err
		}
		msg, err := guardedMsg(subject, outage, seq)
		if err != nil {
			return false, err
		}
		_, err = b.js.PublishMsg(ctx, msg)
		if !IsFenced(err) { // Otherwise another partition has just reported one, which may be this one.
			return err == nil, err
		}
	}
}
