package bigcomplex

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/run/task"
)

func TestRootsOfWilkinsonsPolynomial(t *testing.T) {
	p := intpoly.New(1)
	for k := range int64(25) {
		p = p.Mul(intpoly.New(-k-1, 1))
	}
	roots := Roots(task.New(1, 0), p, 200)
	slices.SortFunc(roots, func(z, w Complex) int { return z.Re().Cmp(w.Re()) })
	for k, z := range roots {
		if got := z.Decimals(40); got != [2]string{fmt.Sprint(k + 1), "0"} {
			t.Errorf("root %d is %v", k+1, got)
		}
	}
}

func TestRootsThatNearlyCoincideAreToldApart(t *testing.T) {
	// (10^60·x − 10^60)² + 1 has the roots 1 ± 10^−60·i.
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(120), nil)
	roots := Roots(task.New(1, 0), intpoly.New(1, -2, 1).Scale(scale).Add(intpoly.New(1)), 300)
	if got := roots[0].Sub(roots[1]).Power(2).Decimals(10); got != [2]string{"-4e-120", "0"} {
		t.Errorf("the square of their difference is %v", got)
	}
}

func TestUnitRoot(t *testing.T) {
	if got := UnitRoot(12, 200).Decimals(40); got != [2]string{"0.8660254037844386467637231707529361834714", "0.5"} {
		t.Error(got)
	}
}
