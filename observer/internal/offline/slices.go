package offline

// Resize returns a slice of a length, with any content. It allocates only if old is too small.
func Resize[T any](old []T, length int) []T {
	if cap(old) < length {
		return make([]T, length)
	}
	return old[:length]
}

func fill[T any](out []T, value T) {
	for i := range out {
		out[i] = value
	}
}
