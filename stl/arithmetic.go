package stl

// Number is a constant, which must be finite.
func Number(value float64) Expr { return Expr{build[Expr](node{op: OpNumber, value: value})} }

// Signal is the sample of the named signal. NaN is a missing sample, and
// what is computed from one is missing too.
func Signal(name string) Expr { return Expr{build[Expr](node{op: OpSignal, name: name})} }

// Neg is -x.
func Neg(x Expr) Expr { return compute(OpNeg, x) }

// Add is x + y.
func Add(x, y Expr) Expr { return compute(OpAdd, x, y) }

// Sub is x - y.
func Sub(x, y Expr) Expr { return compute(OpSub, x, y) }

// Mul is x * y.
func Mul(x, y Expr) Expr { return compute(OpMul, x, y) }

// Div is x / y. It is missing where both are 0.
func Div(x, y Expr) Expr { return compute(OpDiv, x, y) }

// Abs is the absolute value of x.
func Abs(x Expr) Expr { return compute(OpAbs, x) }

// Sqrt is the square root of x. It is missing where x is negative.
func Sqrt(x Expr) Expr { return compute(OpSqrt, x) }

// Min is the smaller of x and y.
func Min(x, y Expr) Expr { return compute(OpMin, x, y) }

// Max is the larger of x and y.
func Max(x, y Expr) Expr { return compute(OpMax, x, y) }

// Delta is the change in x since the last tick, and 0 at tick 0 whatever the sample.
func Delta(x Expr) Expr { return compute(OpDelta, x) }

func compute(op Op, operands ...Expr) Expr { return Expr{build(node{op: op}, operands...)} }
