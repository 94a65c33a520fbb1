package memory

// NoCopy makes go vet object when a struct that has it as a field is copied by value.
// Such a copy would share its slices with the original, and each would corrupt the other's state.
type NoCopy struct{}

// Lock does nothing. Go vet objects to copies of a type that has Lock and Unlock.
func (*NoCopy) Lock() {}

// Unlock does nothing. See [NoCopy.Lock].
func (*NoCopy) Unlock() {}
