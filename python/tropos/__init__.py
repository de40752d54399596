"""Puiseux series solutions and tropical varieties.

Each command of Tropos is a function here, whose keywords are its flags:

>>> import tropos
>>> tropos.puiseux("y^2 - t^3 - t^4", terms=3).branches[0].series[0].terms[1].coefficient
Fraction(1, 2)
"""

from .answers import Answer as Answer
from .commands import *  # noqa: F403
from .errors import Error as Error
from .errors import Inapplicable as Inapplicable
from .errors import Incomplete as Incomplete
from .errors import InputError as InputError
from .exact import Polynomial as Polynomial
