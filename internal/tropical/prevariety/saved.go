package prevariety

import (
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

var savedSearches = checkpoint.DeclareForm[storedSearch]("prevariety", 1)

// storedSearch holds the symmetries, since what the search has left out is their images of what it has found.
type storedSearch struct {
	Symmetries [][]int `json:"symmetries"`
	hypersurfaces.State
}
