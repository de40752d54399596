"""The conversions from and to Sage. Sage is too large for CI; run this with its Python, where the wheel is installed."""

import unittest

import tropos
from sage.all import GF, QQ, LaurentPolynomialRing, NumberField, Polyhedron, PolynomialRing, sqrt, var, vector


class Sage(unittest.TestCase):
    def test_ideals_come_back(self):
        for field in (QQ, GF(7)):
            ring = PolynomialRing(field, "y, x, xy")
            y, x, xy = ring.gens()
            ideal = ring.ideal(x**2 + y**2 - 4, x * y - xy / 3)
            self.assertEqual(tropos.groebner(ideal).sage(), ideal)
            self.assertEqual(tropos.groebner(ideal.gens()).sage(), ideal)

    def test_other_rings(self):
        z = PolynomialRing(QQ, "z").gen()
        field = NumberField(z**2 + z + 1, "w")
        x = PolynomialRing(field, "x").gen()
        (f,) = tropos.groebner(x - field.gen()).sage().gens()
        self.assertEqual(f.constant_coefficient().minpoly("z"), z**2 - z + 1)
        x, y = LaurentPolynomialRing(QQ, "x, y").gens()
        self.assertEqual(tropos.groebner([x * y - x, 1 / x - 2]).degree, 1)
        x = var("x")
        self.assertEqual(len(tropos.solve(x**2 == sqrt(2)).sage()), 2)

    def test_series_and_polyhedra(self):
        base = PolynomialRing(QQ, "t").fraction_field()
        t, (x, y) = base.gen(), PolynomialRing(base, "x, y").gens()
        (branch,) = tropos.puiseux([y**2 + t**3 + t**4, x - 1], terms=4).sage()
        s = branch["y"].parent().gen()
        residual = branch["y"] ** 2 + s**3 + s**4
        self.assertEqual((residual.is_zero(), residual.prec()), (True, 7))
        self.assertIn((Polyhedron(vertices=[[1, 1]], rays=[[1, 0]]), 1), tropos.variety(x + y + t).sage())
        self.assertTrue(tropos.initial(x + y + t, at=vector([1, QQ(3) / 2])).in_variety)
        self.assertEqual(tropos.knot("4_1").sage().n_vertices(), 4)


if __name__ == "__main__":
    unittest.main()
