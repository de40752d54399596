package lattice

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// row is a vector that is changed in place. A reduction's numbers are nearly all wide, and a Vector would allocate each anew.
type row []*big.Int

func (v row) dot(w row) *big.Int {
	var sum, product big.Int
	for i, x := range v {
		sum.Add(&sum, product.Mul(x, w[i]))
	}
	return &sum
}

// subtract takes c·w from the start of v, in place.
func (v row) subtract(c *big.Int, w row) {
	var product big.Int
	for i, x := range w {
		v[i].Sub(v[i], product.Mul(c, x))
	}
}

// reduction is the Lenstra–Lenstra–Lovász algorithm in integers alone: Cohen, "A course in computational algebraic
// number theory", Algorithm 2.6.7.
type reduction struct {
	basis  []row
	gram   row   // gram[i] is the Gram determinant of the first i vectors
	lambda []row // lambda[k][j] is gram[j+1] times the Gram–Schmidt coefficient
}

// Shorten reduces a basis, and returns the first vectors of the new one that span every lattice vector of
// squared length at most bound. With a nil bound it returns all.
func Shorten(tk *task.Task, basis []Vector, bound *big.Int) []Vector {
	r := &reduction{gram: row{big.NewInt(1)}}
	for _, v := range basis {
		r.basis = append(r.basis, v.Big())
	}
	for k := 0; k < len(basis); {
		tk.Poll()
		if k == len(r.lambda) {
			r.orthogonalize(k)
		}
		if k > 0 {
			r.sizeReduce(k, k-1)
			if r.outOfOrder(k) {
				r.swap(k)
				k--
				continue
			}
		}
		for j := k - 2; j >= 0; j-- {
			r.sizeReduce(k, j)
		}
		k++
	}
	n := len(basis)
	for bound != nil && n > 0 && r.gram[n].Cmp(new(big.Int).Mul(bound, r.gram[n-1])) > 0 {
		n--
	}
	short := make([]Vector, n)
	for i := range short {
		short[i] = VectorFromBig(r.basis[i])
	}
	return short
}

func (r *reduction) orthogonalize(k int) {
	r.lambda = append(r.lambda, nil)
	var product big.Int
	for j := range k + 1 {
		u := r.basis[k].dot(r.basis[j])
		for i := range j {
			u.Mul(u, r.gram[i+1])
			u.Quo(u.Sub(u, product.Mul(r.lambda[k][i], r.lambda[j][i])), r.gram[i])
		}
		r.lambda[k] = append(r.lambda[k], u)
	}
	r.gram, r.lambda[k] = append(r.gram, r.lambda[k][k]), slices.Clip(r.lambda[k][:k])
}

func (r *reduction) sizeReduce(k, j int) {
	d := r.gram[j+1]
	q := new(big.Int).Lsh(r.lambda[k][j], 1)
	if q.CmpAbs(d) <= 0 {
		return
	}
	q.Div(q.Add(q, d), new(big.Int).Lsh(d, 1))
	r.basis[k].subtract(q, r.basis[j])
	r.lambda[k].subtract(q, append(slices.Clip(r.lambda[j]), d))
}

// swappedGram returns what gram[k] would be if vectors k − 1 and k changed places.
func (r *reduction) swappedGram(k int) *big.Int {
	l := r.lambda[k][k-1]
	b := new(big.Int).Mul(r.gram[k-1], r.gram[k+1])
	return b.Quo(b.Add(b, new(big.Int).Mul(l, l)), r.gram[k])
}

// outOfOrder is Lovász's condition, with the constant 3/4.
func (r *reduction) outOfOrder(k int) bool {
	b := r.swappedGram(k)
	return b.Lsh(b, 2).Cmp(new(big.Int).Mul(big.NewInt(3), r.gram[k])) < 0
}

func (r *reduction) swap(k int) {
	r.basis[k-1], r.basis[k] = r.basis[k], r.basis[k-1]
	for j := range k - 1 {
		r.lambda[k-1][j], r.lambda[k][j] = r.lambda[k][j], r.lambda[k-1][j]
	}
	l, b := r.lambda[k][k-1], r.swappedGram(k)
	var x, y, t big.Int
	for _, later := range r.lambda[k+1:] {
		t.Set(later[k])
		later[k].Quo(x.Sub(x.Mul(r.gram[k+1], later[k-1]), y.Mul(l, &t)), r.gram[k])
		later[k-1].Quo(x.Add(x.Mul(b, &t), y.Mul(l, later[k])), r.gram[k+1])
	}
	r.gram[k] = b
}
