"""The give and the stress of plain parts on a load path: shafts, tubes, flanges and pins in sockets.

All are linear and slender-body results with no notch factors. Expect a stubby part to differ by a third.
"""

from collections.abc import Sequence

import numpy as np
import sympy as sp

from reducerkit._core.arrays import Floats
from reducerkit.equations import Variable, equation

from .compliance import E, nu

__all__ = [
    "beam_compliance", "deep_socket_compliance", "deep_socket_pressure", "flange_twist", "guided_compliance",
    "shallow_socket_compliance", "shallow_socket_pressure", "tube_shear_stress", "tube_twist", "von_mises",
]  # fmt: skip

_r = Variable("r", "radius_mm", "outer radius", positive=True)
_r_i = Variable("r_i", "inner_radius_mm", "inner radius", nonnegative=True)
_l = Variable("l", "length_mm", "length, thickness or depth along the axis", positive=True)
_a = Variable("a", "station_mm", "distance of the force from the support", nonnegative=True)
_T = Variable("T", "torque_nmm", "torque")
_E_s = Variable("E_s", "socket_modulus_mpa", "Young's modulus of the part that holds the pin", positive=True)
_twist = Variable("c_t", "twist_rad_per_nmm", "twist under a unit torque")
_compliance = Variable("c", "compliance_mm_per_n", "deflection under a unit force")
_pressure = Variable("p", "pressure_per_mm2", "peak pressure on the socket, for a unit force")
_x = sp.Dummy("x", positive=True)


def _shear_modulus() -> sp.Expr:
    return E / (2 * (1 + nu))


_WINKLER = "Winkler's foundation, whose stiffness for each unit of length is assumed to be E"


def _integral(integrand: sp.Expr, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """Of a polynomial in x, which is far quicker than `integrate`."""
    primitive = sp.Poly(integrand, _x).integrate().as_expr()
    return primitive.subs(_x, end) - primitive.subs(_x, start)


def _polar_moment(inner: sp.Expr = _r_i) -> sp.Expr:
    return 2 * sp.pi * sp.together(_integral(_x**3, inner, _r))


@equation(_twist, "Coulomb's theory of torsion", printed="4*(1 + nu)*l / (pi*E*(r**4 - r_i**4))")
def tube_twist() -> sp.Expr:
    """A tube, or a shaft if the inner radius is zero."""
    return _l / (_shear_modulus() * _polar_moment())


@equation(Variable("tau", "shear_stress_mpa", "shear stress"), "Coulomb's theory of torsion")
def tube_shear_stress() -> sp.Expr:
    """At the outer surface."""
    return _T * _r / _polar_moment()


@equation(Variable("sigma_v", "equivalent_stress_mpa", "equivalent stress"), "von Mises's criterion")
def von_mises() -> sp.Expr:
    """The tension that brings a ductile part as near to yield as a tension and a shear together."""
    return sp.sqrt(
        Variable("sigma", "normal_stress_mpa", "normal stress") ** 2 + 3 * tube_shear_stress.symbol**2
    )


@equation(_twist, "shear in the plane of a disc", printed="(1 + nu)/(2*pi*E*l) * (1/r_i**2 - 1/r**2)")
def flange_twist() -> sp.Expr:
    """Every circle of a flange carries the whole torque in shear, and slips on the next by its strain."""
    factor, power = (1 / (_shear_modulus() * 2 * sp.pi * _x**2 * _l) / _x).as_coeff_exponent(_x)
    primitive = factor * _x ** (power + 1) / (power + 1)
    return sp.factor_terms(primitive.subs(_x, _r) - primitive.subs(_x, _r_i))


_BENDING = "l/(3*pi*E*(r**4 - r_i**4))"
_SHEAR = "(20 + 64*(r*r_i/(r**2 + r_i**2))**2)*(1 + nu)/(9*pi*E*(r**2 - r_i**2)*l)"


@equation(
    Variable("c", "compliances_per_nmm", "energies, twice, of unit moments"),
    "Timoshenko's beam",
    printed=f"[4*{_BENDING} + {_SHEAR}, 2*{_BENDING} - {_SHEAR}]",
)
def beam_compliance() -> sp.Expr:
    """A length of round shaft with a moment at each end: the coefficients of M₁² and of 2 M₁ M₂.

    The shear factor is 10/9 for a solid shaft and 2 for a thin tube. Between them it is a smooth blend.
    """
    bending = _l / (E * _polar_moment() / 2)
    factor = (10 + 32 * (_r * _r_i / (_r**2 + _r_i**2)) ** 2) / 9
    shear = factor / (_shear_modulus() * sp.pi * (_r**2 - _r_i**2) * _l)
    return sp.Matrix(
        [_integral(_x**2, 0, 1) * bending + shear, _integral(_x * (1 - _x), 0, 1) * bending - shear]
    )


@equation(
    _compliance, "Euler and Bernoulli's theory of beams", printed="4*a**3/(3*pi*E*r**4) * (1 - 3*a/(4*l))"
)
def guided_compliance() -> sp.Expr:
    """A pin built in at one end, whose other end may move sideways but not tilt."""
    held = _integral(_a - _x, 0, _a) / _l  # the moment that keeps the far end level
    energy = _integral((_a - _x) ** 2, 0, _a) - held**2 * _l
    return energy / (E * _polar_moment(sp.S.Zero) / 2)


def _shallow_give(place: sp.Expr) -> sp.Expr:
    """At a distance out from the middle of the socket. The pin shifts and tilts as a rigid body."""
    return (1 / _l + (_a + _l / 2) * place / _integral(_x**2, -_l / 2, _l / 2)) / _E_s


@equation(_compliance, _WINKLER, printed="1/(E_s*l) * (1 + 12*(a/l + 1/2)**2)")
def shallow_socket_compliance() -> sp.Expr:
    """What its socket adds to the deflection of a pin that is stiff beside it."""
    return _shallow_give(_a + _l / 2)


@equation(_pressure, _WINKLER, printed="1/(r*l) * (2 + 3*a/l)")
def shallow_socket_pressure() -> sp.Expr:
    """At the mouth of that socket, over the pin's diameter."""
    return _E_s * _shallow_give(_l / 2) / (2 * _r)


def _decay() -> sp.Expr:
    return (_E_s / (2 * E * _polar_moment(sp.S.Zero))) ** sp.Rational(1, 4)


@equation(
    _compliance,
    f"Hetényi's semi-infinite beam, quoted, on {_WINKLER}",
    printed="2/(E_s*r) * (E_s/(pi*E))**(1/4) * ((1 + a/r*(E_s/(pi*E))**(1/4))**2 + "
    "a**2/r**2*sqrt(E_s/(pi*E)))",
)
def deep_socket_compliance() -> sp.Expr:
    """What its socket adds to the deflection of a pin that bends inside it."""
    return 2 * _decay() * ((1 + _decay() * _a) ** 2 + (_decay() * _a) ** 2) / _E_s


@equation(
    _pressure,
    f"Hetényi's semi-infinite beam, quoted, on {_WINKLER}",
    printed="1/r**2 * (E_s/(pi*E))**(1/4) * (1 + a/r*(E_s/(pi*E))**(1/4))",
)
def deep_socket_pressure() -> sp.Expr:
    """At the mouth of that socket, over the pin's diameter."""
    return _decay() * (1 + _decay() * _a) / _r


def socket_give_mm_per_n(pin: object) -> Floats:
    """Of a socket of any depth. Between shallow and deep, this blend is within 5% of the bedded beam."""
    return np.hypot(shallow_socket_compliance(pin), deep_socket_compliance(pin))


class Shaft:
    """A stepped shaft between two bearings, which are the first and the last of its ``nodes_mm``.

    Forces act at the ``loaded`` nodes. Each matrix has a row for each force. ``hollow_mm`` is a radius.
    """

    def __init__(
        self,
        nodes_mm: Floats,
        radii_mm: Floats,
        loaded: Sequence[int],
        elastic: tuple[float, float],
        hollow_mm: float = 0,
    ) -> None:
        nodes = nodes_mm - nodes_mm[0]
        at, span = nodes[list(loaded), None], nodes[-1]
        self.reactions = np.hstack([span - at, at]) / span
        self.moments_mm = np.minimum(at, nodes) * (span - np.maximum(at, nodes)) / span
        self.radii_mm = np.minimum(np.append(radii_mm, np.inf), np.append(np.inf, radii_mm))  # at each node
        own, cross = beam_compliance(
            length_mm=np.diff(nodes),
            radius_mm=radii_mm,
            inner_radius_mm=hollow_mm,
            youngs_modulus_mpa=elastic[0],
            poisson_ratio=elastic[1],
        )
        start, end = self.moments_mm[:, :-1], self.moments_mm[:, 1:]
        self.compliance_mm_per_n = (own * start + cross * end) @ start.T + (own * end + cross * start) @ end.T
