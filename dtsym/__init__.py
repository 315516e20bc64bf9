"""Fracture mechanics and damage tolerance, symbolic and numeric at once."""

__version__ = "0.1.0"
