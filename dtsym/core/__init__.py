"""Equations, symbols, units, generated functions, roots and verification."""
