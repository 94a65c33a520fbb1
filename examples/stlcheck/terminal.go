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

func wantsColor(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("NO_COLOR") == ""
}

// progressInterval is long enough that a short run shows no bar at all.
const progressInterval = 200 * time.Millisecond

// barWidth is the columns between the brackets of a progress bar.
const barWidth = 40

// A progressBar shows on a terminal how much of the logs is read.
type progressBar struct {
	terminal     io.Writer
	nextDraw     time.Time
	drawnColumns int
}

func newProgressBar(terminal io.Writer) *progressBar {
	return &progressBar{terminal: terminal, nextDraw: time.Now().Add(progressInterval)}
}

// update draws the bar, unless it was drawn a moment ago.
func (b *progressBar) update(read, size int64) {
	now := time.Now()
	if !now.After(b.nextDraw) {
		return
	}
	share := float64(read) / float64(max(size, read, 1)) // A file may have grown past its size.
	bar := fmt.Sprintf("[%-*s] %3.0f%%", barWidth, strings.Repeat("=", int(share*barWidth)), 100*share)
	fmt.Fprint(b.terminal, "\r", bar)
	b.nextDraw = now.Add(progressInterval)
	b.drawnColumns = len(bar)
}

func (b *progressBar) erase() {
	if b.drawnColumns > 0 {
		fmt.Fprint(b.terminal, "\r", strings.Repeat(" ", b.drawnColumns), "\r")
	}
}
