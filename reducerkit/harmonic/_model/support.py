"""What holds the teeth in mesh: the wave generator inside them, and the ring outside.

The rim and the outer race bend together, as a sum of waves cos nθ and sin nθ, and rest on the balls. The
balls pass every point, so they are spread evenly. The teeth's forces are taken as known, from a true wave.
"""

import functools
from dataclasses import dataclass

import numpy as np

from reducerkit._core.arrays import Floats
from reducerkit.mechanics import bearings
from reducerkit.mechanics._contact import elastic_constants

from .. import equations
from .._design import HarmonicDesign
from .layout import STEEL, layout_of
from .mesh import STEPS, Mesh

_ORDERS = 2 * np.arange(1, 7)
BALL_ANGLES_RAD = np.pi * (np.arange(48) / 48 - 0.5)
# In a rigid bearing under a radial load P, the cubic mean of the balls' loads is this many times P/Z.
# ISO 76 takes the heaviest as five times.
_CUBIC_MEAN, _HEAVIEST = 2.458, 5
# An assumption: a grooved race has this share of the stiffness of a plain band as wide as the teeth.
_GROOVED = 0.3


def _waves(theta: Floats) -> tuple[Floats, Floats, Floats]:
    """Outward movement, its slope and the movement along the rim, for each wave. The first is a stretch."""
    turns = np.exp(2j * theta[:, None]).repeat(len(_ORDERS), axis=1).cumprod(axis=1)
    none = np.zeros((len(theta), 1))
    outward, slope, along = (
        np.hstack([none, each.real, each.imag])
        for each in (turns, 1j * _ORDERS * turns, 1j * turns / _ORDERS)
    )
    outward[:, 0] = 1
    return outward, slope, along


_AT_BALLS = _waves(BALL_ANGLES_RAD)[0]


def _springs(rigidity_n_mm2: float, stretching_n: float, radius_mm: float) -> Floats:
    bending = equations.ring_stiffness(waves=_ORDERS, rigidity_n_mm2=rigidity_n_mm2, ring_radius_mm=radius_mm)
    return np.concatenate([[2 * np.pi * stretching_n / radius_mm], bending, bending])


def rim_springs(design: HarmonicDesign) -> Floats:
    """Of the rim, of the race that slips inside it, and of a cup's tube, which bends less near its root."""
    layout, modulus = layout_of(design), elastic_constants(design, design.flexspline_material)[0]
    width, radius = layout.face_width_mm, layout.neutral_diameter_mm / 2
    layers = np.array([layout.rim_thickness_mm, layout.race_mm, layout.cup_wall_mm])
    tube = layout.tube_length_mm**3 / (3 * layout.cone_length_mm**2) if layout.rings == 1 else 0
    moduli = np.array([modulus * width, _GROOVED * STEEL.youngs_modulus_mpa * width, modulus * tube])
    return _springs(moduli @ layers**3 / 12, moduli[:2] @ layers[:2], radius)


def _ring_springs(design: HarmonicDesign) -> Floats:
    """The ring's bolts take its torque, but are not counted on to keep it round."""
    layout, modulus = layout_of(design), elastic_constants(design, design.circular_spline_material)[0]
    wall, stretching = layout.ring_wall_mm, modulus * layout.face_width_mm * layout.ring_wall_mm
    return _springs(stretching * wall**2 / 12, stretching, layout.root_radius_mm + wall / 2)


@dataclass(frozen=True, eq=False)
class Held:
    """The first axis is that of the torques. A give is radial, and a mean over the teeth by their force.

    ``work_nmm`` is that of the teeth's forces over the give: divided by the torque, it is the wind-up.
    """

    element_n: Floats  # on a ball at each of `BALL_ANGLES_RAD`, or on a roller
    total_n: Floats
    wearing_n: Floats  # the radial load that wears an ordinary bearing as fast
    denting_n: Floats  # and that which dents it as much
    bearing_give_mm: Floats
    ring_give_mm: Floats
    bearing_work_nmm: Floats
    ring_work_nmm: Floats


class Support:
    """Of one ring of teeth."""

    def __init__(self, mesh: Mesh) -> None:
        design = mesh.teeth.wave.design
        self._mesh, self._layout = mesh, layout_of(design)
        self._rim, self._ring = rim_springs(design), _ring_springs(design)
        self._outward, slope, along = _waves(mesh.every_rad[mesh.engaged])
        self._radial = np.sin(mesh.pressure_angle_rad)
        # A tooth stands above the neutral line, so it also moves as the rim tilts.
        along += (2 * mesh.height_mm / design.neutral_diameter_mm)[:, None] * (along - slope)
        self._parting = self._radial[:, None] * self._outward / STEPS
        self._pushing = np.cos(mesh.pressure_angle_rad)[:, None] * along / STEPS - self._parting

    def under(self, force_n: Floats) -> Held:
        """``force_n`` has a row of the mesh's forces for each torque."""
        weights = force_n / np.maximum(force_n.sum(axis=1, keepdims=True), 1e-300)
        parting = force_n @ self._parting
        swell = parting / self._ring
        inside = self._on_rollers if self._layout.on_rollers else self._on_balls
        return Held(
            **inside(force_n, weights),
            ring_give_mm=((weights @ self._outward) * swell).sum(axis=1),
            ring_work_nmm=(parting * swell).sum(axis=1),
        )

    def _on_rollers(self, force_n: Floats, weights: Floats) -> dict[str, Floats]:
        layout, radial = self._layout, np.abs(force_n * self._radial)
        bending = layout.diametral_deflection_mm / 4 / (1 / self._rim[1 : len(_ORDERS) + 1]).sum()
        load = bending + radial.sum(axis=1) / (2 * STEPS)
        roller_give = layout.bearing.give_mm(load) - layout.bearing.give_mm(bending)
        give = roller_give[:, None] + radial * self._mesh.overhang_mm_per_n
        return {
            "element_n": load[:, None],
            "total_n": 2 * load,
            "wearing_n": load,
            "denting_n": load,
            "bearing_give_mm": (weights * give).sum(axis=1),
            # The overhang is part of each tooth's spring, and is counted there.
            "bearing_work_nmm": 2 * (load - bending) * roller_give,
        }

    def _on_balls(self, force_n: Floats, weights: Floats) -> dict[str, Floats]:
        pushing, count = force_n @ self._pushing, self._layout.balls
        shape, balls = self._settle(pushing)
        shape -= self._at_rest
        return {
            "element_n": balls,
            "total_n": count * balls.mean(axis=1),
            "wearing_n": count * np.cbrt((balls**3).mean(axis=1)) / _CUBIC_MEAN,
            "denting_n": count * balls.max(axis=1) / _HEAVIEST,
            # Where the rim bulges, it presses its teeth home. That does not make up for the others.
            "bearing_give_mm": (weights * np.maximum(-shape @ self._outward.T, 0)).sum(axis=1),
            "bearing_work_nmm": (pushing * shape).sum(axis=1),
        }

    @functools.cached_property
    def _at_rest(self) -> Floats:
        return self._settle(np.zeros((1, len(self._rim))))[0]

    @functools.cached_property
    def _unit_give_mm(self) -> float:
        """Of one ball, under one newton."""
        return bearings.ball_give(
            bearing_force_n=1, elements=_HEAVIEST, element_diameter_mm=self._layout.ball_diameter_mm
        )

    def _settle(self, pushing_n: Floats) -> tuple[Floats, Floats]:
        """The waves by which the rim leaves the cam's shape, and the balls' loads, by Newton's method."""
        layout, springs, unit = self._layout, self._rim, self._unit_give_mm
        density, gap = layout.balls / len(BALL_ANGLES_RAD), layout.bearing_play_mm / 2
        load = pushing_n.copy()
        load[:, 1] -= springs[1] * layout.diametral_deflection_mm / 2  # the rim would rather be round
        size = np.abs(load).max(axis=1)
        # Start with every ball pressed, so that each step lets some go.
        shape = np.zeros_like(load)
        shape[:, 0] = -gap - unit * (2 * size / layout.balls) ** (2 / 3)
        for _ in range(80):
            squeeze = np.maximum(-shape @ _AT_BALLS.T - gap, 0) / unit
            root = np.sqrt(squeeze)
            residual = load + density * (squeeze * root) @ _AT_BALLS - springs * shape
            if np.all(np.abs(residual).max(axis=1) <= 1e-6 * size):
                break
            tangent = _AT_BALLS.T * (1.5 * density / unit * root)[:, None] @ _AT_BALLS + np.diag(springs)
            shape += np.linalg.solve(tangent, residual[..., None])[..., 0]
        return shape, squeeze * root
