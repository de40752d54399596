package field

// Roots of polynomials, each in a field with one generator over the ground field. Over a finite field the polynomial is
// factored first, as in Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields". In
// characteristic 0 one element generates all the fields at once, and its minimal polynomial is factored over the ground
// field, as in Trager, "Algebraic factoring and rational function integration".

import (
	"math/big"
	"slices"
)

// Root is a root of a polynomial in the field that it generates over the polynomial's own.
type Root[S any] struct {
	Field Field[S]
	Value []S
	// generator is the image of the smaller field's, or nil if its elements need no change.
	generator []S
}

// Embed returns an element of the smaller field as one of the larger.
func (r Root[S]) Embed(x []S) []S {
	if r.generator == nil || len(x) < 2 {
		return x
	}
	return r.Field.At(x, r.generator)
}

// EmbedAll is Embed for a list.
func (r Root[S]) EmbedAll(f [][]S) [][]S {
	out := make([][]S, len(f))
	for i, c := range f {
		out[i] = r.Embed(c)
	}
	return out
}

// Roots returns one root of each irreducible factor of f, in an order that depends on f alone.
func (k Field[S]) Roots(f [][]S) (roots []Root[S]) {
	if len(f) == 2 || k.Degree() == 1 || k.Ground.Characteristic() != 0 {
		for _, factor := range k.Factors(f) {
			roots = append(roots, k.Adjoin(factor))
		}
		return roots
	}
	f = k.Monic(f)
	if f = k.Quo(f, k.GCD(f, k.Derivative(f))); len(f) == 2 {
		return []Root[S]{k.Adjoin(f)}
	}
	minimal, generator, value := k.primitive(f)
	for _, factor := range k.Ground.Factors(minimal) {
		larger := Field[S]{k.Ground, factor}
		roots = append(roots, Root[S]{larger, larger.Element(value), larger.Element(generator)})
	}
	return roots
}

// Adjoin returns a root of a monic irreducible polynomial.
func (k Field[S]) Adjoin(f [][]S) Root[S] {
	switch {
	case len(f) == 2:
		return Root[S]{Field: k, Value: k.Neg(f[0])}
	case k.Degree() == 1:
		larger := Field[S]{k.Ground, k.packed(f, 1)}
		return Root[S]{Field: larger, Value: larger.Generator()}
	}
	minimal, generator, value := k.primitive(f)
	return Root[S]{Field[S]{k.Ground, minimal}, value, generator}
}

// primitive finds one generator of k[z]/(f) over the ground field. It returns its minimal polynomial, and the
// polynomials in it that are k's generator and z.
func (k Field[S]) primitive(f [][]S) (minimal, generator, value []S) {
	d := k.Degree()
	for attempt := uint64(0); ; attempt++ {
		candidate, last := [][]S{k.numbered(attempt), k.Int(1)}, [][]S{k.Int(1)}
		minimal, span := krylov(k.Ground, k.Int(1), func([]S) []S {
			last = k.Rem(k.Product(last, candidate), f)
			return k.packed(last, d)
		})
		if len(minimal)-1 == d*(len(f)-1) {
			return minimal, span.Coordinates(k.Generator()), span.Coordinates(k.packed([][]S{nil, k.Int(1)}, d))
		}
	}
}

// numbered returns n times the generator, or in characteristic p the multiple of it that has the digits of n.
func (k Field[S]) numbered(n uint64) []S {
	digits := []S{k.Ground.Int(0)}
	for p := k.Ground.Characteristic(); p != 0 && n >= p; n /= p {
		digits = append(digits, k.Ground.Int(int64(n%p)))
	}
	return k.Element(append(digits, k.Ground.Int(int64(n))))
}

// Factors returns the distinct monic irreducible factors of f, by ascending degree. Unless f is linear, the field must
// be finite or the ground field.
func (k Field[S]) Factors(f [][]S) (factors [][][]S) {
	switch {
	case len(f) == 2:
		return [][][]S{k.Monic(f)}
	case k.Degree() == 1:
		for _, factor := range k.Ground.Factors(k.packed(f, 1)) {
			factors = append(factors, k.Poly(factor))
		}
	default:
		for _, part := range k.Squarefree(f) {
			factors = append(factors, k.splitDegrees(part)...)
		}
	}
	slices.SortFunc(factors, func(f, g [][]S) int {
		if len(f) != len(g) {
			return len(f) - len(g)
		}
		return slices.CompareFunc(f, g, k.Compare)
	})
	return factors
}

func (k Field[S]) powerModulo(f [][]S, n *big.Int, m [][]S) [][]S {
	return power(func(a, b [][]S) [][]S { return k.Rem(k.Product(a, b), m) }, [][]S{k.Int(1)}, f, n)
}

// splitDegrees factors a monic squarefree polynomial over a finite field.
func (k Field[S]) splitDegrees(f [][]S) (factors [][][]S) {
	for degree, frobenius := 1, [][]S{nil, k.Int(1)}; 2*degree < len(f); degree++ {
		frobenius = k.powerModulo(frobenius, k.size(k.Degree()), f)
		if part := k.GCD(f, k.Sum(frobenius, [][]S{nil, k.Int(-1)})); len(part) > 1 {
			factors, f = append(factors, k.splitEqualDegree(part, degree)...), k.Quo(f, part)
		}
	}
	if len(f) > 1 {
		factors = append(factors, f)
	}
	return factors
}

// splitEqualDegree factors a product of irreducibles of one degree.
func (k Field[S]) splitEqualDegree(f [][]S, degree int) [][][]S {
	for len(f)-1 > degree {
		element := make([][]S, len(f)-1)
		for i := range element {
			for range k.Degree() {
				element[i] = append(element[i], k.Ground.Int(int64(k.Ground.Task().Random()>>1)))
			}
			element[i] = k.Element(element[i])
		}
		if part := k.GCD(f, k.zeroAtHalf(TrimPoly(element), f, degree*k.Degree())); len(part) > 1 && len(part) < len(f) {
			return append(k.splitEqualDegree(part, degree), k.splitEqualDegree(k.Quo(f, part), degree)...)
		}
	}
	return [][][]S{f}
}

// zeroAtHalf takes a random function on the roots of f, with values in the field of a degree, and returns one that
// vanishes at about half of them: where it is a square or, in characteristic 2, has the trace 0.
func (k Field[S]) zeroAtHalf(element, f [][]S, degree int) [][]S {
	if k.Ground.Characteristic() != 2 {
		return k.Sum(k.powerModulo(element, new(big.Int).Rsh(k.size(degree), 1), f), [][]S{k.Int(-1)})
	}
	trace := element
	for range degree - 1 {
		element = k.Rem(k.Product(element, element), f)
		trace = k.Sum(trace, element)
	}
	return trace
}
