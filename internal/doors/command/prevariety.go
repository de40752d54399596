package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() {
	register("prevariety", prevariety)
	register("intersect", intersect)
	register("mixed-volume", mixedVolume)
}

func prevariety() *Command {
	var o tropos.VarietyOptions
	return declare(system, &o, tropos.Prevariety, &write.Prevariety, Command{
		Short: "Intersect the tropical hypersurfaces of the polynomials",
		Long: `Intersect the tropical hypersurfaces of the polynomials as they are written. The result holds the
tropical variety, and needs no Gröbner basis. Its cells have no multiplicities.`,
		Example: `  tropos prevariety -e 'x + y + z + 1' -e 'x + y + 2*z'
  tropos prevariety -e 'x + y + t' -e 'x + y + 1' --format gfan`,
		Label:   "the tropical prevariety",
		Usual:   []string{"convention"},
		Picture: tropical,
		Shared:  true,
		Options: []Option{prime(&o.Prime), valuation(&o.Valuation), symmetry(&o.Symmetry), cells(&o.Cells), checkpoint(&o.Checkpoint)},
	})
}

func intersect() *Command {
	var o tropos.IntersectOptions
	return declare(system, &o, tropos.Intersect, &write.Intersect, Command{
		Short: "Compute a stable intersection with its multiplicities",
		Long: `Compute the stable intersection of the polynomials' tropical hypersurfaces or, with --with, that of the
tropical varieties of the input and of each file. The input and those files may also be complexes, as
Tropos's JSON or Gfan's fan file.`,
		Example: `  tropos intersect -e 'x + y + 1' -e 't^2*x^2 + t*x*y + t^2*y^2 + x + y + t'
  tropos intersect -e 'x + y + z + 1' -e 'x + y + z + 1'`,
		Label:   "the stable intersection",
		Usual:   []string{"with", "convention"},
		Picture: tropical,
		Options: []Option{
			{Name: "with", Value: Files(&o.With), Label: "Intersect with", Hint: "more equations, or a complex", Help: "intersect with the variety of the polynomials in `FILE`, or with its complex; may be repeated"},
			prime(&o.Prime), valuation(&o.Valuation), symmetry(&o.Symmetry), cells(&o.Cells),
		},
	})
}

func mixedVolume() *Command {
	var o tropos.MixedVolumeOptions
	return declare(system, &o, tropos.MixedVolume, &write.MixedVolume, Command{
		Short: "Compute the mixed volume of a square system",
		Long: `Compute the mixed volume of the Newton polytopes of as many polynomials as there are unknowns:
the number of solutions without a zero coordinate, for general coefficients.`,
		Example: `  tropos mixed-volume -e 'x^3*y + x + 1' -e 'x*y^2 + y - 2'`,
		Label:   "the mixed volume",
	})
}
