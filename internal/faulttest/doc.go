// Package faulttest puts faults into every engine, and expects each to end the run as an internal error.
//
// Its test needs "go test -tags faults", since the product has no place where a fault could be put in.
package faulttest
