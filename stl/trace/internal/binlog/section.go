package binlog

import "io"

// Section returns the rest of r as a file that can be read at any offset, if r allows that.
func Section(r io.Reader) (*io.SectionReader, bool) {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil, false
	}
	// A pipe is an os.File too, and there the seek fails.
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil, false
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, false
	}
	return io.NewSectionReader(file, start, end-start), true
}
