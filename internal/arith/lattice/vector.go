package lattice

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// Vector is a point of Z^n, or a linear form on it.
type Vector []Int

// NewVector returns the vector with the given entries.
func NewVector[T int | int32 | int64](entries ...T) Vector {
	v := make(Vector, len(entries))
	for i, x := range entries {
		v[i] = NewInt(int64(x))
	}
	return v
}

// VectorFromBig returns the vector with the given entries, which must not be changed afterwards.
func VectorFromBig(entries []*big.Int) Vector {
	v := make(Vector, len(entries))
	for i, x := range entries {
		v[i] = FromBig(x)
	}
	return v
}

// Difference returns the exponents of the quotient of two monomials.
func Difference(a, b []int32) Vector {
	v := make(Vector, len(a))
	for i, x := range a {
		v[i] = Int{narrow: int64(x) - int64(b[i])}
	}
	return v
}

// Unit returns the i-th unit vector of Z^n.
func Unit(n, i int) Vector {
	v := make(Vector, n)
	v[i] = One
	return v
}

// Identity returns the unit vectors of Z^n.
func Identity(n int) []Vector {
	rows, long := make([]Vector, n), Unit(2*n+1, n)
	for i := range rows {
		rows[i] = long[n-i:][:n:n]
	}
	return rows
}

// Big returns a copy of the entries.
func (v Vector) Big() []*big.Int {
	out, room := make([]*big.Int, len(v)), make([]big.Int, len(v))
	for i, x := range v {
		out[i] = room[i].SetInt64(x.narrow)
		if x.wide != nil {
			out[i].Set(x.wide)
		}
	}
	return out
}

// Leading returns the index of the first entry that is not 0, or −1.
func (v Vector) Leading() int { return slices.IndexFunc(v, func(x Int) bool { return x.narrow != 0 }) }

// IsZero reports whether every entry is 0.
func (v Vector) IsZero() bool { return v.Leading() < 0 }

// Compare orders vectors lexicographically.
func (v Vector) Compare(w Vector) int { return slices.CompareFunc(v, w, Int.Cmp) }

// Equal reports whether two vectors are the same.
func (v Vector) Equal(w Vector) bool { return v.Compare(w) == 0 }

// Key returns a string that only equal vectors share.
func (v Vector) Key() string { return string(v.AppendKey(make([]byte, 0, 64))) }

// AppendKey appends what Key returns.
func (v Vector) AppendKey(key []byte) []byte {
	for _, x := range v {
		key = binary.AppendVarint(key, x.narrow)
		if x.wide != nil {
			key = append(x.wide.Append(key, 62), ',')
		}
	}
	return key
}

// Dot returns the inner product over the indices of v.
func (v Vector) Dot(w Vector) Int {
	var sum int64
	var left, right uint64
	w = w[:len(v)]
	for i := range v {
		x, y := v[i].narrow, w[i].narrow
		sum, left, right = sum+x*y, left|magnitude(x), right|magnitude(y)
	}
	if bits.Len64(left)+bits.Len64(right)+bits.Len(uint(len(v))) <= narrowBits {
		return Int{narrow: sum}
	}
	var total Int
	for i, x := range v {
		total = total.Add(x.Mul(w[i]))
	}
	return total
}

// Weigh returns the inner product with a monomial's exponents.
func (v Vector) Weigh(exp []int32) Int {
	var sum int64
	var size uint64
	v = v[:len(exp)]
	for i, e := range exp {
		sum, size = sum+v[i].narrow*int64(e), size|magnitude(v[i].narrow)
	}
	if bits.Len64(size)+32+bits.Len(uint(len(v))) <= narrowBits {
		return Int{narrow: sum}
	}
	return v.Dot(NewVector(exp...))
}

// Combine returns a·v + b·w.
func Combine(a Int, v Vector, b Int, w Vector) Vector {
	return make(Vector, len(v)).combine(a, v, b, w)
}

// combine sets a vector that is being built to a·v + b·w. It may be v.
func (out Vector) combine(a Int, v Vector, b Int, w Vector) Vector {
	var size uint64
	w, out = w[:len(v)], out[:len(v)]
	for i := range v {
		size |= magnitude(v[i].narrow) | magnitude(w[i].narrow)
	}
	if bits.Len64(size)+bits.Len64(magnitude(a.narrow)|magnitude(b.narrow)|1) >= narrowBits {
		for i, x := range v {
			out[i] = a.Mul(x).Add(b.Mul(w[i]))
		}
		return out
	}
	for i := range v {
		out[i].narrow = a.narrow*v[i].narrow + b.narrow*w[i].narrow // out is new or v, so it has no wide part
	}
	return out
}

// Combination returns the primitive vector along a combination of at least one vector.
func Combination(basis []Vector, coefficients Vector) Vector {
	sum := make(Vector, len(basis[0]))
	for i, c := range coefficients {
		if c.Sign() != 0 {
			sum.combine(One, sum, c, basis[i])
		}
	}
	return sum.divide(sum.Content())
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return Combine(One, v, One, w) }

// Sub returns v − w.
func (v Vector) Sub(w Vector) Vector { return Combine(One, v, One.Neg(), w) }

// Scale returns c·v.
func (v Vector) Scale(c Int) Vector { return Combine(c, v, Int{}, v) }

// Neg returns −v.
func (v Vector) Neg() Vector { return v.Scale(One.Neg()) }

// Content returns the greatest common divisor of the entries.
func (v Vector) Content() Int {
	var g Int
	for _, x := range v {
		if x.narrow != 0 {
			if g = x.GCD(g); g.IsOne() {
				break
			}
		}
	}
	return g
}

// Primitive returns v over its content.
func (v Vector) Primitive() Vector {
	if g := v.Content(); g.narrow > 1 {
		return slices.Clone(v).divide(g)
	}
	return v
}

// divide divides a vector that is being built by its content.
func (v Vector) divide(content Int) Vector {
	for i := 0; i < len(v) && content.narrow > 1; i++ {
		if v[i].narrow != 0 {
			v[i] = v[i].Div(content)
		}
	}
	return v
}

// Pick returns the listed entries.
func (v Vector) Pick(indices []int) Vector {
	out := make(Vector, len(indices))
	for i, j := range indices {
		out[i] = v[j]
	}
	return out
}

// Cancel returns the primitive vector along |b|·v ∓ a·w at which a form vanishes that is a at v and b at w.
func Cancel(v Vector, a Int, w Vector, b Int) Vector {
	if a.Sign() == 0 {
		return v
	}
	return make(Vector, len(v)).cancel(v, a, w, b)
}

// cancel sets a vector that is being built, which may be v.
func (out Vector) cancel(v Vector, a Int, w Vector, b Int) Vector {
	if b.Sign() > 0 {
		a = a.Neg()
	}
	out.combine(b.Abs(), v, a, w)
	return out.divide(out.Content())
}

// Sum adds vectors of Z^n.
func Sum(n int, vectors []Vector) Vector {
	sum := make(Vector, n)
	for _, v := range vectors {
		for i, x := range v {
			sum[i] = sum[i].Add(x)
		}
	}
	return sum
}

// Apply returns the products of the rows with v.
func Apply(rows []Vector, v Vector) Vector {
	out := make(Vector, len(rows))
	for i, row := range rows {
		out[i] = row.Dot(v)
	}
	return out
}

// Transpose returns the columns of a matrix that has n of them.
func Transpose(n int, rows []Vector) []Vector {
	columns := make([]Vector, n)
	for j := range columns {
		columns[j] = make(Vector, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

// Each applies f to every vector of a list.
func Each(vectors []Vector, f func(Vector) Vector) []Vector {
	out := make([]Vector, len(vectors))
	for i, v := range vectors {
		out[i] = f(v)
	}
	return out
}
