package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// hoverAndRead points at the middle of the chart, and leaves only what the reader would see there.
const hoverAndRead = `<script>{
  const box = document.getElementById("area").getBoundingClientRect();
  document.getElementById("chart").dispatchEvent(new PointerEvent("pointermove", {clientX: box.left + box.width / 2}));
  const cells = [...document.querySelectorAll("#tip:not([hidden]) span")].map(span => span.textContent);
  document.body.textContent = "seen:" + cells.join("|") + "|scripts:" + document.scripts.length;
}</script>`

func TestThePageInABrowser(t *testing.T) {
	const name = "</script><script>document.write(1)</script>"
	path := filepath.Join(t.TempDir(), "page.html")
	got := stlcheck(name+"\n1\n7.5\n1\n", "-html", path, "-period", "20ms", "-e", "always `"+name+"` < 2", "-")
	require.Equal(t, exitViolated, got.code, got)
	page := readFile(t, path)
	assert.Equal(t, 1, strings.Count(page, "<script"))
	assert.NotRegexp(t, `src=|url\(|@import|href="[^#]`, page, "the page needs no other file")

	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // which Chromium requires of root
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, append(args, "file://"+tempFile(t, "hover.html", page+hoverAndRead))...).Output()
	require.NoError(t, err)
	escaped := strings.NewReplacer("<", "&lt;", ">", "&gt;").Replace(name)
	assert.Contains(t, string(dom), "seen:tick 1|0.02s|"+escaped+"|7.5|formula|false|scripts:2")
}
