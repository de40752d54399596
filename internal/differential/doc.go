// Package differential has only tests. They put the systems of package corpus to several commands, and to Singular,
// and compare what these say of the same thing.
package differential
