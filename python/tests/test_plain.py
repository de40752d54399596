"""The installed package, with nothing but Python beside it."""

import contextlib
import io
import json
import os
import pathlib
import subprocess
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction

import tropos
from tropos import exact, notebook, pipe

ENDLESS = {"system": "cyclic(12)", "prime": 32003}


class Answers(unittest.TestCase):
    def test_numbers_are_exact(self):
        series = tropos.puiseux("y^2 - t^3 - t^4", terms=3).branches[0].series[0]
        self.assertEqual([term.coefficient for term in series.terms], [1, Fraction(1, 2), Fraction(-1, 8)])
        self.assertEqual(series.error, [Fraction(9, 2)])
        root = tropos.solve("x^2 - 2", digits=30).solutions[1].point[0][0]
        self.assertEqual(root, Decimal("1.41421356237309504880168872421"))

    def test_numbers_may_be_long(self):
        self.assertEqual(tropos.groebner("x + 7^9000/3").basis[0].terms[1][0], Fraction(7**9000, 3))
        self.assertEqual(exact.integer("-1" + "0" * 9000 + "3"), -(10**9001) - 3)

    def test_options_take_python_values_and_typed_text(self):
        for at in ([1, Fraction(3, 2)], "1,3/2", ("1", 1.5)):
            self.assertTrue(tropos.initial(["x + y + t"], at=at).in_variety)
        for rays in ([(1, 0)], [((1, 0), 1)], [{"direction": [1, 0], "multiplicity": 1}]):
            self.assertEqual(tropos.realize("c1*x + c2*y + x*y", params=["c1", "c2"], rays=rays).closure, ["c2"])
        self.assertEqual(tropos.curve("x + y + z + 1, x - z", project=[[1, 0, 0], [0, 1, 0]], memory="1G", timeout=60).degree, 1)

    def test_each_command_is_a_function(self):
        table = json.loads(subprocess.run([pipe.BINARY, "commands"], capture_output=True, check=True).stdout)
        for command in table["commands"]:
            self.assertIn(command["short"], getattr(tropos, command["name"].replace("-", "_")).__doc__)

    def test_formats_and_pictures(self):
        answer = tropos.variety("x + y + t")
        self.assertIn("_application", answer.format("gfan"))
        self.assertEqual(json.loads(answer.format("json"))["vertices"], [["1", "1"]])
        with tempfile.TemporaryDirectory() as folder:
            answer.plot(path := pathlib.Path(folder, "line.png"))
            self.assertEqual(path.read_bytes()[:4], b"\x89PNG")
            for encoding in ("utf-16", "utf-8-sig", "cp1252"):
                path.write_text("# Bézout\nx² - 1\r\n", encoding)
                self.assertEqual(tropos.groebner(path).basis, ["x^2 - 1"])

    def test_text_stays_text(self):
        self.assertEqual(notebook.words("<b>$x}"), r"\lt \text{b}\gt \$\text{x}\}")
        self.assertEqual(tropos.groebner("-h").basis, ["h"])
        with self.assertRaises(tropos.InputError):
            tropos.groebner("x", ordering="--help")


class Failures(unittest.TestCase):
    def test_bad_input_has_its_place(self):
        with self.assertRaisesRegex(tropos.InputError, "sin") as caught:
            tropos.groebner("x - 1\ny + sin(x)")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 5))
        with self.assertRaises(tropos.InputError):
            tropos.puiseux("y - t", terms=0)
        with self.assertRaises(tropos.Inapplicable):
            tropos.lift("x - t", at=[5])

    def test_an_incomplete_answer_is_raised(self):
        with self.assertRaisesRegex(tropos.Incomplete, "time ran out") as caught:
            tropos.groebner(**ENDLESS, timeout=0.1)
        self.assertFalse(caught.exception.answer.complete)

    def test_an_interrupt_leaves_no_process(self):
        def interrupt(stage, done, total):
            raise KeyboardInterrupt

        with self.assertRaises(KeyboardInterrupt):
            tropos.solve("cyclic(9)", progress=interrupt)
        with self.assertRaises(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)

    def test_progress_is_shown(self):
        with contextlib.redirect_stderr(io.StringIO()) as shown, self.assertRaises(tropos.Incomplete):
            tropos.groebner(**ENDLESS, timeout=1.5, progress=True)
        self.assertRegex(shown.getvalue(), r"\r\w+.* s")


if __name__ == "__main__":
    unittest.main()
