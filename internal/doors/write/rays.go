package write

// Curves, knots and families in other programs' formats.

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// rayList returns each ray as a list of its direction and its multiplicity.
func (s *script) rayList(rays []tropos.Ray) (entries []string) {
	for _, r := range rays {
		entries = append(entries, s.listOf([]string{s.listOf(texts(r.Direction)), fmt.Sprint(r.Multiplicity)}))
	}
	return entries
}

func (s *script) curve(a *tropos.CurveAnswer) {
	s.comment("Each ray has its direction in " + strings.Join(curveCoordinates(a), ", ") + ", and its multiplicity.")
	s.assignList("curve rays", s.rayList(a.Rays))
	if a.Degree != nil {
		s.integer("curve degree", *a.Degree)
	}
}

func (s *script) knot(a *tropos.KnotAnswer) {
	if a.Slopes == nil {
		return
	}
	variables := []string{"m", "l", "M", "L"}
	s.begin(tropos.Answer{}, variables...)
	r := s.ringOf(variables, a.Polynomial, a.APolynomial)
	s.declare(r)
	slopes := make([]string, len(a.Slopes))
	for i, slope := range a.Slopes {
		slopes[i] = pick(slope == "inf", s.choose(`"inf"`, "infinity"), slope)
	}
	s.assignList("boundary slopes", slopes)
	s.comment("Each edge has its direction in m, l and its multiplicity, in the " + string(a.Convention) + " convention.")
	s.assignList("polygon edges", s.rayList(a.Edges))
	vectors(s, "polygon vertices", pairs(a.Polygon))
	if a.Polynomial != "" {
		s.assign("poly", s.identifier("image equation"), "", s.elements(r, []string{a.Polynomial}), "")
		s.assign("poly", s.identifier("a polynomial"), "", s.elements(r, []string{a.APolynomial}), "")
	}
	for i, f := range a.Factors {
		s.assign("poly", s.identifier(fmt.Sprint(pick(f.Geometric, "geometric ", ""), "factor ", i+1)), "", s.elements(r, []string{f.Polynomial}), "")
	}
	if a.Volume != nil {
		s.comment(fmt.Sprintf("The hyperbolic volume is %.9f.", *a.Volume))
	}
}

func pairs(list [][2]int64) (rows [][]int64) {
	for _, pair := range list {
		rows = append(rows, pair[:])
	}
	return rows
}

func (s *script) realize(a *tropos.RealizeAnswer) {
	s.begin(a.Answer)
	r := s.ringOf(a.Params, a.Closure...)
	if len(a.Params) == 0 { // neither target has a ring without variables
		r.variables = []string{s.fresh("c")}
	}
	s.declare(r)
	pieces := func(locus []tropos.Piece) (entries []string) {
		for _, piece := range locus {
			entries = append(entries, s.listOf([]string{s.idealOf(r, piece.Equations), s.idealOf(r, piece.NotAllZero)}))
		}
		return entries
	}
	if a.Closure != nil {
		s.ideal("locus closure", r, a.Closure)
		var components []string
		for _, component := range a.Components {
			components = append(components, s.idealOf(r, component))
		}
		s.assignList("locus components", components)
	}
	s.comment("Each piece is the zeros of its first ideal without those of its second.")
	s.assignList("locus pieces", pieces(a.Locus))
	if len(a.Rays) > 0 {
		return
	}
	var curves []string
	for _, kind := range a.Curves {
		curves = append(curves, s.listOf([]string{s.listOf(s.rayList(kind.Rays)), s.listOf(pieces(kind.Locus))}))
	}
	s.comment("Each tropical curve of the family has its rays with their multiplicities, and its pieces.")
	s.assignList("family curves", curves)
}

// sequence displays entries with commas between them.
func (t *tex) sequence(entries []string) {
	pieces := make([]string, len(entries))
	for i, entry := range entries {
		pieces[i] = entry + pick(i == len(entries)-1, ".", `,\ `)
	}
	if len(pieces) == 0 {
		pieces = []string{`\emptyset.`}
	}
	t.display([]row{{pieces: pieces}})
}

// rays writes a multiplicity other than 1 as a factor, with a sign that no one takes for scaling the direction.
func (t *tex) rays(rays []tropos.Ray) {
	entries := make([]string, len(rays))
	for i, r := range rays {
		entries[i] = t.vector(texts(r.Direction))
		if r.Multiplicity != 1 {
			entries[i] += fmt.Sprintf(`^{\times %d}`, r.Multiplicity)
		}
	}
	t.sequence(entries)
}

// monomials sets the unknowns, or the monomials that they are projected by.
func (t *tex) monomials(unknowns []string, project [][]int64) (set []string) {
	for _, row := range project {
		set = append(set, cmp.Or(powerProduct(t, unknowns, row), "1"))
	}
	if project == nil {
		for _, name := range unknowns {
			set = append(set, t.name(name))
		}
	}
	return set
}

func (t *tex) curve(a *tropos.CurveAnswer) {
	set := t.monomials(a.Unknowns, a.Project)
	t.line("The rays%s in $%s$, in the %s convention, are", pick(a.Complete, "", " found"), strings.Join(set, `,\allowbreak `), a.Convention)
	t.rays(a.Rays)
}

func (t *tex) knot(a *tropos.KnotAnswer) {
	if a.Slopes == nil {
		return
	}
	var slopes, vertices []string
	for _, slope := range a.Slopes {
		slopes = append(slopes, pick(slope == "inf", `\infty`, fraction(slope)))
	}
	for _, v := range a.Polygon {
		vertices = append(vertices, t.vector(texts(v[:])))
	}
	t.line("The boundary slopes of %s%s%s are", pick(a.Whole, "", "one triangulation of "), pick(a.Mirror, "the mirror image of ", ""), pick(a.Name == "", "the knot", escape(a.Name)))
	t.sequence(slopes)
	t.line("The Newton polygon in $m, l$ has the vertices")
	t.sequence(vertices)
	if a.Polynomial != "" {
		t.display([]row{{"A(M, L) =", t.terms(a.APolynomial)}})
	}
	for _, f := range a.Factors {
		if len(a.Factors) > 1 {
			t.line("It has the %sfactor", pick(f.Geometric, "geometric ", ""))
			t.display([]row{{"", t.terms(f.Polynomial)}})
		}
	}
	if a.Volume != nil {
		t.line("The hyperbolic volume is $%.9f$.", *a.Volume)
	}
}

func (t *tex) realize(a *tropos.RealizeAnswer) {
	if len(a.Rays) > 0 {
		t.line("In the %s convention, consider the fibres that are curves with %sthe rays", a.Convention, pick(a.Exactly, "exactly ", ""))
		t.rays(a.Rays)
		t.pieces(a.Locus, a.Complete)
	}
	for _, kind := range a.Curves {
		t.line("In the %s convention, consider the fibres whose tropical curve has the rays", a.Convention)
		t.rays(kind.Rays)
		t.pieces(kind.Locus, a.Complete)
		t.text("\n")
	}
	if len(a.Rays)+len(a.Curves) == 0 && a.Complete {
		t.line("No fibre is a curve.")
	}
}

// pieces displays a union of differences of zero sets.
func (t *tex) pieces(locus []tropos.Piece, complete bool) {
	if len(locus) == 0 {
		t.line("%s", pick(complete, "There are none.", "None has been found."))
		return
	}
	zeros := func(before string, polynomials []string) (pieces []string) {
		if len(polynomials) == 0 {
			polynomials = []string{"0"}
		}
		for i, f := range polynomials {
			pieces = append(pieces, t.terms(f)...)
			pieces[len(pieces)-1] += pick(i == len(polynomials)-1, ")", `,\ `)
		}
		pieces[0] = before + "V(" + pieces[0]
		return pieces
	}
	rows := make([]row, len(locus))
	for i, piece := range locus {
		rows[i].pieces = zeros("", piece.Equations)
		if len(piece.NotAllZero) != 1 || piece.NotAllZero[0] != "1" {
			rows[i].pieces = append(rows[i].pieces, zeros(`\setminus `, piece.NotAllZero)...)
		}
	}
	t.line("Their parameters %s", pick(complete, "are the union of", "include"))
	t.display(rows)
}
