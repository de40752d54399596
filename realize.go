package tropos

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/tropical/realize"
)

// RealizeOptions are the options of [Realize].
type RealizeOptions struct {
	Options
	Convention Convention
	// Rays are those that a fibre must have, with at least their multiplicities. Without any, every tropical curve
	// of the family is listed.
	Rays []Ray
	// Exactly asks for fibres that have no other ray, and no higher multiplicity.
	Exactly bool
	// Degree, if it is not 0, takes the system for a surface and cuts it by a polynomial of that degree, whose
	// coefficients become parameters.
	Degree int
}

// RealizeAnswer says which members of a family have which tropical curves.
type RealizeAnswer struct {
	Answer
	Convention Convention `json:"convention"`
	// Rays are those asked for, made primitive. Notes say where that changed them.
	Rays    []Ray    `json:"rays,omitempty"`
	Exactly bool     `json:"exactly,omitempty"`
	Notes   []string `json:"notes,omitempty"`
	// Section is the polynomial that Degree added.
	Section string `json:"section,omitempty"`
	// ParameterSet holds the fibres that have the rays, or if none was asked for, all that are curves.
	ParameterSet
	// Curves and NoCurve part the parameters by their fibres, if no ray was asked for. An incomplete answer has those
	// that were met, without their parameters.
	Curves  []FibreKind `json:"curves,omitzero"`
	NoCurve []FibreKind `json:"no_curve,omitzero"`
}

// ParameterSet is a constructible set of parameters. In an incomplete answer, Closure is nil if it is not known, and
// Locus may lack pieces.
type ParameterSet struct {
	// Closure is the reduced degrevlex basis of the radical ideal of the set's Zariski closure.
	Closure []string `json:"closure"`
	// Components are its minimal primes, the largest first, and Dimensions those of their zeros.
	Components [][]string `json:"components"`
	Dimensions []int      `json:"dimensions"`
	// Locus is the set itself, as a union.
	Locus []Piece `json:"locus"`
}

// Piece is the zeros of a prime ideal at which some polynomial of NotAllZero is not 0.
type Piece struct {
	Equations  []string `json:"equations"`
	NotAllZero []string `json:"not_all_zero"`
	// Excluded is NotAllZero by components: no list in it vanishes as a whole.
	Excluded  [][]string `json:"excluded"`
	Dimension int        `json:"dimension"`
	// Witness is nil if no small rational point was found.
	Witness *Witness `json:"witness,omitempty"`
}

// Witness is a rational point of a piece, with its fibre and that fibre's tropical curve.
type Witness struct {
	Point []string `json:"point"`
	Fibre []string `json:"fibre"`
	Rays  []Ray    `json:"rays"`
}

// FibreKind is the parameters whose fibres on the torus have one dimension, −1 for none, and if that is 1, one
// tropical curve.
type FibreKind struct {
	FibreDimension int   `json:"fibre_dimension"`
	Rays           []Ray `json:"rays,omitempty"`
	ParameterSet
}

// Realize returns the complex parameters whose fibre on the torus is a curve with the given rays.
func Realize(ctx context.Context, s *System, options RealizeOptions) (*RealizeAnswer, error) {
	q := &realization{exactly: options.Exactly}
	tk, system, err := s.prepare(ctx, options.Options, read.BaseIfT|read.Family|read.Algebraic|read.Conventional, func(system *read.System) { q.read(system, options) })
	if err != nil {
		return nil, err
	}
	q.tk = tk
	err = tk.Run(ctx, func() {
		q.build(options.Degree)
		if len(q.rays) > 0 {
			q.realize()
		} else {
			q.census()
		}
	})
	answer := q.snapshot()
	params := answer.Params
	if answer.Answer, err = newAnswer(tk, system, err); !hasAnswer(err) {
		return nil, err
	}
	answer.Params = params
	return answer, err
}

// realization is one call of Realize. Its answer grows while it works, so that there is one when it is stopped.
type realization struct {
	familyQuestion
	exactly bool
	lock    sync.Mutex
	answer  RealizeAnswer
}

func (q *realization) update(change func(*RealizeAnswer)) {
	q.lock.Lock()
	defer q.lock.Unlock()
	change(&q.answer)
}

func (q *realization) snapshot() *RealizeAnswer {
	q.lock.Lock()
	defer q.lock.Unlock()
	answer := q.answer
	return &answer
}

func (q *realization) realize() {
	var set ParameterSet
	show := func() { q.update(func(a *RealizeAnswer) { a.ParameterSet = set }) }
	locus := q.family.Realize(q.rays, q.exactly, func(locus realize.Locus) {
		if set.Closure == nil {
			set = q.writeClosure(locus)
		}
		for _, piece := range locus.Pieces[len(set.Locus):] {
			set.Locus = append(set.Locus, q.writePiece(piece))
		}
		show()
	})
	set.Locus = slices.Clone(set.Locus)
	q.addWitnesses(set.Locus, locus.Pieces, q.rays, q.exactly)
	show()
}

func (q *realization) census() {
	add := func(a *RealizeAnswer, kind FibreKind) {
		if kind.FibreDimension == 1 {
			a.Curves = append(a.Curves, kind)
		} else {
			a.NoCurve = append(a.NoCurve, kind)
		}
	}
	q.update(func(a *RealizeAnswer) { a.Curves, a.NoCurve = []FibreKind{}, []FibreKind{} })
	kinds, curves := q.family.Census(func(kind realize.Kind) {
		met := FibreKind{FibreDimension: kind.Dimension, Rays: q.writeRays(kind.Rays)}
		q.update(func(a *RealizeAnswer) { add(a, met) })
	})
	written := make([]FibreKind, len(kinds))
	q.tk.Parallel(len(kinds), func(i int) {
		written[i] = FibreKind{kinds[i].Dimension, q.writeRays(kinds[i].Rays), q.writeSet(kinds[i].Locus)}
		if kinds[i].Dimension == 1 {
			q.addWitnesses(written[i].Locus, kinds[i].Pieces, kinds[i].Rays, true)
		}
	})
	set := q.writeSet(curves)
	q.update(func(a *RealizeAnswer) {
		a.ParameterSet, a.Curves, a.NoCurve = set, []FibreKind{}, []FibreKind{}
		for _, kind := range written {
			add(a, kind)
		}
	})
}

func (q *realization) note(format string, args ...any) {
	q.update(func(a *RealizeAnswer) { a.Notes = append(a.Notes, fmt.Sprintf(format, args...)) })
}
