package cells

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Found gives the cells that a computation has so far, when it is stopped. Its zero value has none.
type Found struct {
	// ByOrbits says that one cell of each orbit is enough, both in what is offered and in the engine's result.
	ByOrbits bool

	mutex      sync.Mutex
	parts      map[int]Part
	symmetries func() []symmetry.Symmetry
}

// Under says how to get symmetries of the whole complex.
func (f *Found) Under(symmetries func() []symmetry.Symmetry) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.symmetries = symmetries
}

// Symmetries returns those that Under gives, if any.
func (f *Found) Symmetries() []symmetry.Symmetry {
	f.mutex.Lock()
	symmetries := f.symmetries
	f.mutex.Unlock()
	if symmetries == nil {
		return nil
	}
	return symmetries()
}

// Part returns its first cells, up to a number, or nil. It is called on a task of its own, while the engine may still
// be unwinding.
type Part func(tk *task.Task, most int) *polyhedra.Fan

// Offer says how to get the cells of part i.
func (f *Found) Offer(i int, part Part) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.parts == nil {
		f.parts = map[int]Part{}
	}
	f.parts[i] = part
}

// OfferFan is Offer for a part that is finished.
func (f *Found) OfferFan(i int, fan *polyhedra.Fan) {
	f.Offer(i, func(_ *task.Task, most int) *polyhedra.Fan { return fan.Head(most) })
}

// Clear takes back every offer.
func (f *Found) Clear() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.parts = nil
}

// Changed returns the part that has all the offers, in one sorted list, after a change. They may overlap.
func (f *Found) Changed(change func(*polyhedra.Fan) *polyhedra.Fan) Part {
	return func(tk *task.Task, most int) *polyhedra.Fan {
		f.mutex.Lock()
		parts := maps.Clone(f.parts)
		f.mutex.Unlock()
		var fans []*polyhedra.Fan
		for _, i := range slices.Sorted(maps.Keys(parts)) {
			if fan := parts[i](tk, most); fan != nil {
				fans, most = append(fans, fan), max(0, most-len(fan.Cells))
			}
		}
		if fans == nil {
			return nil
		}
		return change(polyhedra.Heap(fans[0].Ambient, fans[0].Affine, fans))
	}
}

// A stop takes a second or two, printing included. So ever more cells are listed, up to maxFound, for as long as the
// patience lasts. The fewest are listed however long that takes.
const (
	minFound = 1 << 8
	maxFound = 1 << 17
	patience = 350 * time.Millisecond
	// Orbits are few to print, and each stands for much work.
	orbitsPatience = time.Second
)

// Complex returns the cells found, or as many of them as can be listed quickly.
func (f *Found) Complex(threads int) (c Complex, err error) {
	wait := patience
	if f.ByOrbits {
		wait, c.Order = orbitsPatience, big.NewInt(1)
	}
	hurried, cancel := context.WithTimeout(context.Background(), wait)
	defer cancel()
	for ctx, most := context.Background(), minFound; most <= maxFound; ctx, most = hurried, 8*most {
		tk, limit := task.New(threads, 0), most
		var head Complex
		if err = tk.Run(ctx, func() { head = f.head(tk, limit) }); err != nil {
			break
		}
		c = head
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return c, nil
	}
	return c, err
}

func (f *Found) head(tk *task.Task, most int) Complex {
	fan := f.Changed(func(fan *polyhedra.Fan) *polyhedra.Fan { return fan })(tk, most)
	switch {
	case !f.ByOrbits:
		return Complex{Fan: fan}
	case fan == nil:
		return Complex{}.ByOrbits(tk)
	}
	symmetries := f.Symmetries()
	return byOrbits(orbit.Fold(tk, fan, Group(tk, fan, symmetries)), symmetries)
}
