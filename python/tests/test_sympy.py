import unittest

import tropos
from sympy import Eq, I, Matrix, O, Poly, Rational, Symbol, expand, groebner, simplify, sqrt, symbols

t, x, y, xy = symbols("t x y xy")


class SymPy(unittest.TestCase):
    def test_a_basis_is_sympys_own(self):
        system = [x**2 + y**2 - 4, Eq(x * y, Rational(1, 3))]
        want = groebner([system[0], x * y - Rational(1, 3)], x, y, order="grevlex", field=True)
        self.assertEqual(set(tropos.groebner(system).sympy()), set(want.exprs))

    def test_names_keep_their_meaning(self):
        self.assertEqual(tropos.groebner(Matrix([x - 1, y - 2, xy - 3])).unknowns, ["x", "xy", "y"])
        self.assertEqual(tropos.groebner(Poly(x + y, y, x), unknowns=[y, x]).unknowns, ["y", "x"])
        self.assertEqual(tropos.groebner(Symbol("I") ** 2 + 1).degree, 2)
        for bad in (Symbol("x - 1"), Symbol("I") + I, Poly(x, modulus=5)):
            with self.assertRaises(tropos.InputError):
                tropos.groebner(bad)

    def test_series(self):
        self.assertEqual(tropos.puiseux(y * (1 - t) - 1, terms=2).sympy(), [{y: 1 + t + O(t**2)}])
        self.assertEqual(tropos.puiseux(y**2 - t + 1, center=1).sympy(), [{y: sqrt(t - 1)}])
        (branch,) = tropos.puiseux(y**2 + t**2).sympy()
        self.assertEqual(expand(branch[y] ** 2 + t**2 - branch["minpoly"] * t**2), 0)

    def test_algebraic_numbers_come_back(self):
        for number in (-sqrt(2), 1 - I):
            (f,) = tropos.groebner(x - number).sympy()
            self.assertEqual(simplify(f.subs(x, number)), 0)

    def test_points(self):
        self.assertEqual([s[x] for s in tropos.solve(x**2 + 4).sympy()], [-2 * I, 2 * I])


if __name__ == "__main__":
    unittest.main()
