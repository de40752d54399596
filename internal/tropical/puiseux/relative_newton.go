package puiseux

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// towerSeries is a power series over K[z] modulo a prime: one over K for each power of z.
type towerSeries []series.Series

// relativeExpansion is a relative germ modulo a prime, as the simple root w = z + … of a polynomial G.
type relativeExpansion struct {
	*relativeGerm
	ring     series.Ring
	terms    []uint64 // the coefficients of the germ's points
	starts   []uint64 // and of its head
	modulus  []uint64
	equation []series.Series // G
	w        towerSeries
}

// expand returns the root modulo T^n, or nil if the prime is unlucky.
func (g *relativeGerm) expand(tk *task.Task, f *modular.Field, n int) *relativeExpansion {
	var elements []numberfield.Element
	for _, p := range g.points {
		elements = append(elements, p.c)
	}
	for _, t := range g.head {
		elements = append(elements, t.coefficient)
	}
	e, all := g.field.Residues(f, append(elements, g.minimal...)...)
	if e == nil {
		return nil
	}
	words := float64(n) * float64(e.Degree) * float64(max(1, g.minimal.Degree()))
	if tk.Reserve(8 * words * float64(16+len(g.minimal))); words > maxLength {
		task.GiveUp("a series passes the limit of %d coefficients", maxLength)
	}
	x := &relativeExpansion{relativeGerm: g, ring: series.Ring{Extension: e}, terms: all, starts: all[len(g.points)*e.Degree:], modulus: all[len(elements)*e.Degree:]}
	if x.translate(n); g.minimal == nil {
		inverse, ok := e.Inverse(modular.Padded(x.ring.Cut(x.equation[1], 1), e.Degree))
		if !ok {
			return nil
		}
		x.modulus = append(e.Times(modular.Padded(x.ring.Cut(x.equation[0], 1), e.Degree), inverse), e.Scalar(1)...)
	}
	for c := range slices.Chunk(e.NewTower(x.modulus).Root(), e.Degree) {
		x.w = append(x.w, c)
	}
	if !x.refine(n) {
		return nil
	}
	return x
}

// translate computes G modulo T^n.
func (x *relativeExpansion) translate(n int) {
	r, first, lowest := x.ring, x.order, int64(math.MaxInt64)
	if len(x.head) > 0 {
		first = x.head[0].exponent[0]
	}
	for _, p := range x.points {
		lowest = min(lowest, p.j[0]*x.unit+p.i*first)
		x.equation = append(x.equation, make([]series.Series, max(0, int(p.i)+1-len(x.equation)))...)
	}
	loss := int(x.level - lowest)
	put := func(s series.Series, k int64, c []uint64) series.Series {
		if k >= int64(loss+n) {
			return s
		}
		s = modular.Padded(s, max(len(s), int(k+1)*r.Degree))
		copy(r.At(s, int(k)), c)
		return s
	}
	g, head := x.equation, series.Series(nil)
	for i, p := range x.points {
		g[p.i] = put(g[p.i], p.j[0]*x.unit+p.i*first-lowest, r.At(x.terms, i))
	}
	for i, t := range x.head {
		head = put(head, t.exponent[0]-first, r.Scaled(r.At(x.starts, i), r.P-1))
	}
	for i := range g {
		for k := len(g) - 2; k >= i; k-- {
			g[k] = r.Minus(g[k], r.Mul(g[k+1], head, loss+n))
		}
		shift := int(min(int64(i)*(x.order-first), int64(loss+n)))
		g[i] = r.Cut(r.Drop(append(make(series.Series, shift*r.Degree), g[i]...), loss), n)
	}
}

// times returns a·b modulo T^n.
func (x *relativeExpansion) times(a, b towerSeries, n int) towerSeries {
	r, d := x.ring, len(x.w)
	product := make(towerSeries, 2*d-1)
	for i := range product {
		product[i] = make(series.Series, n*r.Degree)
	}
	for i, u := range a {
		for j, v := range b {
			r.AddScaled(product[i+j], r.Mul(u, v, n), 1)
		}
	}
	for i := 2*d - 2; i >= d; i-- {
		top := r.Scaled(r.TrimElements(product[i]), r.P-1)
		for j := range d {
			r.AddMultiple(product[i-d+j], top, r.At(x.modulus, j))
		}
	}
	return product[:d]
}

// refine takes w from its first coefficient to n by Newton's iteration. It fails if the prime is unlucky.
func (x *relativeExpansion) refine(n int) bool {
	if n == 1 {
		return true
	}
	known := (n + 1) / 2
	if !x.refine(known) {
		return false
	}
	r, d, gain := x.ring, len(x.w), n-known
	value, slope, power := x.times(nil, nil, n), x.times(nil, nil, gain), towerSeries{r.Scalar(1)}
	for k, c := range x.equation {
		if k > 0 {
			derivative := r.Scaled(r.Cut(c, gain), uint64(k))
			for i, u := range power {
				r.AddScaled(slope[i], r.Mul(derivative, u, gain), 1)
			}
			power = x.times(power, x.w, n)
		}
		for i, u := range power {
			r.AddScaled(value[i], r.Mul(c, u, n), 1)
		}
	}
	// The step solves a linear system over K, whose columns are the slope times the powers of z.
	rows := make([][]series.Series, d)
	for j := range d {
		if j > 0 {
			slope = x.times(slope, towerSeries{nil, r.Scalar(1)}, gain)
		}
		for i := range rows {
			rows[i] = append(rows[i], slope[i])
		}
	}
	for i, v := range value {
		if !modular.IsZero(r.Cut(v, known)) {
			return false
		}
		rows[i] = append(rows[i], r.Drop(v, known))
	}
	step, _, ok := r.Solve(rows, gain)
	for i := 0; ok && i < d; i++ {
		x.w[i] = append(modular.Padded(x.w[i], known*r.Degree), r.Scaled(step[i], r.P-1)...)
	}
	return ok
}

// coefficient returns that of T^k in w.
func (x *relativeExpansion) coefficient(k int) (c []uint64) {
	for _, s := range x.w {
		c = append(c, x.ring.Coefficient(series.Laurent{Coefficients: s}, int64(k))...)
	}
	return c
}

// isWhole reports whether the known terms solve the equation at a random value of T.
func (x *relativeExpansion) isWhole() bool {
	r, at := x.ring, x.ring.Random()
	tower := r.NewTower(x.modulus)
	var y []uint64
	for _, s := range x.w {
		y = append(y, r.Scaled(r.Value(s, at), signedPower(r.Field, at, x.order))...)
	}
	for i, t := range x.head {
		r.AddScaled(y, r.At(x.starts, i), signedPower(r.Field, at, t.exponent[0]))
	}
	fibre, value := make([]uint64, len(x.equation)*r.Degree), tower.Embed(nil)
	for i, p := range x.points {
		r.AddScaled(r.At(fibre, int(p.i)), r.At(x.terms, i), r.Pow(at, uint64(p.j[0]*x.unit)))
	}
	for i := range slices.Backward(x.equation) {
		value = tower.Times(value, y)
		r.AddScaled(value, r.At(fibre, i), 1)
	}
	return modular.IsZero(value)
}
