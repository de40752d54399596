"""Calls Tropos through JSON, without its Python package. It needs tropos on the PATH, or its path in TROPOS."""
import json
import os
import subprocess
from collections.abc import Iterable
from fractions import Fraction
from typing import Any


def tropos(command: str, system: Iterable[object], *flags: str) -> Any:
    """Return a complete answer as a dictionary. The system is a list of polynomials, or anything that prints as them."""
    run = subprocess.run([os.environ.get("TROPOS", "tropos"), command, "--format", "json", *flags],
                         input=", ".join(map(str, system)), capture_output=True, encoding="utf-8")
    if run.returncode != 0:  # 3 also prints what was found, with "complete": false
        raise RuntimeError(run.stderr.strip())
    return json.loads(run.stdout)


if __name__ == "__main__":
    answer = tropos("puiseux", ["y^2 - t^3 - t^4"], "--terms", "20")
    terms = answer["branches"][0]["series"][0]["terms"]
    series = {Fraction(term["exponent"][0]): Fraction(term["coefficient"]) for term in terms}
    t = 0.25
    y = sum(coefficient * t ** exponent for exponent, coefficient in series.items())
    print(f"{len(series)} terms give y({t}) = {y:.12f}, and the curve has {(t ** 3 + t ** 4) ** 0.5:.12f}")

    print([ray["direction"] for ray in tropos("curve", ["1 + x^3 + y^2"])["rays"]])

    try:
        tropos("groebner", ["x + sin(y)"])
    except RuntimeError as error:
        print(str(error).splitlines()[0])
