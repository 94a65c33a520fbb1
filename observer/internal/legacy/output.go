package legacy

import "github.com/tristl/tristl/kleene"

// An Output is a verdict and its negation, so that not costs nothing.
type Output [2]kleene.Value

// OutputOf returns v and its negation.
func OutputOf(v kleene.Value) Output { return Output{v, v.Not()} }

// A Choice is an Output as one integer. The compiler picks among those without
// a branch, which noisy input would have mispredicted.
type Choice uint32

// The three Choices. Undecided has a bit of its own, for [News].
const (
	Holds            = Choice(kleene.True) | Choice(kleene.False)<<8
	Fails            = Choice(kleene.False) | Choice(kleene.True)<<8
	Undecided Choice = 1 << 16
)

// Set makes o the Output that c stands for.
func (o *Output) Set(c Choice) { o[0], o[1] = kleene.Value(c), kleene.Value(c>>8) }

// News is what happened to some comparisons. Join two with |.
type News Choice

// Changed reports whether a verdict differs from the one before.
func (n News) Changed() bool { return kleene.Value(n) != 0 }

// Missing reports whether a verdict is Unknown.
func (n News) Missing() bool { return n&News(Undecided) != 0 }
