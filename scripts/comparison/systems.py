"""Systems to eliminate from. Each is a line `eliminate …` and then its polynomials, one a line."""

import itertools
import random

from . import inputs


def text(eliminated: list[str], polynomials: list[str]) -> str:
    return "\n".join([f"eliminate {', '.join(eliminated)}", *polynomials]) + "\n"


def simplex_volume(dimension: int) -> str:
    """The volume from the lengths of the edges. Vertex i has i coordinates."""

    def coordinate(vertex: int, axis: int) -> str:
        return f"p{vertex}{axis}" if axis <= vertex else "0"

    axes = range(1, dimension + 1)
    edges = [
        "+".join(f"({coordinate(i, k)}-{coordinate(j, k)})^2" for k in axes) + f"-d{i}{j}^2"
        for i, j in itertools.combinations(range(dimension + 1), 2)
    ]
    volume = "*".join(coordinate(k, k) for k in axes) + "-V"
    return text([coordinate(i, k) for i in axes for k in range(1, i + 1)], [*edges, volume])


def ellipse(foci: int) -> str:
    """The points whose distances to some foci have the sum d."""
    radii = [f"r{k}" for k in range(foci)]
    distances = [f"r{k}^2-(x-{k})^2-(y-{k * k % 7})^2" for k in range(foci)]
    return text(radii, [*distances, "+".join(radii) + "-d"])


def dense(names: str, degree: int) -> str:
    return inputs.polynomial(inputs.simplex(len(names), degree), names, random.Random(f"{names} {degree}"))


def with_derivatives(formula: str, names: str) -> list[str]:
    sympy = __import__("sympy")
    return [f"({sympy.diff(sympy.sympify(formula), sympy.Symbol(name))})".replace("**", "^") for name in names]


def offset(degree: int) -> str:
    """The points at the distance d from a dense plane curve."""
    curve = dense("uv", degree)
    by_u, by_v = with_derivatives(curve, "uv")
    return text(["u", "v"], [curve, "(x-u)^2+(y-v)^2-d^2", f"(x-u)*{by_v}-(y-v)*{by_u}"])


def dual(names: str, degree: int) -> str:
    """The tangent hyperplanes of a dense hypersurface."""
    formula = dense(names, degree)
    normal = [f"a{k}-m*{own}" for k, own in enumerate(with_derivatives(formula, names))]
    incidence = "+".join(f"a{k}*{name}" for k, name in enumerate(names)) + "-1"
    return text([*names, "m"], [formula, *normal, incidence])


def image(names: str, degree: int, coordinates: int) -> str:
    """The image of dense polynomials."""
    rng, monomials = random.Random(f"{names} {degree} {coordinates}"), inputs.simplex(len(names), degree)
    return text(list(names), [f"y{k}-{inputs.polynomial(monomials, names, rng)}" for k in range(coordinates)])


def four_bar() -> str:
    """The curve of a point on the coupler of a four-bar linkage, with all lengths as names."""
    crank = "(x-u*c+v*s)^2+(y-u*s-v*c)^2-a^2"
    rocker = "(x-(u-m)*c+v*s-g)^2+(y-(u-m)*s-v*c)^2-b^2"
    return text(["c", "s"], [crank, rocker, "c^2+s^2-1"])


def hypersurfaces() -> dict[str, str]:
    return {
        "triangle_area": simplex_volume(2),
        "tetrahedron_volume": simplex_volume(3),
        "four_bar": four_bar(),
        "ellipse_3_foci": ellipse(3),
        "conic_offset": offset(2),
        "dual_plane_quartic": dual("uv", 4),
        "ellipse_4_foci": ellipse(4),
        "cubic_offset": offset(3),
        "dual_cubic_surface": dual("uvw", 3),
        "four_quadrics": image("uvw", 2, 4),
        "pentachoron_volume": simplex_volume(4),
        "five_quadrics": image("tuvw", 2, 5),
        "four_cubics": image("uvw", 3, 4),
    }


def smaller_varieties() -> dict[str, str]:
    return {
        "curve_of_degree_12": image("u", 12, 3),
        "curve_of_degree_20": image("u", 20, 3),
        "cubic_surface_in_4": image("uv", 3, 4),
        "quadric_threefold_in_5": image("uvw", 2, 5),
        "quartic_surface_in_5": image("uv", 4, 5),
    }
