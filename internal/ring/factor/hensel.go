package factor

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// primePowers returns p, …, p^k, each dividing the square of the one before.
func primePowers(p uint64, k int) []*big.Int {
	power := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(k)), nil)
	if k == 1 {
		return []*big.Int{power}
	}
	return append(primePowers(p, (k+1)/2), power)
}

// lift returns the factors of the monic a modulo the last of the powers, from its coprime factors modulo the prime:
// von zur Gathen and Gerhard, "Modern computer algebra", Algorithms 15.10 and 15.17.
func lift(tk *task.Task, f *modular.Field, a intpoly.Poly, factors [][]uint64, powers []*big.Int) []intpoly.Poly {
	if len(factors) == 1 {
		return []intpoly.Poly{a}
	}
	half, left := len(factors)/2, []uint64{1}
	for _, factor := range factors[:half] {
		left = f.Product(left, factor)
	}
	right := f.Quo(a.Residue(f), left)
	leftInverse, _ := f.InvMod(left, right)
	rightInverse, _ := f.InvMod(right, left)
	g, h := intpoly.FromResidues(left), intpoly.FromResidues(right)
	s, t := intpoly.FromResidues(leftInverse), intpoly.FromResidues(rightInverse)
	for i, m := range powers[1:] {
		tk.Poll()
		e := a.Sub(g.Mul(h)).Mod(m)
		q, r := s.Mul(e).DivRemMod(tk, h, m)
		g, h = g.Add(t.Mul(e)).Add(q.Mul(g)).Mod(m), h.Add(r).Mod(m)
		if i+2 == len(powers) {
			break
		}
		b := s.Mul(g).Add(t.Mul(h)).Sub(intpoly.New(1)).Mod(m)
		q, r = s.Mul(b).DivRemMod(tk, h, m)
		s, t = s.Sub(r).Mod(m), t.Sub(t.Mul(b)).Sub(q.Mul(g)).Mod(m)
	}
	return append(lift(tk, f, g, factors[:half], powers), lift(tk, f, h, factors[half:], powers)...)
}
