package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/synadia-io/orbit.go/jetstreamext"
)

const (
	maxBatch    = 1000 // messages in an atomic batch, by the server's default
	partsHeader = "Fleet-Parts"
)

// A ledger is one partition's part of the output stream. Each write is an atomic batch that also
// moves the cursor, and the server refuses it if someone else has moved the cursor since this
// ledger saw it. That is the fence: of two workers that hold one partition, only one can write.
type ledger struct {
	*broker
	partition string
	cursor    position // every output before it is published
	cursorSeq uint64   // of the message that says so
}

func (b *broker) openLedger(ctx context.Context, partition string) (*ledger, error) {
	l := &ledger{broker: b, partition: partition, cursor: position{Input: 1}}
	msg, err := b.output.GetLastMsgForSubject(ctx, cursorSubject+partition)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return l, nil
	} else if err != nil {
		return nil, err
	}
	l.cursorSeq = msg.Sequence
	return l, json.Unmarshal(msg.Data, &l.cursor)
}

// publish writes the outputs that are not yet published, and tells of each one.
func (l *ledger) publish(ctx context.Context, outputs []output, published func(output)) error {
	outputs = slices.DeleteFunc(outputs, func(o output) bool { return o.at.before(l.cursor) })
	for batch := range slices.Chunk(outputs, maxBatch-1) {
		msgs := make([]*nats.Msg, len(batch))
		for i, o := range batch {
			var err error
			if o.alarm != nil {
				msgs[i] = nats.NewMsg(alarmsSubject + l.partition)
				msgs[i].Data, err = json.Marshal(o.alarm)
			} else {
				msgs[i] = nats.NewMsg(asideSubject + l.partition)
				msgs[i].Data, err = json.Marshal(o.aside)
			}
			if err != nil {
				return err
			}
		}
		last := batch[len(batch)-1].at
		if err := l.commit(ctx, msgs, position{last.Input, last.Index + 1}); err != nil {
			return err
		}
		for _, o := range batch {
			published(o)
		}
	}
	return nil
}

// save replaces the state with that of p, whose outputs must all be published.
func (l *ledger) save(ctx context.Context, p *partition) error {
	state, err := p.marshal()
	if err != nil {
		return err
	}
	var msgs []*nats.Msg
	for part := range slices.Chunk(state, int(l.js.Conn().MaxPayload()/2)) { // a read adds a third, in base64
		msgs = append(msgs, &nats.Msg{Subject: stateSubject + l.partition, Data: part, Header: nats.Header{
			jetstream.MsgTTLHeader: {forever},
			partsHeader:            {strconv.Itoa(len(msgs) + 1)},
		}})
	}
	msgs[0].Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	cursor := position{Input: p.next}
	if cursor.before(l.cursor) { // p is still catching up
		cursor = l.cursor
	}
	return l.commit(ctx, msgs, cursor)
}

// load returns the saved state, or nil. One newer than the cursor is harmless: the fence then holds.
func (l *ledger) load(ctx context.Context) ([]byte, error) {
	last, err := l.output.GetLastMsgForSubject(ctx, stateSubject+l.partition)
	if errors.Is(err, jetstream.ErrMsgNotFound) && l.cursorSeq == 0 {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	parts, err := strconv.ParseUint(last.Header.Get(partsHeader), 10, 64)
	if err != nil {
		return nil, fmt.Errorf("header %s: %w", partsHeader, err)
	}
	var state []byte
	for seq := last.Sequence + 1 - parts; seq < last.Sequence; seq++ { // a batch is stored in one piece
		part, err := l.output.GetMsg(ctx, seq)
		if err != nil {
			return nil, err
		}
		state = append(state, part.Data...)
	}
	return append(state, last.Data...), nil
}

func (l *ledger) commit(ctx context.Context, msgs []*nats.Msg, cursor position) error {
	data, err := json.Marshal(cursor)
	if err != nil {
		return err
	}
	msgs = append(msgs, &nats.Msg{Subject: cursorSubject + l.partition, Data: data, Header: nats.Header{
		jetstream.ExpectedLastSubjSeqHeader: {strconv.FormatUint(l.cursorSeq, 10)},
		jetstream.MsgRollup:                 {jetstream.MsgRollupSubject},
		jetstream.MsgTTLHeader:              {forever},
	}})
	ack, err := jetstreamext.PublishMsgBatch(ctx, l.js, msgs)
	if err != nil {
		return err
	}
	l.cursor, l.cursorSeq = cursor, ack.Sequence
	return nil
}
