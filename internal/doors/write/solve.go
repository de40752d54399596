package write

import (
	"fmt"

	"github.com/tropos/tropos"
)

func init() { register("text", (*printer).solve) }

func (p *printer) solve(a *tropos.SolveAnswer) {
	verdict := "complete by the " + a.Evidence
	if p.incomplete(a.Answer) {
		verdict = "so far"
	}
	var total, reals, certified int64
	for _, s := range a.Solutions {
		if total += s.Multiplicity; s.Real {
			reals++
		}
		if s.Certified {
			certified++
		}
	}
	p.text(count(int64(len(a.Solutions)), "isolated solution", "isolated solutions"))
	if a.Torus {
		p.text(" on the torus")
	}
	if total > int64(len(a.Solutions)) {
		p.text(fmt.Sprintf(", %d with multiplicity", total))
	}
	if total > 0 {
		p.text(fmt.Sprintf(", %d real, %d certified", reals, certified))
	}
	if p.line(", %s", verdict); a.PositiveDimensional {
		p.line("There are also components of positive dimension, whose points are not listed.")
	}
	for i, s := range a.Solutions {
		p.text(fmt.Sprintf("\nsolution %d", i+1))
		switch {
		case s.Multiplicity > 1:
			p.text(fmt.Sprintf(", multiplicity %d", s.Multiplicity))
		case !s.Certified:
			p.text(", not certified")
		}
		p.text("\n")
		for k, z := range s.Point {
			p.text("  ", a.Unknowns[k], " = ", complexNumber([2]string{z[0].String(), z[1].String()}), "\n")
		}
	}
}
