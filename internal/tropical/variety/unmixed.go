package variety

// In characteristic p an ideal is not factored. It is walked if it is seen to be prime, and otherwise taken apart into
// ideals of one dimension each, whose projections need no primes and count inseparable points like any others.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/torus"
)

func byUnmixedParts(tk *task.Task, p *piece) *polyhedra.Fan {
	c := p.computation
	all := &piece{computation: c, ideal: c.saturated(tk), kind: saturated, multiplicity: 1}
	if all.needsNoPrimes(tk) {
		return c.union(tk, []*piece{all})
	}
	c.findSymmetries(tk)
	if c.isPrime || !all.fixesBase() && isSeenPrime(all.ideal) {
		return c.union(tk, []*piece{all})
	}
	var parts []*piece
	for _, basis := range unmixedParts(all.ideal, min(len(all.ideal.Polys()), len(p.ideal.Polys()))) {
		part := &piece{computation: c, ideal: basis, kind: component, multiplicity: 1}
		if part.fixesBase() {
			continue
		}
		if !part.needsNoPrimes(tk) && !isSeenPrime(basis) {
			part.kind = generators
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 && parts[0].kind == component && groebner.SameMonomials(parts[0].ideal.Polys(), all.ideal.Polys()) {
		parts[0].kind = saturated
	}
	return c.union(tk, parts)
}

// isSeenPrime takes a saturated basis. False says nothing.
func isSeenPrime(basis torus.Ideal) bool {
	s, polys := basis.Image(0)
	if basis.IsLinear() || decomposition.IsPrimeModulo(basis.Task(), s.Field, basis.Vars, polys) {
		return true
	}
	_, isPrime := degenerate(basis)
	return isPrime
}

// unmixedParts takes a saturated basis. By Krull's theorem no component's codimension passes the number of generators.
func unmixedParts(rest torus.Ideal, generators int) (parts []torus.Ideal) {
	dimension, degree := rest.Size()
	if dimension == rest.Vars-generators {
		return []torus.Ideal{rest}
	}
	for dimension >= max(0, rest.Vars-generators) {
		part := rest.Apply(ideal.Unmixed)
		parts = append(parts, part)
		if _, own := part.Size(); own.Cmp(degree) == 0 && slices.EqualFunc(part.Polys(), rest.Polys(), poly.EqualModulo) {
			break
		}
		rest = rest.Apply(func(s *groebner.Session, basis []poly.P) []poly.P { return ideal.Outside(s, basis, part.Polys()) })
		dimension, degree = rest.Size()
	}
	return parts
}

// byConstantProjections takes an ideal with the trivial valuation for one over K(t), whose variety is the same fan.
func byConstantProjections(tk *task.Task, p *piece) *polyhedra.Fan {
	wider, n := p.uniformised(), p.ideal.Vars
	wider.found = new(cells.Found)
	valued := &piece{computation: wider, ideal: afterBase(p.ideal), index: p.index, multiplicity: 1}
	directions := func(tk *task.Task, f *polyhedra.Fan) *polyhedra.Fan {
		drop := func(vectors []vector) (rest []vector) {
			for _, v := range vectors {
				if v[0].Sign() == 0 {
					rest = append(rest, v[1:])
				}
			}
			return rest
		}
		pieces := f.Pieces(tk)
		for i, c := range pieces {
			pieces[i].Cone = polyhedra.FromGenerators(tk, n, drop(c.Rays), drop(c.Lines))
		}
		return polyhedra.Assemble(n, false, pieces)
	}
	p.offer(func(tk *task.Task, most int) *polyhedra.Fan {
		if f := wider.found.Changed(func(f *polyhedra.Fan) *polyhedra.Fan { return f })(tk, most); f != nil {
			return directions(tk, f)
		}
		return &polyhedra.Fan{Ambient: n}
	})
	return directions(tk, byProjections(tk, valued))
}
