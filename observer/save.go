package observer

import (
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// saveRun returns the saved state of a run. The fingerprint identifies its formula and its kind of observer.
func saveRun(run state.Declarer, fingerprint saved.Fingerprint) []byte {
	writer := saved.NewWriter(fingerprint)
	state.Save(run, writer)
	return writer.Finish()
}

// loadRun reads what saveRun returned, into a run that has just been allocated or reset.
//
// An error may leave that run half loaded. So an observer loads into a
// spare run, and copies from there only if there was no error.
func loadRun(run state.Declarer, fingerprint saved.Fingerprint, data []byte) error {
	reader, err := saved.Open(data, fingerprint)
	if err != nil {
		return err
	}
	state.Load(run, reader)
	return reader.Close()
}
