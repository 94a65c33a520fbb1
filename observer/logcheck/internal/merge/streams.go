package merge

import (
	"errors"
	"io"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A replay gives rows that were read before.
type replay struct{ rows []source.Row }

func (r *replay) Next() (*source.Row, error) {
	if len(r.rows) == 0 {
		return nil, io.EOF
	}
	row := &r.rows[0]
	r.rows = r.rows[1:]
	return row, nil
}

// A sequence gives the rows of one stream, and then those of another.
type sequence struct{ first, then source.Stream }

func (s *sequence) Next() (*source.Row, error) {
	if s.first != nil {
		row, err := s.first.Next()
		if !errors.Is(err, io.EOF) {
			return row, err
		}
		s.first = nil
	}
	return s.then.Next()
}
