package subset

import (
	"errors"
	"math"
	"math/big"
)

// A Number is an integer N or a real X.
type Number struct {
	Real bool
	N    int64
	X    float64
}

// Float gives the number whatever its type.
func (q Number) Float() float64 {
	if q.Real {
		return q.X
	}
	return float64(q.N)
}

// A Dialect is one chapter's reading of the subset.
type Dialect struct {
	rich    bool // it has conditional expressions and multiple assignment
	cleared bool // a block's variables start at zero
	apply   func(op string, p, q Number) (Number, error)
	toReal  func(x float64) (Number, error)
	toWhole func(z *big.Int) (Number, error)
}

// COL has 64-bit integers, which stay integers under every operator, and IEEE doubles.
var COL = Dialect{rich: true, apply: typed, toReal: double, toWhole: int64Of}

// Machine has one kind of number, with 39 significant bits.
var Machine = Dialect{cleared: true, apply: mixed, toReal: word, toWhole: int39Of}

var (
	errOverflow = errors.New("overflow")
	errZero     = errors.New("division by zero")
)

func onReals(op string, p, q Number) float64 {
	x, y := p.Float(), q.Float()
	return map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "^": math.Pow(x, y)}[op]
}

func mixed(op string, p, q Number) (Number, error) { return word(onReals(op, p, q)) }

func typed(op string, p, q Number) (Number, error) {
	if p.Real || q.Real {
		return double(onReals(op, p, q))
	}
	z := new(big.Int)
	f := map[string]func(x, y *big.Int) *big.Int{"+": z.Add, "-": z.Sub, "*": z.Mul, "/": z.Quo,
		"^": func(x, y *big.Int) *big.Int { return z.Exp(x, y, nil) }}[op]
	return int64Of(f(big.NewInt(p.N), big.NewInt(q.N)))
}

func int64Of(z *big.Int) (Number, error) {
	if !z.IsInt64() {
		return Number{}, errOverflow
	}
	return Number{N: z.Int64()}, nil
}

func int39Of(z *big.Int) (Number, error) {
	if z.BitLen() > 39 {
		return Number{}, errOverflow
	}
	return int64Of(z)
}

func double(x float64) (Number, error) {
	if math.IsInf(x, 0) {
		return Number{}, errOverflow
	}
	return Number{Real: true, X: x}, nil
}

func word(x float64) (Number, error) {
	switch x, _ = big.NewFloat(x).SetPrec(39).Float64(); {
	case math.Abs(x) >= 0x1p166:
		return Number{}, errOverflow
	case math.Abs(x) < 0x1p-89:
		x = 0
	}
	return Number{Real: true, X: x}, nil
}

// convert gives q a type, rounding as ALGOL 60 does.
func (d Dialect) convert(q Number, real bool) (Number, error) {
	switch {
	case real:
		return d.toReal(q.Float())
	case !q.Real:
		return q, nil
	}
	r := new(big.Rat).Add(new(big.Rat).SetFloat64(q.X), big.NewRat(1, 2))
	return d.toWhole(new(big.Int).Div(r.Num(), r.Denom()))
}
