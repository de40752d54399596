package tropos

import (
	"cmp"
	"context"
	"hash/fnv"
	"io"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/knot"
)

// Triangulation is the gluing equations of an orientable manifold with one cusp, such as a knot's complement.
// It does not change, and may be used by several calls at once.
type Triangulation struct{ gluing *knot.Gluing }

// ParseTriangulation reads a SnapPea triangulation file, or what SnapPy prints for gluing_equations('rect').
func ParseTriangulation(ctx context.Context, r io.Reader) (*Triangulation, error) {
	t := new(Triangulation)
	if err := task.New(1, 0).Run(ctx, func() { t.gluing = knot.Read(r) }); err != nil {
		return nil, classify(err)
	}
	return t, nil
}

// KnotNames lists the knots that [NamedKnot] has.
func KnotNames() []string { return knot.Names() }

// NamedKnot returns a triangulation of a knot such as "8_1", or nil if there is none of that name.
// Its chirality is arbitrary.
func NamedKnot(name string) *Triangulation {
	if g := knot.Named(name); g != nil {
		return &Triangulation{g}
	}
	return nil
}

// KnotOptions are the options of [Knot].
type KnotOptions struct {
	Options
	Convention Convention
	Method     Method
	// Certify asks for a proof of the curve's rays, from which the polygon and the slopes follow.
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
	// Curve is that of the edge equations, in the shapes z and in w = 1 − z.
	Curve *CurveAnswer `json:"curve"`
	// Edges are the rays of its image under the holonomies (m, l), counted as often as the image is covered.
	Edges []Ray `json:"edges"`
	// Polygon is dual to the edges. Its vertices are exponents of m and l, and run anticlockwise from the least.
	Polygon [][2]int64 `json:"polygon"`
	// Slopes are the rationals −l/m over the edges, ascending, and last "inf" for the meridian.
	Slopes []string `json:"slopes"`
	// Polynomial is the reduced image's equation in m and l.
	Polynomial string `json:"polynomial,omitempty"`
	// APolynomial is in M and L, whose squares are m and l. If the sign of L is not settled, UnsettledSign says so.
	APolynomial   string `json:"a_polynomial,omitempty"`
	UnsettledSign string `json:"unsettled_sign,omitempty"`
}

// Knot returns the boundary slopes that the curve of a triangulation's gluing equations detects.
func Knot(ctx context.Context, t *Triangulation, options KnotOptions) (*KnotAnswer, error) {
	own := CurveOptions{Options: options.Options, Convention: options.Convention, Method: options.Method, Certify: options.Certify}
	if err := task.Catch(func() {
		if t == nil || t.gluing == nil {
			refuse("the triangulation has not been parsed")
		}
		if options.Threads < 0 || options.Threads > maxThreads {
			refuse("--threads must lie between 0 and the limit of %d", maxThreads)
		}
		own.check(0)
	}); err != nil {
		return nil, classify(err)
	}
	g, hash := t.gluing, fnv.New64a()
	system := read.System{Roles: read.Roles{Unknowns: g.Unknowns()}, Polynomials: g.Equations(), Torus: true}
	system.Fingerprint(hash)
	if options.Mirror {
		g = g.Mirror()
	}
	ctx, stop, err := options.resume(ctx, options.Checkpoint, "knot", system, settings{"meridian": holonomy(g.Meridian), "longitude": holonomy(g.Longitude)})
	if err != nil {
		return nil, err
	}
	defer stop()
	tk := options.newTask(hash.Sum64())
	found, rays, err := askCurve(ctx, tk, system, own)
	answer := &KnotAnswer{Convention: own.Convention, Name: g.Name, Tetrahedra: g.Tetrahedra(), Mirror: options.Mirror, Curve: found}
	found.Answer, _ = newAnswer(tk, system, err)
	if rays != nil {
		err = cmp.Or(err, task.Catch(func() {
			image := g.Image(rays)
			answer.Edges, answer.Polygon, answer.Slopes = newRays(image, own.Convention), curve.Polygon(image), knot.Slopes(image)
		}))
	}
	if err == nil && options.Polynomial {
		var p knot.Polynomials
		// A seed of its own lets a resumed run draw the same primes.
		if err = tk.Run(ctx, func() { p = g.Polynomials(tk.Seeded(tk.Choices("polynomial").Uint64()), rays) }); err == nil {
			tk.ConfirmedBy("Newton polygon of the equation")
			answer.Polynomial, answer.APolynomial = printed.Format(tk, p.Image, []string{"m", "l"}), printed.Format(tk, p.A, []string{"M", "L"})
			answer.UnsettledSign = p.Doubt
		}
	}
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	return answer, err
}
