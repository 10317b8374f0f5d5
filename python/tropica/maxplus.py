"""All of tropica with `semiring="max"` filled in, and its tropical zero as `ZERO`.

>>> from tropica import maxplus
>>> maxplus.eigenvalue([[3, 7], [2, 4]]).value
Fraction(9, 2)
"""

import math
from typing import TYPE_CHECKING

import tropica

from ._semirings import names_in

ZERO = -math.inf

if TYPE_CHECKING:
    from tropica import *  # noqa: F403
else:
    globals().update(names_in(tropica, "max"))
