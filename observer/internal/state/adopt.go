package state

import "github.com/tristl/tristl/observer/internal/saved"

// Pieces has the saved pieces of one run by their keys, so that a run of another spec can take those that it shares.
type Pieces map[Key][]byte

// PiecesOf saves each piece of d by itself.
func PiecesOf(d Declarer) Pieces {
	writers := map[Key]*saved.Writer{}
	d.Declare(&Visitor{job: code, onPiece: func(key Key) (Codec, bool) {
		writers[key] = new(saved.Writer)
		return Codec{Writer: writers[key]}, true
	}})
	pieces := make(Pieces, len(writers))
	for key, writer := range writers {
		pieces[key] = writer.Fields()
	}
	return pieces
}

// Has reports whether there is a piece with a key.
func (p Pieces) Has(key Key) bool {
	_, found := p[key]
	return found
}

// LoadInto loads the pieces that d declares too, and leaves the rest of d as it is. It suits
// only pieces whose contents follow from their keys, and not from the rest of the spec.
func (p Pieces) LoadInto(d Declarer) {
	d.Declare(&Visitor{job: code, onPiece: func(key Key) (Codec, bool) {
		fields, found := p[key]
		return Codec{Reader: saved.NewReader(fields)}, found
	}})
}

// Transfer saves one piece with a function of one run, and loads it with the same function of another.
func Transfer(to, from func(Codec)) {
	var writer saved.Writer
	from(Codec{Writer: &writer})
	to(Codec{Reader: saved.NewReader(writer.Fields())})
}
