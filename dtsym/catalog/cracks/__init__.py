"""The geometries. Each one here reaches every analysis with no further code."""

# Fits that agree to a percent cannot expose a slip in a small term; ten digits at one point can.
RECOMPUTED = "the published formula, typed a second time and worked in mpmath"
