package web

import (
	"context"
	"errors"
	"strings"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

// commands give a request its own fields, which are named as the flags are, and its question.
var commands = map[string]func(*request){
	"puiseux": func(r *request) {
		var o tropos.PuiseuxOptions
		r.add(precision(&o.Precision), fields{"center": (*text)(&o.Center), "torus": &o.Torus, "omega": (*list)(&o.Omega), "normalize": &o.Normalize, "steps": &o.Steps})
		ask(r, &o, &o.Options, nil, tropos.Puiseux)
	},
	"lift": func(r *request) {
		var o tropos.LiftOptions
		r.add(precision(&o.Precision), fields{"at": (*list)(&o.At)})
		ask(r, &o, &o.Options, &o.Convention, tropos.Lift)
	},
	"initial": func(r *request) {
		var o tropos.InitialOptions
		r.add(fields{"at": (*list)(&o.At), "omega": (*list)(&o.Omega)})
		ask(r, &o, &o.Options, &o.Convention, tropos.Initial)
	},
	"variety": func(r *request) {
		var o tropos.VarietyOptions
		r.add(r.drawing(), fields{"symmetry": &o.Symmetry})
		ask(r, &o, &o.Options, &o.Convention, tropos.Variety)
	},
	"curve": func(r *request) {
		var o tropos.CurveOptions
		r.add(r.drawing(), fields{"method": &o.Method, "certify": &o.Certify, "project": &o.Project})
		ask(r, &o, &o.Options, &o.Convention, tropos.Curve)
	},
	"realize": func(r *request) {
		var o tropos.RealizeOptions
		r.add(fields{"rays": &o.Rays, "exactly": &o.Exactly, "degree": &o.Degree})
		ask(r, &o, &o.Options, &o.Convention, tropos.Realize)
	},
	"solve": func(r *request) {
		var o tropos.SolveOptions
		r.add(fields{"torus": &o.Torus, "digits": &o.Digits, "skip_count": &o.SkipCount})
		ask(r, &o, &o.Options, nil, tropos.Solve)
	},
	"groebner": func(r *request) {
		var o tropos.GroebnerOptions
		r.add(fields{"prime": &o.Prime, "ordering": &o.Ordering, "eliminate": (*list)(&o.Eliminate)})
		ask(r, &o, &o.Options, nil, tropos.Groebner)
	},
	"knot": func(r *request) {
		var o tropos.KnotOptions
		r.add(fields{"method": &o.Method, "certify": &o.Certify, "polynomial": &o.Polynomial, "mirror": &o.Mirror})
		pose(r, &o, &o.Options, &o.Convention, func(ctx context.Context) (*tropos.Triangulation, error) {
			if named := tropos.NamedKnot(strings.TrimSpace(r.input)); named != nil {
				return named, nil
			}
			return tropos.ParseTriangulation(ctx, strings.NewReader(r.input))
		}, tropos.Knot)
	},
}

func precision(p *tropos.Precision) fields {
	return fields{"order": (*text)(&p.Order), "terms": &p.Terms, "digits": &p.Digits}
}

func (r *request) drawing() fields {
	return fields{"amoeba": &r.picture.Amoeba, "view": &r.picture.View}
}

// ask poses a question about a system.
func ask[O, A any](r *request, options *O, shared *tropos.Options, convention *tropos.Convention, question func(context.Context, *tropos.System, O) (*A, error)) {
	var roles tropos.Roles
	r.add(fields{"unknowns": (*list)(&roles.Unknowns), "base": (*list)(&roles.Base), "params": (*list)(&roles.Params)})
	pose(r, options, shared, convention, func(ctx context.Context) (_ *tropos.System, err error) {
		r.system, err = tropos.Parse(ctx, strings.NewReader(r.input), roles)
		return r.system, err
	}, question)
}

// pose is ask for any kind of input. shared and convention point into options.
func pose[I, O, A any](r *request, options *O, shared *tropos.Options, convention *tropos.Convention,
	read func(context.Context) (I, error), question func(context.Context, I, O) (*A, error),
) {
	if convention == nil { // it is taken and has no effect, as on the command line
		convention = new(tropos.Convention)
	}
	r.add(fields{"seed": &shared.Seed, "convention": convention})
	r.formats, r.kind = write.Formats[A](), new(A)
	r.question = func(ctx context.Context, progress func(tropos.Progress)) (any, error) {
		input, err := read(ctx)
		if incomplete, stopped := errors.AsType[*tropos.IncompleteError](err); stopped {
			return write.Unread(incomplete.Err), nil
		} else if err != nil {
			return nil, err
		}
		shared.Threads, shared.Progress = r.threads, progress
		answer, err := question(ctx, input, *options)
		if answer == nil {
			return nil, err
		}
		return answer, nil // an incomplete one says so itself
	}
}
