package variety

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// The benchmarks race the two sides of each threshold of plan.go:
//
//	go test -run XXX -bench Threshold -cpu 1 ./internal/tropical/variety

// race gives each route ten seconds.
func race(b *testing.B, name string, exact domain.Ideal, routes map[string]func(*task.Task, *piece)) {
	for _, route := range slices.Sorted(maps.Keys(routes)) {
		b.Run(name+"/"+route, func(b *testing.B) {
			for b.Loop() {
				tk := task.New(1, 1)
				ctx, cancel := context.WithTimeout(b.Context(), 10*time.Second)
				err := tk.Run(ctx, func() { routes[route](tk, prepared(tk, exact)) })
				cancel()
				if err != nil {
					b.Skip(err)
				}
			}
		})
	}
}

// valuedSurface draws two sparse equations with powers of t up to a height.
func valuedSurface(unknowns, degree int, height int32) domain.Ideal {
	rng, generators := rand.New(rand.NewPCG(uint64(unknowns), uint64(degree))), make([]poly.Q, 2)
	for i := range generators {
		g := poly.Q{Vars: 1 + unknowns}
		for v := range 1 + unknowns {
			exp := make([]int32, g.Vars)
			exp[v] = int32(1 + (degree-1)*((v+i)%2))
			exp[0] = min(height, rng.Int32N(2*height))
			g.Append(exp, big.NewRat(1+rng.Int64N(9), 1))
		}
		generators[i] = poly.Collect(g)
	}
	return inDomain(true, generators)
}

func BenchmarkThresholdOfFibres(b *testing.B) {
	for _, c := range [][3]int{{4, 2, 1}, {4, 2, 8}, {4, 4, 8}, {5, 3, 1}, {5, 3, 8}, {5, 6, 1}, {6, 3, 1}, {6, 4, 1}, {6, 4, 8}, {7, 4, 1}} {
		tk, exact := task.New(1, 1), valuedSurface(c[0], c[1], int32(c[2]))
		name := fmt.Sprintf("unknowns=%d,degree=%d,height=%d,fibres=2^%.0f", c[0], c[1], c[2], math.Log2(prepared(tk, exact).fibresNeeded(tk)))
		race(b, name, exact, map[string]func(*task.Task, *piece){
			"projections": func(tk *task.Task, p *piece) { byProjections(tk, p) },
			"walk":        func(tk *task.Task, p *piece) { byWalk(tk, p.asPrime(tk)) },
		})
	}
}

func BenchmarkThresholdOfSparseCurves(b *testing.B) {
	for vars := 3; vars <= 8; vars++ {
		generators := make([]poly.Q, vars-1)
		for i := range generators {
			x := func(k int) poly.Q { return poly.Variable(vars, (i+k)%vars) }
			generators[i] = poly.Sum(x(0).Shift(x(1).Exps), x(2), poly.Constant(vars, big.NewRat(int64(i+2), 1)))
		}
		race(b, fmt.Sprint("variables=", vars), inDomain(false, generators), map[string]func(*task.Task, *piece){
			"curve engine": func(tk *task.Task, p *piece) { byCurveEngine(tk, p) },
			"saturation":   func(tk *task.Task, p *piece) { byRays(tk, p.asPrime(tk)) },
		})
	}
}

func BenchmarkThresholdOfDegenerating(b *testing.B) {
	for n := 4; n <= 7; n++ {
		var names, relations []string
		for _, s := range subsets(task.New(1, 0), poly.Variables(0, n), 2) {
			names = append(names, fmt.Sprintf("p%d%d", s[0], s[1]))
		}
		for _, s := range subsets(task.New(1, 0), poly.Variables(0, n), 4) {
			relations = append(relations, fmt.Sprintf("p%[1]d%[2]d*p%[3]d%[4]d - p%[1]d%[3]d*p%[2]d%[4]d + p%[1]d%[4]d*p%[2]d%[3]d", s[0], s[1], s[2], s[3]))
		}
		race(b, fmt.Sprint("variables=", len(names)), parse(strings.Join(names, ", "), strings.Join(relations, ",")), map[string]func(*task.Task, *piece){
			"toric cone": func(_ *task.Task, p *piece) { degenerate(p.ideal) },
			"saturation": func(tk *task.Task, p *piece) {
				s, basis := p.ideal.Saturated().Image(0)
				decomposition.IsPrimeModulo(tk, s.Field, p.ideal.Vars, basis)
			},
		})
	}
}
