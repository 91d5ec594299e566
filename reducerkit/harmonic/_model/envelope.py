"""The law of gearing: where and when a given flank touches its conjugate."""

from dataclasses import dataclass

import numpy as np

from reducerkit._core.arrays import Flags, Floats, Integers, Points
from reducerkit._shapes.drawing import as_points

from .. import equations
from .geometry import Wave
from .layout import Layout

_SEARCH_RAD = np.radians(np.linspace(-90, 90, 121))


@dataclass(frozen=True, eq=False)
class GivenFlank:
    """Points from the inside outward, on the side x > 0 or u > 0. Normals point into the circular spline."""

    points: Points
    normal_rad: Floats
    on_flexspline: bool


@dataclass(frozen=True, eq=False)
class Envelope:
    """The two solutions of the meshing equation for each point of the given flank, along the first axis.

    On branch 0 that point has come nearest to the mate, and on branch 1 it has drawn furthest back. Points
    are complex: ``given_mm`` in the given member's frame, and ``conjugate_mm`` in the other's. Where
    ``exists`` is false, ``tooth_angle_rad`` is that of the nearest miss.
    """

    given_mm: Points
    tooth_angle_rad: Floats
    conjugate_mm: Points
    exists: Flags


def _involute_flank(wave: Wave, count: int = 97) -> GivenFlank:
    design, layout = wave.design, wave.layout
    radii = layout.tip_radius_mm + np.linspace(0, layout.depth_mm, count)
    roll = np.sqrt((radii / equations.base_radius(design)) ** 2 - 1)
    points = as_points(equations.involute(design, roll_angle_rad=roll))
    return GivenFlank(points, roll - equations.space_half_angle(design), on_flexspline=False)


def arcs_of(layout: Layout) -> tuple[tuple[str, int, float], ...]:
    """The key of each arc's radius, the side of the joint that it lies on, and its height in mm."""
    # The lower arc runs on a little, since the mating tips curve down round the tooth.
    lower = layout.depth_mm / 2 + layout.root_clearance_mm / 3
    return ("concave_arc_factor", -1, lower), ("convex_arc_factor", 1, layout.depth_mm / 2)


def _middle_of_flank(wave: Wave) -> complex:
    design, layout = wave.design, wave.layout
    height = layout.tip_radius_mm - layout.major_radius_mm + layout.depth_mm / 2
    return complex(design.tooth_thickness_factor * design.module_mm / 2, height)


def _straight_flank(wave: Wave, count: int = 97) -> GivenFlank:
    alpha, ((_, _, lower), (_, _, upper)) = wave.design.pressure_angle_rad, arcs_of(wave.layout)
    points = _middle_of_flank(wave) + np.linspace(-lower, upper, count) * (1j - np.tan(alpha))
    return GivenFlank(points, np.full(count, alpha), on_flexspline=True)


def _double_arc_flank(wave: Wave, count: int = 80) -> GivenFlank:
    """A concave arc, then a convex one. They meet half way up, at the pressure angle."""
    design, layout = wave.design, wave.layout
    alpha, joint = design.pressure_angle_rad, _middle_of_flank(wave)
    points, normals = [], []
    for key, side, rise in arcs_of(layout):
        radius = getattr(design, key) * design.module_mm
        normal = np.linspace(alpha, np.arcsin(np.sin(alpha) + rise / radius), count + 1)
        normal = normal[:0:-1] if side < 0 else normal
        points.append(joint + side * radius * (np.exp(1j * normal) - np.exp(1j * alpha)))
        normals.append(normal)
    return GivenFlank(np.concatenate(points), np.concatenate(normals), on_flexspline=True)


def given_flank(wave: Wave) -> GivenFlank:
    forms = {"involute": _involute_flank, "double-arc": _double_arc_flank, "straight": _straight_flank}
    return forms[wave.design.tooth_form](wave)


def _closing_speed(wave: Wave, flank: GivenFlank, theta: Floats) -> Floats:
    motion = wave.at(theta)
    points, normal = flank.points, flank.normal_rad
    if flank.on_flexspline:
        points, normal = motion.to_spline(points), normal + motion.tilt_rad
    return equations.meshing(motion, x_mm=points.real, y_mm=points.imag, normal_rad=normal)


def _closing_speeds(wave: Wave, flank: GivenFlank) -> Floats:
    """At each θ of the search. A tooth is rigid, so its speeds along three lines give that along any."""
    lines = GivenFlank(np.array([0, 0, 1 + 0j]), np.array([0, 1, 1]) * np.pi / 2, flank.on_flexspline)
    along_x, along_y, beside = _closing_speed(wave, lines, _SEARCH_RAD[:, None]).T
    normal = np.exp(1j * flank.normal_rad)
    moment = (flank.points.conj() * normal).imag
    return np.column_stack([along_x, along_y, beside - along_y]) @ [normal.real, normal.imag, moment]


def envelope(wave: Wave, flank: GivenFlank) -> Envelope:
    """Bracket each root of the meshing equation on a grid of θ, then close in by false position."""
    speed = _closing_speeds(wave, flank)
    closing = speed > 0
    turns = np.stack([closing[:-1] & ~closing[1:], ~closing[:-1] & closing[1:]])
    exists, cell, column = turns.any(axis=1), turns.argmax(axis=1), np.arange(speed.shape[1])
    theta, value = _SEARCH_RAD[cell], speed[cell, column]
    other, other_value = _SEARCH_RAD[cell + 1], speed[cell + 1, column]
    for _ in range(4):
        share = np.divide(value, value - other_value, out=np.zeros_like(value), where=value != other_value)
        trial = theta + np.clip(share, 0, 1) * (other - theta)
        found = _closing_speed(wave, flank, trial)
        crossed = found * value < 0
        other, other_value = np.where(crossed, theta, other), np.where(crossed, value, other_value)
        theta, value = trial, found
    theta = np.where(exists, theta, _SEARCH_RAD[np.abs(speed).argmin(axis=0)])
    motion = wave.at(theta)
    conjugate = motion.to_spline(flank.points) if flank.on_flexspline else motion.to_tooth(flank.points)
    return Envelope(flank.points, theta, conjugate, np.asarray(exists))


def half_angle_rad(points: Points | complex) -> Floats:
    """Clockwise from the y axis."""
    return np.arctan2(points.real, points.imag)


def widest(branches: Points, radii_mm: Floats) -> tuple[Floats, Integers]:
    """The largest half angle that any branch reaches at each radius, and the piece of it that does.

    This is what discards a false branch: it lies inside the space that other positions sweep.
    """
    radius, angle = np.abs(branches), half_angle_rad(branches)
    start, rise = radius[:, :-1].ravel(), np.diff(radius).ravel()
    low, high = np.sort([start - 1e-9 * rise, start + (1 + 1e-9) * rise], axis=0)
    row, piece = np.nonzero((radii_mm[:, None] >= low) & (radii_mm[:, None] <= high))
    share = (radii_mm[row] - start[piece]) / np.where(rise == 0, 1e-300, rise)[piece]
    reached = np.full((len(radii_mm), len(start)), -np.inf)
    reached[row, piece] = angle[:, :-1].ravel()[piece] + share.clip(0, 1) * np.diff(angle).ravel()[piece]
    return reached.max(axis=1), reached.argmax(axis=1)
