package knot

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Structure is the complete hyperbolic structure, in double precision.
type Structure struct {
	// Volume has nine decimals, which are the same on all machines.
	Volume float64
	cusp   complex128 // d log l / d log m
}

func (g *Gluing) structure(tk *task.Task) *Structure {
	shapes, ok := g.completeShapes(tk)
	if !ok {
		return nil
	}
	volume := 0.0
	for _, z := range shapes {
		volume += lobachevsky(cmplx.Phase(z)) + lobachevsky(cmplx.Phase(1/(1-z))) + lobachevsky(cmplx.Phase(1-1/z))
	}
	// The tangent of the curve along which log m grows at the rate 1.
	var jacobian []float64
	for _, p := range append(slices.Clip(g.Edges), g.Meridian) {
		_, gradient := p.logarithm(shapes)
		jacobian = appendRealPart(appendRealPart(jacobian, gradient, 1), gradient, -1i)
	}
	n, rates, tangent := len(shapes), mat.NewVecDense(2*len(shapes)+2, nil), new(mat.VecDense)
	rates.SetVec(2*n, 1)
	if tangent.SolveVec(mat.NewDense(2*n+2, 2*n, jacobian), rates) != nil {
		return nil
	}
	s := &Structure{Volume: math.Round(volume*1e9) / 1e9}
	_, gradient := g.Longitude.logarithm(shapes)
	for i, c := range gradient {
		s.cusp += c * complex(tangent.AtVec(2*i), tangent.AtVec(2*i+1))
	}
	return s
}

// lobachevsky sums the series in Milnor, "Hyperbolic geometry: the first 150 years", for an angle between 0 and π.
func lobachevsky(angle float64) float64 {
	if angle > math.Pi/2 {
		return -lobachevsky(math.Pi - angle)
	}
	sum := 1 - math.Log(2*angle)
	for k := 1.0; k <= 24; k++ {
		sum += mathext.Zeta(2*k, 1) / (k * (2*k + 1)) * math.Pow(angle/math.Pi, 2*k)
	}
	return angle * sum
}

// tangentTo reports whether a factor passes through the point (M, L) of two signs in the direction of the cusp's shape:
// whether that is a root of its lowest terms in log M and log L there.
func (s *Structure) tangentTo(f poly.Q, signs [2]int64) bool {
	f = substitute(f, signs, same)
	for order := int64(0); ; order++ {
		value, size := complex(0, 0), 0.0
		for b := range order + 1 {
			moment := new(big.Int)
			for k, c := range f.Coefs {
				m, l := big.NewInt(int64(f.Exp(k)[0])), big.NewInt(int64(f.Exp(k)[1]))
				moment.Add(moment, m.Mul(m.Mul(m.Exp(m, big.NewInt(order-b), nil), l.Exp(l, big.NewInt(b), nil)), c.Num()))
			}
			x, _ := moment.Mul(moment, new(big.Int).Binomial(order, b)).Float64()
			term := complex(x, 0) * cmplx.Pow(s.cusp, complex(float64(b), 0))
			value, size = value+term, size+cmplx.Abs(term)
		}
		if size > 0 {
			return cmplx.Abs(value) < 1e-9*size
		}
	}
}
