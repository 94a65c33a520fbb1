//go:build !amd64 || purego

package vector

// detect has nothing to ask, since this build has no assembly.
func detect() Level { return Plain }
