package torus

// In characteristic p there is one prime, and it may have too few elements for a random choice. So all such choices
// are left to pencils, which make them in an extension, and the two images of an ideal differ only in these draws.

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// SecondDraw is what SecondPrime is in characteristic p.
const SecondDraw = "second draw"

// Repetition names the check that work on an ideal of the domain makes.
func Repetition(d domain.Domain) string {
	if d.Prime != 0 {
		return SecondDraw
	}
	return SecondPrime
}

// IsModular reports whether the ideal's prime is the characteristic of its own field.
func (t Ideal) IsModular() bool { return t.primes[0].reduction.IsCharacteristic }

// persist makes random choices that the images must agree on. In characteristic p that fails more often, and other
// draws are all that a new start could change. So they are made here, and the attempt is told to renew its own.
func (t Ideal) persist(on string, attempt func(renew bool) (agreed bool)) {
	if !t.IsModular() {
		Agree(attempt(false), on)
		return
	}
	tk, draws := t.Task(), 0
	domain.Lucky(tk, on, func() (_ struct{}, agreed bool) {
		draws++
		if gaveUp := tk.Try(func() { agreed = attempt(draws > 1) }); gaveUp != nil && gaveUp.Outcome != task.Unlucky {
			task.Fail(gaveUp)
		}
		return struct{}{}, agreed
	})
}

// missesValues reports whether the quotient of two monomials misses a general value on the zeros.
func (t Ideal) missesValues(a, b []int32) bool {
	wider := t.Rewrite(t.Vars+1, func(p poly.P) poly.P { return p.Resize(t.Vars + 1) })
	for k, image := range wider.images {
		wider.images[k] = append(image, poly.P{Vars: t.Vars + 1, Exps: slices.Concat(a, []int32{0}, b, []int32{1}), Coefs: []uint32{1, 1}})
	}
	return wider.Over([]int{t.Vars}).Dimension < 0
}
