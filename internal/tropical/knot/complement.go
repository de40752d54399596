package knot

import (
	"fmt"
	"math/rand/v2"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/diagram"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

// Complement is a knot that is ready for questions.
type Complement struct {
	Diagram diagram.Diagram // or nil
	// Gluing is the equations that were given or are stored, and otherwise those of Triangulation.
	Gluing *Gluing
	// Triangulation is a small one, or nil if only equations were given.
	Triangulation manifold.Triangulation
	// Structure is the complete hyperbolic one, or nil if none was found.
	Structure *Structure
	// Notes say where the curves on the cusp may not be what a reader expects.
	Notes []string
}

// Complement triangulates the knot or its mirror image. The result depends on no seed.
func (in *Input) Complement(tk *task.Task, mirror bool) *Complement {
	c := &Complement{Diagram: in.Diagram, Gluing: in.Gluing}
	switch {
	case in.Diagram != nil:
		c.Triangulation = manifold.Complement(in.Diagram).Simplified(tk)
	case in.Gluing.Triangulation != nil:
		c.Triangulation = in.Gluing.Triangulation.Simplified(tk)
	}
	if c.Gluing == nil {
		c.Gluing = gluingOf(c.Triangulation)
	}
	if mirror {
		c.Gluing, c.Triangulation, c.Diagram = c.Gluing.Mirror(), c.Triangulation.Mirror(), c.Diagram.Mirror()
	}
	if in.NoCurves {
		c.Notes = append(c.Notes, "the signature has no decoration, so the chirality is arbitrary, and the meridian is taken to be a short curve that crosses the homological longitude once")
	}
	if c.Triangulation != nil && in.Diagram == nil {
		if p, q := c.Triangulation.Bounding(); p != 0 {
			c.Notes = append(c.Notes, fmt.Sprintf("the longitude is not the homological one, which is the curve (%d, %d) here; slopes and polynomials refer to the curves given", p, q))
		}
	}
	c.Structure = c.findStructure(tk)
	return c
}

// structureTries bounds the triangulations on which positive shapes are looked for.
const structureTries = 200

func (c *Complement) findStructure(tk *task.Task) *Structure {
	if s := c.Gluing.structure(tk); s != nil || c.Triangulation == nil {
		return s
	}
	t, choices := c.Triangulation, rand.New(rand.NewPCG(1, 2))
	for range structureTries {
		if t = t.Shaken(choices); len(t) > len(c.Triangulation)+4 {
			t = c.Triangulation
		}
		if s := gluingOf(t).structure(tk); s != nil {
			return s
		}
	}
	return nil
}

// gluingOf returns the equations of a triangulation that is known to be sound.
func gluingOf(m manifold.Triangulation) *Gluing {
	t := &triangulation{tetrahedra: make([]tetrahedron, len(m))}
	for i, a := range m {
		t.tetrahedra[i].Tetrahedron = a
	}
	return t.gluing(new(scanner))
}
