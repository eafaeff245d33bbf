"""SymPy's and NumPy's objects mean here what they mean there, and results behave as the values that they are."""

import inspect
import pickle
import pydoc
from fractions import Fraction

import numpy
import pytest
import resultope as rt
import sympy
from resultope import keywords, polynomial
from sympy import Eq, Poly

a, b, t, x, y = sympy.symbols("a b t x y")


@pytest.mark.filterwarnings("ignore::resultope.Note")
def test_a_result_is_equal_to_its_value_and_false_if_that_is_zero():
    zero = rt.resultant([(t - a) * (t - 1), (t - a) * (t - 2)], [t])
    assert zero == 0
    assert not zero
    third = rt.resultant([t / 3 - 1, t - 2], [t], classical=True)
    assert third == Fraction(1, 3) == sympy.resultant(t / 3 - 1, t - 2)
    assert third != 0
    assert rt.implicitize([t**2, t**3]) == x**3 - y**2 != 0
    square = rt.Points([[0, 0], [1, 0], [0, 1], [1, 1]])
    assert square.count_triangulations() == 2 == int(square.count_vertices(of="secondary"))
    assert not square.inspect([[0, 1, 2]])
    assert not square.compare("3")


def test_the_columns_of_roots_follow_the_generators_or_the_alphabet():
    assert rt.solve([Poly(y - 2, x, y), Poly(x - 1, x, y)]).roots == [(1, 2)]
    assert rt.solve([Poly(x - 1, y, x), Poly(y - 2, y, x)]).roots == [(2, 1)]
    assert rt.solve([Poly(y - 2, y), x - 1]).roots == [(2, 1)]
    assert rt.solve([y - 2, x - 1]).roots == [(1, 2)]
    assert rt.solve([x - 1, y - 2], variables=[y, x]).roots == rt.solve("x = 1; y = 2", variables="y, x").roots
    x2, x10 = sympy.symbols("x2 x10")
    assert rt.solve([x10 - 10, x2 - 2]).variables == ["x2", "x10"]
    assert rt.resultant([Poly(t**2 - a, t), Poly(t - b, t)], classical=True) == b**2 - a


def test_a_modulus_is_refused():
    _, element = sympy.ring("x", sympy.GF(7))
    for formula in [Poly(x**2 + 1, modulus=7), Poly(x**2 + a, x, domain=sympy.GF(7)[a]), element**2 + 1]:
        for job in [rt.solve, rt.implicitize]:
            with pytest.raises(rt.InputError, match="modulus 7"):
                job([formula])


def test_constants_do_not_become_names():
    for constant in [sympy.E, sympy.pi, sympy.GoldenRatio, sympy.oo, sympy.I]:
        with pytest.raises(rt.InputError, match=f"`{constant}`"):
            rt.resultant([t**2 - a, t + constant], [t])
        with pytest.raises(rt.InputError, match=f"`{constant}`"):
            rt.implicitize([t**2, t + constant])
    current = sympy.Symbol("I")
    with pytest.warns(rt.Note, match="imaginary"):
        roots = rt.solve([y - 1, current - 2 * sympy.I])
    assert (roots.variables, roots.roots) == (["I", "y"], [(2j, 1)])
    assert rt.mixed_volume([x**2 + sympy.I * y, x * y - 1]) == 3
    assert rt.implicitize([sympy.cos(2 * sympy.pi * t), sympy.sin(2 * sympy.pi * t)]) == x**2 + y**2 - 1


def test_equations_and_lines_of_text_define_coordinates():
    assert rt.implicitize([Eq(a, t**2), Eq(b, t**3)]).to_sympy() == a**3 - b**2
    assert rt.implicitize([Eq(t, a), Eq(t**3, b)]).to_sympy() == a**3 - b
    assert rt.implicitize(["a = t^2", "b = t^3"]).to_sympy() == a**3 - b**2
    assert rt.parse(["x = t^2\n", "y = t^3\n"]).implicitize() == x**3 - y**2
    assert rt.resultant(["eliminate t", "t^2 = a", "t = b"], classical=True) == b**2 - a
    assert rt.solve(["x + y = 3", "x - y = 1"]).roots == [(2, 1)]
    with pytest.raises(rt.InputError, match="eliminate"):
        rt.implicitize([Eq(a**2, t**3), Eq(b, t**3)])


@pytest.mark.filterwarnings("ignore:so that other programs can read it")
def test_indexed_symbols_come_back_as_they_went_in():
    c, m, odd = sympy.IndexedBase("c"), sympy.MatrixSymbol("M", 2, 2), sympy.Symbol(r"\alpha_{1}")
    f, g = c[0] * t**2 + c[1, 2] * t + odd, m[0, 1] * t - 3 * c[10]
    system = rt.Polynomials([f, g], [t])
    assert sympy.expand(system.matrix().to_sympy().det() ** 2 - system.resultant().to_sympy() ** 2) == 0
    assert system.resultant().to_sympy().has(c[1, 2], m[0, 1], odd)
    xy = sympy.Symbol("xy")
    circle = rt.implicitize({x: xy * sympy.cos(t), y: c[0] * sympy.sin(t)}, eliminate=[t])
    ellipse = c[0] ** 2 * x**2 + xy**2 * y**2 - xy**2 * c[0] ** 2
    assert circle.to_sympy() in (ellipse, -ellipse)
    assert sorted(circle.variables) == ["c[0]", "x", "xy", "y"]


def test_control_points_may_be_an_array():
    parabola = numpy.array([[0, 0], [0.5, 0], [1, 1]])
    assert rt.implicitize(parabola) == rt.implicitize(parabola.tolist()) == x**2 - y
    assert rt.Bezier([[1, 0], [1, 1], [0, 1]], weights=numpy.array([1, 1, 2])).implicitize() == x**2 + y**2 - 1
    saddle = rt.implicitize(numpy.array([[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]]))
    assert str(saddle) == "x*y - z"
    assert "The surface" in saddle.svg()
    assert "The surface" not in saddle.svg(bare=True)
    assert rt.implicitize(sympy.Matrix([t**2, t**3])) == x**3 - y**2


def test_help_shows_every_keyword():
    assert keywords.KEYWORDS.keys() == keywords.AnyWalk.__annotations__.keys() | keywords.Shape.__annotations__.keys()
    for owner in [rt, rt.System]:
        for name, function in inspect.getmembers(owner, inspect.isfunction):
            assert name.startswith("_") or "**" not in str(inspect.signature(function)), name
    page = pydoc.render_doc(rt.Points.count_triangulations)
    assert "fine=False" in page
    assert "only those that use every point" in page


def test_the_terms_of_a_long_polynomial_are_a_view_or_arrays(monkeypatch):
    def curve():
        return rt.implicitize([t**4 + 2 * t, t**3 - t**2 + 1])

    listed = curve().terms
    monkeypatch.setattr(polynomial, "LONGEST_LIST", 3)
    monkeypatch.setattr(polynomial, "CHUNK", 4)
    view = curve().terms
    assert (type(listed), type(view)) == (list, polynomial.TermView)
    assert (list(view), view[-1], view[2:7], view[::-2]) == (listed, listed[-1], listed[2:7], listed[::-2])
    exponents, coefficients = pickle.loads(pickle.dumps(curve())).to_numpy()
    assert exponents.tolist() == [term.exponents for term in listed]
    assert (coefficients.dtype, coefficients.tolist()) == (numpy.int64, [term.coefficient for term in listed])
    assert rt.implicitize([t, 10**30 * t]).to_numpy()[1].tolist() == [10**30, -1]
