package lattice

import (
	"encoding/binary"
	"errors"
	"math/big"
)

// GobEncode writes a narrow integer as a varint, and a wide one as math/big does after the varint of its marker.
func (a Int) GobEncode() ([]byte, error) {
	data := binary.AppendVarint(nil, a.narrow)
	if a.wide == nil {
		return data, nil
	}
	wide, err := a.wide.GobEncode()
	return append(data, wide...), err
}

// GobDecode reads what GobEncode wrote.
func (a *Int) GobDecode(data []byte) error {
	narrow, n := binary.Varint(data)
	if n <= 0 {
		return errors.New("polyhedra: bad integer")
	}
	if *a = (Int{narrow: narrow}); n == len(data) {
		return nil
	}
	a.wide = new(big.Int)
	return a.wide.GobDecode(data[n:])
}
