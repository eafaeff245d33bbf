"""Eliminants, ideals and discriminants, against formulas that are known."""

import pickle

import pytest
import resultope as rt
import sympy
from sympy import Eq, Ne, cos, sin, sqrt

a, b, c, t, x, y, z = sympy.symbols("a b c t x y z")


def is_up_to_sign(found, expected):
    return found in (expected, -expected)


def test_equations_may_have_angles_roots_and_denominators():
    assert is_up_to_sign(rt.eliminate([Eq(x, 2 * cos(t)), Eq(y, sin(t))], [t]), x**2 + 4 * y**2 - 4)
    assert is_up_to_sign(rt.eliminate([Eq(x, 1 / t), Eq(y, t / (1 + t))], [t]), x * y + y - 1)
    assert is_up_to_sign(rt.eliminate([x - 1 / t, y - t**2], t), x**2 * y - 1)
    foci = Eq(sqrt((x - 4) ** 2 + y**2) + sqrt((x + 4) ** 2 + y**2), 10)
    ellipse = rt.eliminate([foci])
    assert is_up_to_sign(ellipse, 9 * x**2 + 25 * y**2 - 225)
    assert "The real curve" in pickle.loads(pickle.dumps(ellipse)).svg()
    assert is_up_to_sign(rt.eliminate(["eliminate t", "x = t^2", "y = t^3"]), x**3 - y**2)


def test_an_inequation_removes_its_solutions():
    equations = [t * (t - a), t - b]
    assert is_up_to_sign(rt.eliminate(equations, [t]), b * (a - b))
    assert is_up_to_sign(rt.eliminate([*equations, Ne(t, 0)], [t]), a - b)
    assert rt.Polynomials(equations, [t]).eliminant_polytope().dimension == 1


def test_a_space_curve_has_an_ideal_and_no_eliminant():
    twisted = [Eq(x, t), Eq(y, t**2), Eq(z, t**3)]
    with pytest.raises(rt.InputError, match="ideal"):
        rt.eliminate(twisted, [t])
    for ideal in [rt.eliminate(twisted, [t], ideal=True), rt.implicitize(twisted, ideal=True)]:
        names = sympy.symbols(ideal.variables)
        expected = sympy.groebner([y - x**2, z - x**3], *names, order="grevlex").exprs
        assert isinstance(ideal, list)
        assert {(own**2).expand() for own in ideal.to_sympy()} == {(own**2).expand() for own in expected}
        assert pickle.loads(pickle.dumps(ideal)) == ideal


def test_discriminants_are_sympys():
    assert rt.discriminant(t**3 + a * t + b, [t], classical=True) == sympy.discriminant(t**3 + a * t + b, t)
    assert rt.discriminant(sympy.Poly(a * t**2 + b * t + c, t), classical=True) == b**2 - 4 * a * c
    p0, p1, p2, p3 = sympy.symbols("p0:4")
    assert is_up_to_sign(rt.Points([[0, 0], [1, 0], [0, 1], [1, 1]]).discriminant(), p0 * p3 - p1 * p2)


def test_names_that_the_reader_would_misread_are_eliminated_and_kept_as_they_are():
    angle, kept = sympy.IndexedBase("q")[1], sympy.Symbol("xy")
    found = rt.eliminate([Eq(x, kept * cos(angle)), Eq(y, kept * sin(angle))], [angle])
    assert is_up_to_sign(found, x**2 + y**2 - kept**2)
    assert "xy^2" in str(found)
