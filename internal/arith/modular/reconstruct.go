package modular

import (
	"math/big"
	"sync/atomic"

	"github.com/tropos/tropos/internal/run/task"
)

// maxResidues bounds the words that one reconstruction holds: 2 GB.
const maxResidues = 1 << 28

// Image computes lists of rationals modulo one prime, or returns nil if that prime is unlucky.
// The lists' lengths are the same at every prime. It is called from several goroutines at once.
type Image func(f *Field) [][]uint64

// Reconstruct finds the rationals from their images at as many primes as they need. Each is confirmed at a prime
// that took no part in finding it. It is quickest when the entries of a list share most of their denominators.
//
// It fails when most primes are unlucky, which means that the caller's own first prime or point was.
func Reconstruct(primes *Primes, image Image) ([][]*big.Rat, bool) {
	tk := primes.task
	var r residues
	var lists []*liftedList
	for unlucky := 0; unlucky <= len(r.fields)+4; {
		unlucky += r.extend(primes, image)
		if len(r.fields) < 2 {
			continue
		}
		for len(lists) < len(r.images[0]) {
			lists = append(lists, &liftedList{index: len(lists), denominator: big.NewInt(1)})
		}
		if r.advance(tk, lists) {
			out := make([][]*big.Rat, len(lists))
			for i, list := range lists {
				out[i] = list.found
			}
			return out, true
		}
	}
	return nil, false
}

// MustReconstruct is Reconstruct for images that only finitely many primes can spoil.
func MustReconstruct(primes *Primes, image Image) [][]*big.Rat {
	out, ok := Reconstruct(primes, image)
	if !ok {
		task.Leave(task.Unlucky, "most of the primes that were drawn were unlucky")
	}
	return out
}

// residues holds the images so far. The last prime is kept out of the modulus, to confirm what the others give.
type residues struct {
	fields    []*Field
	images    [][][]uint64
	words     int
	cofactors []uint64 // the product of the modulus's other primes, modulo each
	tree      *productTree
	weights   []uint64 // the cofactors' inverses
}

// extend adds a round of primes, and returns how many of them were unlucky.
func (r *residues) extend(primes *Primes, image Image) (unlucky int) {
	tk := primes.task
	threads := min(tk.Threads(), len(r.fields)+2)
	fields := make([]*Field, threads*(1+len(r.fields)/(8*threads)))
	for i := range fields {
		fields[i] = primes.Next()
	}
	images := make([][][]uint64, len(fields))
	tk.Parallel(len(fields), func(i int) {
		images[i] = image(fields[i])
		fields[i].twiddles.Store(nil)
	})
	before := r.words
	for i, lists := range images {
		if lists == nil {
			unlucky++
			continue
		}
		r.fields, r.images = append(r.fields, fields[i]), append(r.images, lists)
		for _, list := range lists {
			r.words += len(list)
		}
	}
	tk.Reserve(8 * float64(r.words-before)) // for the next round, which is no smaller
	if r.words > maxResidues {
		task.GiveUp("the exact numbers pass the limit of %d GB", maxResidues>>27)
	}
	return unlucky
}

func (r *residues) prepareModulus() {
	fields := r.fields[:len(r.fields)-1]
	for k := len(r.cofactors); k < len(fields); k++ {
		fields[k].task.Poll()
		last, product := fields[k], uint64(1)
		for i, f := range fields[:k] {
			r.cofactors[i] = f.Mul(r.cofactors[i], last.P)
			product = last.Mul(product, f.P)
		}
		r.cofactors = append(r.cofactors, product)
	}
	r.tree, r.weights = newProductTree(fields), make([]uint64, len(fields))
	for i, f := range fields {
		r.weights[i] = f.Inv(r.cofactors[i])
	}
}

// advance lifts what the primes so far allow, and reports whether that is everything.
// While one list is stuck the others wait, since a failed attempt costs a whole Euclidean algorithm.
func (r *residues) advance(tk *task.Task, lists []*liftedList) bool {
	r.prepareModulus()
	var open []*liftedList
	for _, list := range lists {
		if len(list.found) < len(r.images[0][list.index]) {
			open = append(open, list)
		}
	}
	var stuck atomic.Bool
	tk.Parallel(len(open), func(i int) {
		if !stuck.Load() && !open[i].advance(tk, r) {
			stuck.Store(true)
		}
	})
	return !stuck.Load()
}

// liftedList is the start of one list, as far as it is known.
type liftedList struct {
	index       int
	found       []*big.Rat
	denominator *big.Int // of all that is found; the next entry times it is mostly an integer
}

func (l *liftedList) advance(tk *task.Task, r *residues) bool {
	k := len(r.weights)
	check, checkImage := r.fields[k], r.images[k][l.index]
	weights, checkWeight := Padded(r.weights, k), uint64(1)
	scale := func(factor *big.Int) {
		for i, f := range r.fields[:k] {
			weights[i] = f.Mul(weights[i], f.Int(factor))
		}
		checkWeight = check.Mul(checkWeight, check.Int(factor))
	}
	scale(l.denominator)
	var numerators []*big.Int
	flush := func() {
		l.found = append(l.found, Fractions(numerators, l.denominator)...)
		numerators = numerators[:0]
	}
	defer flush()

	var x, quotient big.Int
	modulus, c, scratch := r.tree.modulus, make([]uint64, k), make([]big.Int, scratchSize)
	for j := len(l.found); j < len(checkImage); j++ {
		tk.Poll()
		for i, f := range r.fields[:k] {
			c[i] = f.Mul(r.images[i][l.index][j], weights[i])
		}
		expected := check.Mul(checkImage[j], checkWeight)
		if expected == 0 && IsZero(c) {
			numerators = append(numerators, new(big.Int))
			continue
		}
		r.tree.combine(&x, c, scratch)
		quotient.QuoRem(&x, modulus, &x)
		if n := nearZero(&x, modulus); n != nil && check.Int(n) == expected {
			numerators = append(numerators, n)
			continue
		}
		n, d, ok := fraction(tk, &x, modulus, func(n, d *big.Int) bool {
			return check.Int(n) == check.Mul(check.Int(d), expected)
		})
		if !ok {
			return false
		}
		flush()
		l.denominator = new(big.Int).Mul(l.denominator, d)
		scale(d)
		numerators = append(numerators, n)
	}
	return true
}

// nearZero returns x or x − m, if one is much smaller than m.
func nearZero(x, m *big.Int) *big.Int {
	n := new(big.Int).Set(x)
	if x.BitLen() >= m.BitLen()-1 {
		n.Sub(x, m)
	}
	if m.BitLen()-n.BitLen() <= marginBits {
		return nil
	}
	return n
}
