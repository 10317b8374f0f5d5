"""All of tropica with `semiring="min"` filled in, and its tropical zero as `ZERO`.

>>> from tropica import minplus
>>> minplus.eigenvalue([[3, 7], [2, 4]]).value
Fraction(3, 1)
"""

import math
from typing import TYPE_CHECKING

import tropica

from ._semirings import names_in

ZERO = math.inf

if TYPE_CHECKING:
    from tropica import *  # noqa: F403
else:
    globals().update(names_in(tropica, "min"))
