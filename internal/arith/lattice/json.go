package lattice

import (
	"math/big"
	"strconv"
)

// MarshalJSON writes a as a number with all its digits.
func (a Int) MarshalJSON() ([]byte, error) {
	if a.wide == nil {
		return strconv.AppendInt(nil, a.narrow, 10), nil
	}
	return a.wide.MarshalJSON()
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (a *Int) UnmarshalJSON(data []byte) error {
	x := new(big.Int)
	err := x.UnmarshalJSON(data)
	*a = FromBig(x)
	return err
}
