package memory

// NoCopy makes go vet object to a copy by value of the struct that has it as a
// field. Such a copy would share the state of the original, and corrupt it.
type NoCopy struct{}

// Lock is what go vet looks for.
func (*NoCopy) Lock() {}

// Unlock is what go vet looks for.
func (*NoCopy) Unlock() {}
