package construct

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/trialtest"
)

// residues is the field with 2^31 − 1 elements.
type residues struct{}

const prime = 1<<31 - 1

func (residues) Whole(n int) int       { return (n + prime) % prime }
func (residues) IsZero(x int) bool     { return x == 0 }
func (residues) Negate(x int) int      { return (prime - x) % prime }
func (residues) Multiply(x, y int) int { return int(int64(x) * int64(y) % prime) }
func (residues) Spend(float64)         {}

func (residues) Sum(terms []int) (sum int) {
	for _, x := range terms {
		sum = int((int64(sum) + int64(x)) % prime)
	}
	return sum
}

var field Ring[int] = residues{}

func random(rng *rand.Rand, rows, columns int, density float64) Matrix[int] {
	return Tabulate(rows, columns, func(int, int) int {
		if rng.Float64() > density {
			return 0
		}
		return rng.IntN(prime)
	})
}

// cofactors expands along the first row, and remembers nothing.
func cofactors(m Matrix[int], rows, columns []int) int {
	if len(rows) == 0 {
		return 1
	}
	var terms []int
	for place, j := range columns {
		terms = append(terms, signed(field, field.Multiply(m.At(rows[0], j), cofactors(m, rows[1:], without(columns, place))), place))
	}
	return field.Sum(terms)
}

func TestMinorsAgreeWithCofactors(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range trialtest.Count(200) {
		m, k := random(rng, 1+rng.IntN(6), 1+rng.IntN(6), 0.2+rng.Float64()), rng.IntN(7)
		var want []int
		for rows := range Subsets(m.Rows, k) {
			for columns := range Subsets(m.Columns, k) {
				want = append(want, cofactors(m, rows, columns))
			}
		}
		if got := Minors(field, m, k); !slices.Equal(got, want) {
			t.Fatalf("size %d of %v: got %v, want %v", k, m, got, want)
		}
		if m.Rows == m.Columns && berkowitz(field, m) != Determinant(field, m) {
			t.Fatalf("the two determinants of %v differ", m)
		}
	}
}

func TestAPfaffianSquaredIsTheDeterminant(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{2, 4, 6, 8, 16} { // the last is past Laplace's expansion
		a := random(rng, n, n, 0.8)
		m := Tabulate(n, n, func(i, j int) int { return field.Sum([]int{a.At(i, j), field.Negate(a.At(j, i))}) })
		if p := Pfaffians(field, m, n)[0]; p == 0 || field.Multiply(p, p) != Determinant(field, m) {
			t.Errorf("size %d: the Pfaffian is %d", n, p)
		}
	}
}

func TestTheMinorsOfAFlagSatisfyPlueckersRelations(t *testing.T) {
	const n = 6
	m := random(rand.New(rand.NewPCG(3, 3)), n, n, 1)
	minor := func(columns []int) int { return cofactors(m, []int{0, 1, 2, 3, 4}[:len(columns)], columns) }
	for k := 1; k < n; k++ {
		for l := k; l < n; l++ {
			if relations := Pluecker(field, n, k, l, false, minor); slices.ContainsFunc(relations, func(x int) bool { return x != 0 }) {
				t.Errorf("%d-planes in %d-planes: %v", k, l, relations)
			}
		}
	}
	// One for each common index and four others.
	if got := len(Pluecker(field, n, 3, 3, true, minor)); got != 6*5 {
		t.Errorf("%d relations have three terms", got)
	}
}
