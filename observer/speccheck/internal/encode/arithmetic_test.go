package encode

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
)

// The quotient is too long to be a factor of a product, although the operands are not.
func TestTheRemainderOfLongConstants(t *testing.T) {
	power := func(exponent uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), exponent) }
	x := new(big.Rat).SetInt(power(maxConstantBits - 10))
	y := new(big.Rat).SetFrac(big.NewInt(3), power(100))
	e := &Encoder{Circuit: circuit.New()}
	got, _ := e.remainder(circuit.Number(x), circuit.Number(y)).Constant()
	// An even power of 2 is 1 more than a multiple of 3.
	require.Equal(t, new(big.Rat).SetFrac(big.NewInt(1), power(100)).String(), got.String())
}
