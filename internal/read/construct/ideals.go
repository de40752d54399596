package construct

import "slices"

// Pluecker returns the relations between the coordinates of a k-plane and of an l-plane that holds it, in n-space:
// for each I of k − 1 and J of l + 1 indices, the alternating sum of p(I + j)·p(J − j). See Miller and Sturmfels,
// "Combinatorial Commutative Algebra", chapter 14. If short is set, only those with three terms are kept.
func Pluecker[V any](r Ring[V], n, k, l int, short bool, coordinate func(subset []int) V) (relations []V) {
	r.Spend(Binomial(n, k-1) * Binomial(n, l+1) * (1 + float64(l)/2))
	for small := range Subsets(n, k-1) {
		for large := range Subsets(n, l+1) {
			own := slices.DeleteFunc(slices.Clone(large), func(j int) bool { return slices.Contains(small, j) })
			if len(own) < 3 || short && len(own) > 3 || k == l && len(own) == 3 && isRepeated(small, large, own[0]) {
				continue
			}
			var terms []V
			for place, j := range large {
				if larger, swaps, ok := with(small, j); ok {
					terms = append(terms, signed(r, r.Multiply(coordinate(larger), coordinate(without(large, place))), place+swaps))
				}
			}
			relations = append(relations, r.Sum(terms))
		}
	}
	return relations
}

// isRepeated picks one of the four pairs that give the same relation with three terms.
func isRepeated(small, large []int, firstOwn int) bool {
	return slices.ContainsFunc(small, func(i int) bool { return i > firstOwn && !slices.Contains(large, i) })
}

// Cyclic returns the equations of the cyclic n-roots.
func Cyclic[V any](r Ring[V], x []V) (equations []V) {
	n := len(x)
	r.Spend(float64(n) * float64(n))
	products := slices.Clone(x)
	for length := 1; length < n; length++ {
		equations = append(equations, r.Sum(products))
		for start := range products {
			products[start] = r.Multiply(products[start], x[(start+length)%n])
		}
	}
	return append(equations, r.Sum([]V{products[0], r.Whole(-1)}))
}

// Katsura returns his equations in x_0 to x_n, where x_(−i) is x_i.
func Katsura[V any](r Ring[V], x []V) []V {
	n := len(x) - 1
	r.Spend(2 * float64(n) * float64(n))
	at := func(i int) V { return x[max(i, -i)] }
	linear := []V{r.Whole(-1)}
	for i := -n; i <= n; i++ {
		linear = append(linear, at(i))
	}
	equations := []V{r.Sum(linear)}
	for m := range n {
		products := dot(r, 2*n+1-m, func(k int) (V, V) { return at(n - k), at(m - n + k) })
		equations = append(equations, r.Sum([]V{products, r.Negate(x[m])}))
	}
	return equations
}

// Monomials returns all products of so many of the x, of which there is at least one.
func Monomials[V any](r Ring[V], x []V, degree int) []V {
	r.Spend(float64(degree) + Binomial(len(x)+degree, degree))
	products, last := []V{r.Whole(1)}, []int{0}
	for range degree {
		var longer []V
		var ends []int
		for i, product := range products {
			for j := last[i]; j < len(x); j++ {
				longer, ends = append(longer, r.Multiply(product, x[j])), append(ends, j)
			}
		}
		products, last = longer, ends
	}
	return products
}
