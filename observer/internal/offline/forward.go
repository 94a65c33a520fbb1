package offline

// Stranger is FirstNonCode.
func (g *Glossary) Stranger(column []float64) int { return g.FirstNonCode(column) }
