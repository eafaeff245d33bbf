"""Exact resultant polytopes, regular triangulations, implicit equations and resultants.

>>> import resultope as rt
>>> rt.Points([[0, 0], [1, 0], [0, 1], [1, 1]]).count_triangulations().triangulations
2
>>> print(rt.implicitize("x = t^2; y = t^3"))
x^3 - y^2

An input has a method for each job. Attributes of results have the names of the command line's JSON keys, and keywords
those of its flags.
"""

from ._native import VERSION as __version__
from .algebra import Matrix, Roots
from .counts import Census, Comparison, ConfigurationCount, Estimate, TriangulationCount, VertexCount
from .errors import CheckpointError, Error, FileError, InputError, InternalError, LimitError, Note, Stopped
from .formulas import Bezier, Parameterization, Polynomials
from .functions import discriminant, eliminate, implicitize, mixed_volume, resultant, solve
from .geometry import Configuration, Inspection, Polytope, Triangulation, Vertex
from .inputs import Points, Supports, Vectors, parse, read
from .polynomial import Ideal, Polynomial
from .system import System

__all__ = [
    "Bezier",
    "Census",
    "CheckpointError",
    "Comparison",
    "Configuration",
    "ConfigurationCount",
    "Error",
    "Estimate",
    "FileError",
    "Ideal",
    "InputError",
    "Inspection",
    "InternalError",
    "LimitError",
    "Matrix",
    "Note",
    "Parameterization",
    "Points",
    "Polynomial",
    "Polynomials",
    "Polytope",
    "Roots",
    "Stopped",
    "Supports",
    "System",
    "Triangulation",
    "TriangulationCount",
    "Vectors",
    "Vertex",
    "VertexCount",
    "__version__",
    "discriminant",
    "eliminate",
    "implicitize",
    "mixed_volume",
    "parse",
    "read",
    "resultant",
    "solve",
]
