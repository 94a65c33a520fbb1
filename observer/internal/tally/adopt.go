package tally

// Adopt paints the i-th ribbon as the j-th of another run of so many ticks is painted.
func (r *Ribbons) Adopt(i int, old *Ribbons, j int, runTicks int64) {
	cells, width := old.Read(j, runTicks)
	for cell, marks := range cells {
		first := int64(cell) * width
		r.Paint(i, first, min(first+width, runTicks)-1, marks)
	}
}
