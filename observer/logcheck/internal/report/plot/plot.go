// Package plot turns the signals of a log into the shapes and labels of the report's page.
//
// A log may have far more ticks than a screen has pixels, so time is cut into cells of equal
// width. A cell keeps the extremes of its ticks, and so a spike is never lost. [Signals] fills
// the cells while the log is read. At the end, it draws each signal as a [Plot] on a [Grid].
package plot

// plotHeight is the height of a plot's viewBox on the page. In those units a cell is 1 wide, and y grows downwards.
const plotHeight = 200

// A Plot is one quantity, ready for the page's template.
type Plot struct {
	Name       string
	IsText     bool
	IsComputed bool
	Gaps       string // an SVG path that shades the cells with missing samples

	// A numeric signal has these.
	Line            string  // the SVG path of the samples
	ExtremeLabels   []Label // the greatest and the least sample, to the left of the plot
	ThresholdLines  string  // an SVG path
	ThresholdLabels []Label // to the right of the plot

	// A text signal has these.
	Bands []Band
}

// A Label is a short text beside a plot.
type Label struct {
	Top   int // its place, in percent from the top
	Text  string
	Title string // what the browser shows when the pointer rests on it
}

// percentFromTop converts a y of a plot's path to the Top of a Label.
func percentFromTop(y int) int { return 100 * y / plotHeight }
