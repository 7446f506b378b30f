"""What the engine refuses, so that what it accepts fits in float64, in memory and in time."""

MAX_PEAKONS = 2000
MAX_SIGNED_PEAKONS = 300  # in a mixture of both signs, which needs more digits than float64 has
MAX_RESULT_SIZE = 50_000_000  # numbers in one array of results: 400 MB
MIN_EIGENVALUE, MAX_EIGENVALUE = 1e-20, 1e40
MIN_AMPLITUDE, MAX_AMPLITUDE = 1e-16, 1e100  # the first is for a spectrum only
MAX_DISTANCE = 1e15  # for x, ln b and t/λ: beyond this, float64 cannot resolve a peak
