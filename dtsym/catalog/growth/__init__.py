"""The growth laws. Each one here reaches `life` with no further code."""
