package plot

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/observer/internal/explain"
)

const (
	// labelHeight is the room that a label needs, in the units of plotHeight.
	labelHeight = 36
	// mostLabelLetters is how many fit to the left of a plot.
	mostLabelLetters = 8
	// mostJoinedLabels is how many further thresholds one label may name.
	mostJoinedLabels = 10
)

// drawNumbers draws a numeric signal with its thresholds, which come from the highest to the lowest.
func drawNumbers(name string, cells []numberCell, thresholds []threshold) Plot {
	shown := shownInterval(cells, thresholds)
	return Plot{
		Name:            name,
		Gaps:            Boxes(cells, func(c numberCell) bool { return c.hasGap }, 0, plotHeight),
		Line:            outline(cells, shown),
		ExtremeLabels:   extremeLabels(cells, shown),
		ThresholdLines:  thresholdLines(thresholds, shown, len(cells)),
		ThresholdLabels: thresholdLabels(thresholds, shown),
	}
}

// shownInterval returns the vertical range of a plot. It contains the finite
// samples, and each threshold that is near enough not to flatten them.
func shownInterval(cells []numberCell, thresholds []threshold) interval {
	var samples interval
	for _, c := range cells {
		if c.values.nonEmpty {
			samples = samples.withFinite(c.values.min).withFinite(c.values.max)
		}
	}
	shown := samples
	for _, t := range thresholds {
		if samples.isNear(t.value) {
			shown = shown.withFinite(t.value)
		}
	}
	return shown
}

// extremeLabels labels the greatest sample, and the least if that is different.
func extremeLabels(cells []numberCell, shown interval) []Label {
	var all interval
	for _, c := range cells {
		all = all.union(c.values)
	}
	label := func(value float64) Label {
		text := explain.Rounded(value)
		// A long label is cut short, unless the two would then read the same.
		if len(text) > mostLabelLetters && withFewDigits(all.min) != withFewDigits(all.max) {
			text = withFewDigits(value)
		}
		return Label{Top: percentFromTop(shown.yOf(value)), Text: text}
	}
	switch {
	case !all.nonEmpty:
		return nil
	case all.min == all.max:
		return []Label{label(all.max)}
	default:
		return []Label{label(all.max), label(all.min)}
	}
}

func withFewDigits(x float64) string { return strconv.FormatFloat(x, 'g', 4, 64) }

// thresholdLines returns a path with a line across the plot for each threshold that is within it.
func thresholdLines(thresholds []threshold, shown interval, cellCount int) string {
	path := ""
	previousY := -1
	for _, t := range thresholds {
		if t.value > shown.max || t.value < shown.min {
			continue
		}
		y := shown.yOf(t.value)
		if y != previousY {
			path += fmt.Sprintf("M0 %dH%d", y, cellCount)
			previousY = y
		}
	}
	return path
}

// thresholdLabels labels each threshold. A label that would overlap the one above is joined to it.
func thresholdLabels(thresholds []threshold, shown interval) []Label {
	var labels []Label
	previousY := -labelHeight
	joinedCount := 0
	for _, t := range thresholds {
		y, text := placeThreshold(t.value, shown)
		title := text + ": " + explain.ShortText(t.comparison)
		if y-previousY >= labelHeight {
			labels = append(labels, Label{Top: percentFromTop(y), Text: text, Title: title})
			previousY = y
			joinedCount = 0
			continue
		}
		previous := &labels[len(labels)-1]
		switch {
		case joinedCount < mostJoinedLabels:
			previous.Text += ", " + text
			previous.Title += "\n" + title
		case joinedCount == mostJoinedLabels:
			previous.Title += "\nand others"
		}
		joinedCount++
	}
	return labels
}

// placeThreshold returns the y and the text of a threshold's label.
// One that is beyond the plot is labelled at the edge, with an arrow.
func placeThreshold(value float64, shown interval) (y int, text string) {
	text = explain.Rounded(value)
	switch {
	case value > shown.max:
		return labelHeight / 2, "↑" + text
	case value < shown.min:
		return plotHeight - labelHeight/2, "↓" + text
	default:
		return shown.yOf(value), text
	}
}
