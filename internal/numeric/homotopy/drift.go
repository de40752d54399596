package homotopy

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// drift watches dy/ds settle. It comes to its limit like e^(rate·s), and has remainder left to go.
type drift struct {
	last            []complex128
	speed, step     float64
	rate, remainder float64
}

// stray is how far y has yet to move off the line of its limiting slope.
func (d *drift) stray() float64 { return d.remainder / d.rate }

func (d *drift) observe(tangent []complex128, step float64) {
	speed := 0.0
	if d.remainder = math.Inf(1); d.last != nil {
		change := distance(tangent, d.last)
		speed = change / step
		switch {
		case change < slopeNoise && !(speed < d.speed/2):
			d.rate, d.remainder = max(d.rate, 1/step), change
		case speed < d.speed:
			d.rate = min(8, 2*math.Log(d.speed/speed)/(step+d.step))
			d.remainder = change / math.Expm1(d.rate*step)
		}
	}
	d.last, d.speed, d.step = append(d.last[:0], tangent...), speed, step
}

// nearestFractions returns fractions with a common denominator that are within tolerance of the values, if one is small
// enough to be believed, and otherwise 0. It is the short vector of a lattice, as in Jensen, Leykin and Yu, "Computing
// tropical curves via homotopy continuation", 2.1.
func nearestFractions(tk *task.Task, values []complex128, tolerance float64) (denominator int64, numerators []int64) {
	var fractional []float64 // those that say something new about the denominator
	for _, v := range values {
		if math.Abs(imag(v)) > 2*tolerance || !(math.Abs(real(v)) < 0x1p40) {
			return 0, nil
		}
		part := math.Abs(real(v) - math.Round(real(v)))
		if part > tolerance && !slices.ContainsFunc(fractional, func(x float64) bool { return math.Abs(x-part) < tolerance }) {
			fractional = append(fractional, part)
		}
	}
	denominator = 1
	if len(fractional) > 0 {
		unit := math.Round(256 / tolerance)
		basis := []lattice.Vector{lattice.NewVector(256)}
		for k, part := range fractional {
			basis[0] = append(basis[0], lattice.NewInt(int64(math.Round(part*unit))))
			basis = append(basis, lattice.Unit(1+len(fractional), 1+k).Scale(lattice.NewInt(int64(unit))))
		}
		shortest := lattice.Shorten(tk, basis, nil)[0][0].Big().Int64() / 256
		denominator = max(shortest, -shortest)
	}
	q := float64(denominator)
	for _, v := range values {
		p := math.Round(q * real(v))
		if numerators = append(numerators, int64(p)); math.Abs(q*real(v)-p) > 1.25*q*tolerance || q*tolerance > 0.3 {
			return 0, nil
		}
	}
	return denominator, numerators
}
