"""The geometries. Each one here reaches every analysis with no further code."""
