package isolated

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import (
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

var savedRounds = checkpoint.Declare("paths", 1, storeRound, restoreRound)

type storedRound struct {
	Count int          `json:"count"`
	Paths []storedPath `json:"paths"` // those of which something is known
}

type storedPath struct {
	Number  int                `json:"number"`
	Done    bool               `json:"done"`
	Outcome string             `json:"outcome"`
	Print   checkpoint.Complex `json:"print"`
	End     *storedEnd         `json:"end,omitempty"`
}

type storedEnd struct {
	X            [][2]checkpoint.Float `json:"x"`
	Accuracy     int                   `json:"accuracy"`
	Multiplicity int                   `json:"multiplicity"`
	Turns        int                   `json:"turns"`
	Certified    bool                  `json:"certified,omitempty"`
	Real         bool                  `json:"real,omitempty"`
	Extraneous   bool                  `json:"extraneous,omitempty"`
}

var outcomeNames = []string{lost: "lost", diverged: "diverged", simple: "simple", singular: "singular"}

func storeRound(r round) storedRound {
	s := storedRound{Count: len(r.Done)}
	for i, done := range r.Done {
		path := storedPath{Number: i, Done: done, Outcome: outcomeNames[r.Outcomes[i]], Print: checkpoint.Complex(r.Prints[i])}
		if e, ok := r.Ends[i]; ok {
			x := checkpoint.Map(e.X, func(z bigcomplex.Complex) [2]checkpoint.Float {
				return [2]checkpoint.Float{{Value: z.Re()}, {Value: z.Im()}}
			})
			path.End = &storedEnd{x, e.Accuracy, e.Multiplicity, e.Turns, e.Certified, e.Real, e.Extraneous}
		}
		if done || r.Outcomes[i] != lost || r.Prints[i] != 0 {
			s.Paths = append(s.Paths, path)
		}
	}
	return s
}

func restoreRound(s storedRound) round {
	r := round{make([]bool, s.Count), make([]homotopy.Fingerprint, s.Count), make([]outcome, s.Count), map[int]end{}}
	for _, path := range s.Paths {
		i := path.Number
		r.Done[i], r.Prints[i], r.Outcomes[i] = path.Done, homotopy.Fingerprint(path.Print), outcome(slices.Index(outcomeNames, path.Outcome))
		if e := path.End; e != nil {
			x := checkpoint.Map(e.X, func(z [2]checkpoint.Float) bigcomplex.Complex {
				return bigcomplex.New(z[0].Value, z[1].Value, max(128, uint(e.Accuracy+64), z[0].Value.MinPrec(), z[1].Value.MinPrec()))
			})
			point := Point{X: x, Accuracy: e.Accuracy, Multiplicity: e.Multiplicity, Certified: e.Certified, Real: e.Real, Extraneous: e.Extraneous}
			r.Ends[i] = end{Point: point, Turns: e.Turns}
		}
	}
	return r
}

// isOwn reports whether a saved round is one of this homotopy: whether a path, followed again, has its fingerprint.
func (a *attempt) isOwn(r round) bool {
	// Some paths need more care than they get here. Fingerprints of different homotopies agree in no digit.
	const tries, tolerance = 8, 1e-5
	if len(r.Done) != a.homotopy.Paths {
		return false
	}
	tried, same := 0, false
	for path := 0; path < len(r.Prints) && tried < tries && !same; path++ {
		if r.Prints[path] == 0 {
			continue
		}
		tried++
		a.homotopy.Follow(1, func(int) int { return path }, homotopy.Care{}, func(t *homotopy.Tracker, _ int) {
			same = t != nil && cmplx.Abs(complex128(t.Point().Fingerprint()/r.Prints[path])-1) < tolerance
		})
	}
	return same || tried == 0
}
