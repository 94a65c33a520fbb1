// Package readahead lets rows be read on one core while those before them are judged on another.
//
// The rows go from one to the other in blocks, which are used again and again, so memory stays flat.
// A row waits until its block is full, so this is not for a log that is live.
package readahead

import (
	"errors"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// blockCount lets either side go on for a while when the other is slow.
const blockCount = 4

// Feed calls consume with a stream of the same rows, followed by the same error. It returns what consume does.
//
// It is consume that runs on a new goroutine, which has ended when Feed returns. The rows are read on the
// calling one, so that a user's reader and callbacks never run on another, and a panic in them can be recovered.
//
// If consume returns before its stream has ended, stoppedEarly is set. How far rows was read is then left to chance.
func Feed(rows source.Stream, consume func(source.Stream) error) (stoppedEarly bool, err error) {
	// Each channel has room for all blocks, so no send waits.
	filled := make(chan *block, blockCount)
	spare := make(chan *block, blockCount)
	for range blockCount {
		spare <- new(block)
	}

	consumed := make(chan struct{})
	go func() {
		defer close(consumed)
		stream := &blockStream{filled: filled, spare: spare}
		err = consume(stream)
		stoppedEarly = !stream.hasEnded
	}()
	fillBlocks(rows, spare, filled, consumed)
	return stoppedEarly, err
}

// fillBlocks reads rows until they end or are no longer consumed. It then waits for the consumer, even in a panic.
func fillBlocks(rows source.Stream, spare <-chan *block, filled chan<- *block, consumed <-chan struct{}) {
	defer func() {
		close(filled)
		<-consumed
	}()
	// The other core has read the spare blocks, and this one must wait for each part of them that it writes to.
	// One copy of a whole block waits far less than many small writes.
	own := new(block)
	for own.end == nil {
		own.fill(rows)
		select {
		case b := <-spare:
			b.copyFrom(own)
			filled <- b
		case <-consumed:
			return
		}
	}
}

// errAbandoned ends the stream of a consumer if the reading has panicked. No caller sees it.
var errAbandoned = errors.New("the reading was abandoned")

// A blockStream gives the rows of the blocks that are filled, and hands each back once it is used up.
type blockStream struct {
	filled <-chan *block
	spare  chan<- *block

	current  *block // It is nil before the first row.
	left     block  // This part of the current block is still to be given.
	row      source.Row
	hasEnded bool // Next has returned the error that follows the last row.
}

// Next implements [source.Stream].
func (s *blockStream) Next() (*source.Row, error) {
	for len(s.left.rows) == 0 {
		if err := s.nextBlock(); err != nil {
			s.hasEnded = true
			return nil, err
		}
	}
	s.left.takeFirst(&s.row)
	return &s.row, nil
}

// nextBlock waits for the block after the current one, or returns what ended the rows.
func (s *blockStream) nextBlock() error {
	if s.current != nil {
		if s.current.end != nil {
			return s.current.end
		}
		s.spare <- s.current
	}
	s.current = <-s.filled
	if s.current == nil {
		return errAbandoned
	}
	s.left = *s.current
	return nil
}
