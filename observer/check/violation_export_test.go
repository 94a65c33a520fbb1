package check

// WithIsNew returns the Violation that has the exported fields of v, and whose IsNew gives isNew.
func WithIsNew(v Violation, isNew bool) Violation {
	v.onlyProlongs = v.IsNew() && !isNew
	return v
}
