"""What the inverse spectral maps return."""

from collections.abc import Callable
from typing import NamedTuple

from ..inputs import Floats


class Solution(NamedTuple):
    """One row for each time, and one column for each peakon from left to right."""

    x: Floats
    m: Floats
    # ln(Z_k/Z_{k−1}) in the column of peakon k'; on request, as only characteristics need it.
    log_z_ratio: Callable[[], Floats]
    heights: Floats | None = None  # given where the sum (2.3) would cancel
    log_u: Floats | None = None  # ln(|U_k|/√Z_k) in the column of peakon k', for a mixture
