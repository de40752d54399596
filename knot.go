package tropos

import (
	"context"
	"hash/fnv"
	"io"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/knot"
)

// Triangulation is a knot, or an orientable manifold with one cusp, as a diagram, a triangulation or gluing equations.
// It does not change, and may be used by several calls at once.
type Triangulation struct{ input *knot.Input }

// ParseTriangulation reads a SnapPea triangulation file, what SnapPy prints for gluing_equations('rect'), a name, an
// isomorphism signature, or a code such as DT:[4,6,2], PD:[[1,5,2,4],…], braid:[1,1,1] or T(3,5).
func ParseTriangulation(ctx context.Context, r io.Reader) (*Triangulation, error) {
	t := new(Triangulation)
	if err := task.New(1, 0).Run(ctx, func() { t.input = knot.Parse(r) }); err != nil {
		return nil, classify(err)
	}
	return t, nil
}

// KnotNames lists the knots that [NamedKnot] has: all prime ones of up to 12 crossings.
func KnotNames() []string { return knot.Names() }

// NamedKnot returns a knot such as "8_1", "K11n34" or "11n_34", or nil if there is none of that name.
func NamedKnot(name string) *Triangulation {
	if in := knot.Lookup(name); in != nil {
		return &Triangulation{in}
	}
	return nil
}

// KnotOptions are the options of [Knot].
type KnotOptions struct {
	Options
	Convention Convention
	Method     Method
	// Whole asks for the knot's own answer, and Partial for that of one triangulation's gluing equations. The first is
	// the default for a name, a diagram or a signature.
	Whole, Partial bool
	// Certify asks for a proof of the rays of the gluing equations' curve.
	Certify bool
	// Polynomial asks for the equation of the image, and the A-polynomial.
	Polynomial bool
	// Mirror asks for the mirror image, which has the opposite slopes.
	Mirror bool
	// Checkpoint, if set, is a file in which the work is saved at intervals and on stopping, and from which it goes on.
	Checkpoint string
}

// KnotAnswer is a knot's Newton polygon and boundary slopes. Its lists are nil until all rays of the curve are known.
type KnotAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	Name       string     `json:"name,omitempty"`
	Tetrahedra int        `json:"tetrahedra"`
	Mirror     bool       `json:"mirror,omitempty"`
	// Whole says that the answer has every factor of the A-polynomial but L − 1, and all their slopes.
	Whole bool `json:"whole"`
	// PD is the code of the diagram that was used, if one was.
	PD [][4]int `json:"pd,omitempty"`
	// Volume is the hyperbolic volume, or nil if no hyperbolic structure was found.
	Volume *float64 `json:"volume"`
	// Curve is that of the edge equations, in the shapes z and in w = 1 − z. A whole answer does not need it, and has it
	// only with Certify or a Method, or for a name whose triangulation is stored.
	Curve *CurveAnswer `json:"curve"`
	// Edges are the rays of its image under the holonomies (m, l), counted as often as the image is covered.
	Edges []Ray `json:"edges"`
	// Polygon is dual to the edges. Its vertices are exponents of m and l, and run anticlockwise from the least.
	Polygon [][2]int64 `json:"polygon"`
	// Slopes are the rationals −l/m over the edges, ascending, and last "inf" for the meridian.
	Slopes []string `json:"slopes"`
	// Polynomial is the reduced image's equation in m and l.
	Polynomial string `json:"polynomial,omitempty"`
	// APolynomial is in M and L, whose squares are m and l. If their signs are not settled, UnsettledSign says so.
	APolynomial   string `json:"a_polynomial,omitempty"`
	UnsettledSign string `json:"unsettled_sign,omitempty"`
	// Factors are those of APolynomial.
	Factors []KnotFactor `json:"factors,omitempty"`
	// Notes are warnings, such as that the longitude is not the homological one.
	Notes []string `json:"notes,omitempty"`
}

// KnotFactor is a factor of the A-polynomial that is irreducible over Q.
type KnotFactor struct {
	Polynomial string   `json:"polynomial"`
	Slopes     []string `json:"slopes"`
	// Geometric marks the factor of the complete hyperbolic structure.
	Geometric bool `json:"geometric"`
}

// Knot returns the boundary slopes that a knot's A-polynomial detects, or the part of it that a triangulation sees.
func Knot(ctx context.Context, t *Triangulation, options KnotOptions) (*KnotAnswer, error) {
	q := &knotQuestion{KnotOptions: options}
	if err := task.Catch(func() { q.check(t) }); err != nil {
		return nil, classify(err)
	}
	q.answer = &KnotAnswer{Convention: q.curve.Convention, Name: t.input.Name, Mirror: options.Mirror}
	tk := options.newTask(0)
	err := tk.Run(ctx, func() { q.triangulate(tk) })
	if err == nil {
		var stop func()
		g, hash := q.complement.Gluing, fnv.New64a()
		q.system.Fingerprint(hash)
		ctx, stop, err = options.resume(ctx, options.Checkpoint, "knot", q.system, settings{"meridian": holonomy(g.Meridian), "longitude": holonomy(g.Longitude)})
		if err != nil {
			return nil, err
		}
		defer stop()
		tk = options.newTask(hash.Sum64())
		err = q.ask(ctx, tk)
	}
	if q.answer.Answer, err = newAnswer(tk, q.system, err); !hasAnswer(err) {
		return nil, err
	}
	return q.answer, err
}
