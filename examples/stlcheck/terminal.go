package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"
)

// isTerminal reports whether w is a device that can take escape sequences.
func isTerminal(w io.Writer) bool {
	file, ok := w.(interface{ Stat() (fs.FileInfo, error) })
	if !ok || os.Getenv("TERM") == "dumb" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}

func hasColour(w io.Writer) bool { return isTerminal(w) && os.Getenv("NO_COLOR") == "" }

// progressInterval is long enough that a short run shows no bar at all.
const progressInterval = 200 * time.Millisecond

// A progress draws a bar as what is read of some files is written to it.
type progress struct {
	done, size int64
	terminal   io.Writer
	due        time.Time
	drawn      int // columns
}

func newProgress(size int64, terminal io.Writer) *progress {
	return &progress{size: size, terminal: terminal, due: time.Now().Add(progressInterval)}
}

func (p *progress) Write(read []byte) (int, error) {
	p.done += int64(len(read))
	if now := time.Now(); now.After(p.due) {
		const width = 40
		share := float64(p.done) / float64(max(p.size, p.done, 1)) // the file may have grown
		bar := fmt.Sprintf("[%-*s] %3.0f%%", width, strings.Repeat("=", int(share*width)), 100*share)
		fmt.Fprint(p.terminal, "\r", bar)
		p.due, p.drawn = now.Add(progressInterval), len(bar)
	}
	return len(read), nil
}

func (p *progress) erase() {
	if p.drawn > 0 {
		fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.drawn), "\r")
	}
}
