package decomposition

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestTheLargestComponentsDegreesAddUp(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(7, 8)), task.New(1, 0)
	for range trialtest.Count(20) {
		draw := func() poly.Q { return polytest.Random(rng, 3, 2, 2) }
		generators := []poly.Q{poly.Mul(tk, draw(), poly.Power(tk, draw(), 2)), poly.Mul(tk, draw(), draw())}
		dimension, degree := ideal.Size(tk, 3, ideal.Basis(tk, generators))
		sum := new(big.Int)
		for _, p := range Decompose(tk, domain.Ideal{Domain: domain.Rationals(3), Generators: generators}, false) {
			if p.Dimension == dimension {
				sum.Add(sum, new(big.Int).Mul(p.Degree, big.NewInt(int64(p.Multiplicity))))
			}
		}
		if sum.Cmp(degree) != 0 {
			t.Errorf("%s has the degree %v, and its components %v", polytest.Format("x, y, z", generators), degree, sum)
		}
	}
}

func TestAMissingOrFalseComponentIsContradicted(t *testing.T) {
	tk, q := task.New(1, 0), question{Ideal: domain.Ideal{Domain: domain.Rationals(3), Generators: polytest.Parse("x, y, z", "x*y, x*z")}}
	right := Components(tk, 3, q.Generators)
	for _, wrong := range [][]Component{right[:1], right[1:], slices.Concat(right, Components(tk, 3, polytest.Parse("x, y, z", "y")))} {
		if gaveUp := tk.Try(func() { haveSameZeros(tk, q, "", wrong) }); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("%v gave %v", wrong, gaveUp)
		}
	}
}

func describe(parts []Part) string {
	var lines []string
	for _, p := range parts {
		lines = append(lines, fmt.Sprint(polytest.Format("x, y, z", p.Generators), " *", p.Multiplicity))
	}
	return strings.Join(lines, "; ")
}

func modulo(prime uint64, generators []poly.Q) domain.Ideal {
	residues, _ := poly.Residues(modular.NewField(nil, prime), generators)
	kept := slices.DeleteFunc(poly.Each(residues, poly.WithoutZeros), func(p poly.P) bool { return p.Len() == 0 })
	return domain.Ideal{Domain: domain.Domain{Prime: prime, Unknowns: 3}, Generators: poly.Representatives(prime, kept)}
}

func TestComponentsInCharacteristicTwo(t *testing.T) {
	for input, want := range map[string]string{
		"x^2 + y^2":                 "x + y *2",
		"x^2 + z, y^2 + z":          "x + y, y^2 + z *2",
		"x^2 + x + 1, y^2 + y + 1":  "x + y, y^2 + y + 1 *1; x + y + 1, y^2 + y + 1 *1",
		"x^2 + x*z + z^2, x^2*y, z": "z, x *2",
	} {
		if got := describe(Decompose(task.New(1, 0), modulo(2, polytest.Parse("x, y, z", input)), false)); got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestSingularHasAsManyComponentsOfEachSize(t *testing.T) {
	trialtest.NeedProgram(t, "Singular")
	rng, tk := rand.New(rand.NewPCG(9, 10)), task.New(1, 0)
	script, ours := `LIB "primdec.lib"; option(noredefine); int k;`, []string{}
	for trial := range trialtest.Count(24) {
		draw := func() poly.Q { return polytest.Random(rng, 3, 3, 2) }
		i := domain.Ideal{Domain: domain.Domain{Prime: []uint64{0, 2, 3, 7, 32003, 2}[trial%6], Unknowns: 3}}
		i.Generators = []poly.Q{poly.Mul(tk, draw(), draw()), draw(), poly.Mul(tk, draw(), draw())}[:2+trial%5/4]
		if i.Prime != 0 {
			i = modulo(i.Prime, i.Generators)
		}
		sum := int64(0)
		var parts []Part
		if err := task.Catch(func() { parts = Decompose(tk, i, false) }); err != nil {
			t.Fatalf("%s modulo %d: %v", polytest.Format("x, y, z", i.Generators), i.Prime, err)
		}
		for _, p := range parts {
			sum += (1 + p.Degree.Int64()*p.Degree.Int64()) << (10 * p.Dimension)
		}
		ours = append(ours, fmt.Sprint(sum))
		script += fmt.Sprintf(`
			ring r = %d, (x, y, z), dp; list found = minAssChar(ideal(%s)); bigint total; ideal p;
			for (k = 1; k <= size(found); k++) { p = std(found[k]); if (dim(p) >= 0) { total = total + (1 + mult(p)^2)*bigint(1024)^dim(p); } }
			total; kill total;`, i.Prime, cmp.Or(polytest.Format("x, y, z", i.Generators), "0"))
	}
	command := exec.CommandContext(t.Context(), "Singular", "-q", "--no-warn")
	command.Stdin = strings.NewReader(script + "quit;\n")
	if out, err := command.Output(); err != nil || !slices.Equal(strings.Fields(string(out)), ours) {
		t.Errorf("Singular: %s, %v\nours:     %s", strings.Fields(string(out)), err, ours)
	}
}
