package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// hoverAndRead points at the middle of the first chart, and leaves only what the reader would see there.
const hoverAndRead = `<script>{
  const area = document.querySelector(".shown .area"), box = area.getBoundingClientRect();
  area.dispatchEvent(new PointerEvent("pointermove", {bubbles: true, clientX: box.left + box.width / 2}));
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

	escaped := strings.NewReplacer("<", "&lt;", ">", "&gt;").Replace(name)
	assert.Contains(t, inBrowser(t, page+hoverAndRead), "seen:tick 1|0.02s|"+escaped+"|7.5|formula|false|scripts:2")
}

// zoomAndRead zooms in each way, and notes after each what the reader would see.
const zoomAndRead = `<script>{
  const seen = [], box = document.querySelector(".area").getBoundingClientRect();
  const track = document.querySelector(".signal .track");
  const at = (type, part) => track.dispatchEvent(new PointerEvent(type, {bubbles: true, clientX: box.left + box.width * part}));
  const press = key => document.body.dispatchEvent(new KeyboardEvent("keydown", {bubbles: true, key}));
  const look = () => {
    at("pointermove", 0.503);
    const text = selector => document.querySelector(selector).firstChild.textContent;
    const place = (document.querySelector(".ribbon .false").getBoundingClientRect().left - box.left) / box.width;
    seen.push([text(".axis .track span"), text("#tip span"), text("#tip div + div span + span"), Math.round(100 * place)].join(" "));
  };
  at("pointerdown", 0.5); at("pointermove", 0.7); at("pointerup", 0.7); look();
  document.querySelector("button[name=in]").click(); look();
  press("ArrowLeft"); look();
  press("0"); look();
  document.querySelector("summary button").click(); look();
  document.body.textContent = "seen:" + seen.join("|");
}</script>`

func TestZoomInABrowser(t *testing.T) {
	log := "x\n"
	for tick := range 200 {
		log += fmt.Sprintln(1000 + tick)
	}
	path := filepath.Join(t.TempDir(), "page.html")
	got := stlcheck(log, "-html", path, "-e", "always x != 1120", "-")
	require.Equal(t, exitViolated, got.code, got)
	assert.Contains(t, inBrowser(t, readFile(t, path)+zoomAndRead),
		"seen:100 tick 120 1120 50|110 tick 120 1120 50|105 tick 115 1115 75|0 tick 100 1100 60|100 tick 121 1121 48")
}

// pickSecondKey picks a key as the reader does.
const pickSecondKey = `<script>
  picker.selectedIndex = 2;
  picker.dispatchEvent(new Event("change"));
</script>`

func TestPickingAKeyInABrowserShowsItsOwnDatesAndAggregates(t *testing.T) {
	const log = `t,car,x
2024-03-05T23:59:50Z,a,9
2024-03-05T23:59:51Z,a,9
2024-03-05T23:59:59Z,b,1
2024-03-06T00:00:00Z,b,4
2024-03-06T00:00:01Z,b,7
`
	path := filepath.Join(t.TempDir(), "page.html")
	got := stlcheck(log, "-html", path, "-time", "t", "-period", "1s", "-by", "car", "-e", "always mean(x) < 3", "-")
	require.Equal(t, exitViolated, got.code, got)
	assert.Contains(t, inBrowser(t, readFile(t, path)+pickSecondKey+hoverAndRead),
		"seen:tick 1|2024-03-06 00:00:00|mean(x)|2.5|x|4|formula|true|")
}

// inBrowser returns a page as its scripts leave it.
func inBrowser(t *testing.T, page string) string {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--window-size=1200,800", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // which Chromium requires of root
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, chromium, append(args, "file://"+tempFile(t, "page.html", page))...).Output()
	require.NoError(t, err)
	return string(dom)
}
