"""Fracture tests and stable tearing: R-curves, their point of instability, and K_Q."""
