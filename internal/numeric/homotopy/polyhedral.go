package homotopy

// Huber and Sturmfels, "A polyhedral method for solving sparse polynomial systems". G has the target F's monomials and
// random phases. The first leg follows F + G, with a high power of t on each term of G, from the binomial systems at
// t = ∞ to t = 1; the second follows F + t·G to 0. With a constant in each equation of G, the paths reach the isolated
// solutions outside the torus too: Li and Wang, "The BKK root count in C^n".

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxPaths bounds the paths of one homotopy.
const MaxPaths = 100_000_000

// Polyhedral is a homotopy to a square system in which each isolated solution draws as many paths as its multiplicity.
type Polyhedral struct {
	// Paths is the mixed volume.
	Paths int

	tk            *task.Task
	subdivision   *mixedcell.Subdivision
	ends          []int // the number of paths up to and including each cell
	start         [][]Term
	logarithms    [][]complex128 // of start's coefficients
	first, second *Homotopy
}

// RandomPhase returns a random point of the unit circle.
func RandomPhase(rng *rand.Rand) complex128 { return cmplx.Rect(1, 2*math.Pi*rng.Float64()) }

// NewPolyhedral prepares the paths to the solutions in the torus or, if it is affine, to all.
func NewPolyhedral(tk *task.Task, equations []poly.Q, affine bool, rng *rand.Rand) *Polyhedral {
	n := len(equations)
	p := &Polyhedral{tk: tk, start: make([][]Term, n), logarithms: make([][]complex128, n)}
	supports := make([][][]int32, n)
	scales := Equilibrate(n, equations)
	for i, f := range equations {
		// G keeps F's sizes, so that t = 1 is where F takes over however it is scaled.
		p.start[i] = Terms(f, 1, 0)
		if affine && f.Select(func(exp []int32) bool { return poly.Total(exp) == 0 }).Len() == 0 {
			p.start[i] = append(p.start[i], Term{Coefficient: PowerOfTwo(scales.Equations[i]), Exp: make([]int32, n)})
		}
		for j := range p.start[i] {
			t := &p.start[i][j]
			t.Phase = RandomPhase(rng) * complex(0.75+rng.Float64()/2, 0)
			supports[i] = append(supports[i], t.Exp)
			p.logarithms[i] = append(p.logarithms[i], multifloat.Log(multifloat.Rat(multifloat.Quad{}, t.Coefficient))+cmplx.Log(t.Phase))
		}
	}
	if p.subdivision = mixedcell.Subdivide(tk, supports, rng); p.subdivision.Volume > MaxPaths {
		task.GiveUp("the homotopy has %d paths or more, past the limit of %d", p.subdivision.Volume, MaxPaths)
	}
	for _, c := range p.subdivision.Cells {
		p.Paths += int(c.Volume)
		p.ends = append(p.ends, p.Paths)
	}
	var first, second [][]Term
	for i, f := range equations {
		linear := slices.Clone(p.start[i])
		for j := range linear {
			linear[j].Power, p.start[i][j].Power = 1, 2*mixedcell.LiftRange-p.subdivision.Lifts[i][j]
		}
		first, second = append(first, append(Terms(f, 1, 0), p.start[i]...)), append(second, append(Terms(f, 1, 0), linear...))
	}
	p.first, p.second = New(n, first), New(n, second)
	return p
}

// PowerOfTwo returns 2^k.
func PowerOfTwo(k int) *big.Rat { return poly.RatPower(big.NewRat(2, 1), int64(k)) }

// origin returns a point so far out on a path that it solves the binomials of its cell.
func (p *Polyhedral) origin(path, caution int) Point {
	c := sort.SearchInts(p.ends, path+1)
	cell := p.subdivision.Cells[c]
	binomials := p.subdivision.Binomials(cell)
	ratios, powers := make([]complex128, len(cell.Pairs)), make([]complex128, len(cell.Pairs))
	for i, pair := range cell.Pairs {
		ratios[i] = p.logarithms[i][pair[0]] - p.logarithms[i][pair[1]] + complex(0, math.Pi)
		powers[i] = complex(float64(p.start[i][pair[0]].Power-p.start[i][pair[1]].Power), 0)
	}
	y, slope := binomials.Solve(ratios), binomials.Solve(powers)
	binomials.Turn(y, int64(p.ends[c]-1-path))
	margin := 5 + float64(3*caution) + math.Log(float64(p.first.terms)*p.first.degree)
	s := margin / mixedcell.LiftRange
	for i, row := range p.start {
		line := func(j int) (size, growth float64) {
			size, growth = real(p.logarithms[i][j]), float64(row[j].Power)
			for k, e := range row[j].Exp {
				size, growth = size+float64(e)*real(y[k]), growth+float64(e)*real(slope[k])
			}
			return size, growth
		}
		top, topGrowth := line(int(cell.Pairs[i][0]))
		for j := range row {
			if size, growth := line(j); !slices.Contains(cell.Pairs[i][:], int32(j)) {
				s = max(s, (size-top+margin)/max(topGrowth-growth, 1))
			}
		}
	}
	for k := range y {
		y[k] += slope[k] * complex(s, 0)
	}
	return Point{Log: append(y, complex(s, 0))}
}

// Follow hands each of count paths, near the end of its second leg, to finish, or nil if it is lost before.
// path gives their numbers, which are below Paths.
func (p *Polyhedral) Follow(count int, path func(i int) int, care Care, finish func(t *Tracker, path int)) {
	block := 512 * p.tk.Threads()
	for first := 0; first < count; first += block {
		points := make([]*Point, min(block, count-first))
		p.first.Each(p.tk, len(points), func(t *Tracker, i int) {
			// Rounding is worst far out, where a little more precision costs little.
			origin := p.origin(path(first+i), care.Caution)
			if t.Start(origin, real(origin.Log[p.first.n])/4, 15, Care{Caution: care.Caution}) && t.MoveTo(0, 0) {
				points[i] = new(t.Point())
			}
		})
		p.second.Each(p.tk, len(points), func(t *Tracker, i int) {
			if points[i] == nil || !t.Start(*points[i], 0.1, 10, care) || !t.MoveTo(Checkpoint, FingerprintAccuracy) {
				t = nil
			}
			finish(t, path(first+i))
		})
	}
}
