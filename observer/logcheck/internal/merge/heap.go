package merge

import (
	"errors"
	"io"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// byTime merges streams that are each in time order. Rows of one time come in the order of their streams.
func byTime(streams []source.Stream) source.Stream {
	if len(streams) == 1 {
		return streams[0]
	}
	return &streamHeap{unstarted: streams}
}

// A streamHeap has the next row of each stream in a binary heap, with the earliest on top.
type streamHeap struct {
	unstarted []source.Stream // It is nil after the first call of Next.
	heads     []*head         // The row on top is the one that was given last.
}

// A head is the next row of a stream.
type head struct {
	at     time.Duration // This is the time of the row, kept here so that comparing is quick.
	row    *source.Row
	stream source.Stream
	index  int // The index of the stream breaks a tie.
}

func (h *head) before(other *head) bool {
	if h.at != other.at {
		return h.at < other.at
	}
	return h.index < other.index
}

func (s *streamHeap) Next() (*source.Row, error) {
	var err error
	if s.unstarted != nil {
		err = s.start()
	} else {
		err = s.replaceTop()
	}
	if err != nil {
		return nil, err
	}
	if len(s.heads) == 0 {
		return nil, io.EOF
	}
	return s.heads[0].row, nil
}

// start reads the first row of each stream.
func (s *streamHeap) start() error {
	for index, stream := range s.unstarted {
		row, err := stream.Next()
		if errors.Is(err, io.EOF) {
			continue
		}
		if err != nil {
			return err
		}
		s.heads = append(s.heads, &head{at: row.At, row: row, stream: stream, index: index})
	}
	s.unstarted = nil
	for i := len(s.heads)/2 - 1; i >= 0; i-- {
		s.siftDown(i)
	}
	return nil
}

// replaceTop reads on in the stream that gave the last row. That had to wait, since the row was still in use.
func (s *streamHeap) replaceTop() error {
	if len(s.heads) == 0 {
		return nil
	}
	row, err := s.heads[0].stream.Next()
	switch {
	case err == nil:
		s.heads[0].at = row.At
		s.heads[0].row = row
	case errors.Is(err, io.EOF):
		last := len(s.heads) - 1
		s.heads[0] = s.heads[last]
		s.heads = s.heads[:last]
	default:
		return err
	}
	s.siftDown(0)
	return nil
}

// siftDown moves a head down until neither of its children is before it.
func (s *streamHeap) siftDown(i int) {
	heads := s.heads
	for child := 2*i + 1; child < len(heads); child = 2*i + 1 {
		if child+1 < len(heads) && heads[child+1].before(heads[child]) {
			child++
		}
		if !heads[child].before(heads[i]) {
			return
		}
		heads[i], heads[child] = heads[child], heads[i]
		i = child
	}
}
