"""The geometry that the keys of an analysis describe: built in, the user's own, or combined.

Whatever its origin, a geometry is one SymPy expression, so no analysis needs to tell them apart.
"""

from dtsym.analysis.geometry.keys import GEOMETRY_KEYS
from dtsym.analysis.geometry.reading import read_geometry

__all__ = ["GEOMETRY_KEYS", "read_geometry"]
