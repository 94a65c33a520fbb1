package report

// DescribeTick names a tick for a warning, as the report does. It uses only the report's Period and Origin.
func (r Report) DescribeTick(tick int64) string { return r.describeTickBriefly(tick) }
