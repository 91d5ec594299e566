"""One ball of two rows: where it touches the ring, the plate and both walls of its guide, and how hard.

The ball is of the upper row; the lower row is its mirror image, half a wave on. Vectors are the last axis,
in the ball's own frame: outward, anticlockwise round the axis, and up. The four contacts are the axis before.
Speeds are seen from the body, for each radian that the input turns anticlockwise in it.
"""

import functools
from dataclasses import dataclass

import numpy as np

from reducerkit._core.arrays import Floats, Numbers, Points
from reducerkit._core.errors import DesignError
from reducerkit.mechanics import hertz

from .. import equations
from .._design import BallDesign
from . import geometry

RING, PLATE, WALLS = 0, 1, slice(2, 4)
LOCKED = (
    "Friction locks the reducer: no input torque can turn the output. "
    "Reduce friction, or change amplitude_mm to bring the steepest slope nearer to 45°."
)
_UP = np.array([0.0, 0, 1])
_STEP_RAD = 1e-5
_CREEP = 1e-3  # a contact that slides less than this share of the ring's speed is rolling
_SETTLED, _MOST_STEPS = 2e-4, 400


def _vectors(*components: Floats | float) -> Floats:
    return np.stack(np.broadcast_arrays(*components), axis=-1)


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...i,...i", first, second)


def _size(vectors: Floats) -> Floats:
    return np.sqrt(_dot(vectors, vectors))


def rise(design: BallDesign) -> float:
    return np.tan(np.radians(design.cone_angle_deg))


def _flank(design: BallDesign, phase_rad: Floats) -> tuple[Floats, Floats]:
    """The direction from the ball's centre to where it touches the ring, and the angle of that point ahead.

    The flank is made of straight lines that meet the axis, and one of them is a tangent of the ball.
    """
    circle, ball, cone = design.ball_circle_radius_mm, design.ball_radius_mm, rise(design)
    slope, ahead = np.tan(equations.slope_angle(design, angle_rad=phase_rad / design.waves)), 0 * phase_rad
    for _ in range(8):
        x, y, z = slope * np.sin(ahead) - cone, -slope * np.cos(ahead), np.cos(ahead)  # the line × the path
        length = np.sqrt(x * x + y * y + z * z)
        ahead = np.arctan2(ball * y, circle * length + ball * x)
    return _vectors(x, y, z) / length[..., None], ahead


def flank_at(design: BallDesign, angle_rad: Numbers, radius_mm: Numbers) -> Points:
    """The upper flank at a radius, as angle + iz, where it is touched by balls at those angles θ."""
    normal, ahead = _flank(design, np.asarray(design.waves * angle_rad))
    x, y, z = design.ball_radius_mm * np.moveaxis(normal, -1, 0)
    height = equations.path(design, angle_rad=angle_rad)[2] + equations.row_height(design) + z
    height = height + rise(design) * (radius_mm - np.hypot(design.ball_circle_radius_mm + x, y))
    return angle_rad + ahead + 1j * (height + design.axial_clearance_mm / 2)


class Touch:
    """The geometry of the contacts of balls at the phases nθ, which are the first axis."""

    def __init__(self, design: BallDesign, phase_rad: Floats) -> None:
        self.design, self.phase_rad = design, phase_rad
        near = phase_rad + _STEP_RAD * np.array([[0], [-1], [1]])
        normal, ahead = _flank(design, near)
        tilt, guide = equations.plate_tilt(design), np.radians(design.guide_angle_deg)
        across = geometry.sense_of(design) * np.cos(near)
        plate = _vectors(np.sin(tilt) * np.sin(near), np.sin(tilt) * across, -np.cos(tilt))
        walls = (_vectors(np.cos(guide), way * np.sin(guide), 0 * near) for way in (1, -1))
        self.towards, before, after = np.stack([normal, plate, *walls], axis=-2)
        self.turning = (after - before) / (2 * _STEP_RAD)  # for each radian of phase
        height = design.amplitude_mm * np.sin(phase_rad) + equations.row_height(design)
        self.centre_mm = _vectors(design.ball_circle_radius_mm, 0, height)
        self.points_mm = self.centre_mm[:, None] + design.ball_radius_mm * self.towards
        self.climb_mm = _vectors(0, 0, design.amplitude_mm * np.cos(phase_rad))
        self._line = _vectors(np.cos(ahead[0]), np.sin(ahead[0]), rise(design))

    @functools.cached_property
    def flank_curvatures_per_mm(self) -> Floats:
        """The least and the greatest, positive where the flank is hollow. NaN where it is undercut."""
        design, line = self.design, self._line
        # Along the line of contact, for each radian round the ring. Along a straight line nothing curves.
        path = np.cross(_UP, self.centre_mm) + design.waves * self.climb_mm
        turn = np.cross(_UP, self.towards[:, RING]) + design.waves * self.turning[:, RING]
        step = path + design.ball_radius_mm * turn
        area = _dot(np.cross(line, step), self.towards[:, RING])
        squared = np.where(area > 0, area**2, np.nan)
        twist = _dot(turn, line)
        mean = (_dot(turn, step) * _dot(line, line) - 2 * twist * _dot(step, line)) / (2 * squared)
        return mean + np.array([[-1], [1]]) * np.sqrt(mean**2 + twist**2 / squared)

    @functools.cached_property
    def relative_radii_mm(self) -> Floats:
        """Both, on the first axis, of each contact. All but the flank are flat."""
        radii = np.full((2, *self.towards.shape[:2]), self.design.ball_radius_mm)
        radii[..., RING] = 1 / (1 / self.design.ball_radius_mm - self.flank_curvatures_per_mm)
        return radii

    @functools.cached_property
    def unit_patch(self) -> hertz.EllipticalContact:
        """Of each contact, under one newton."""
        along, across = self.relative_radii_mm
        return hertz.elliptical_contact(1, along, across, self.design.contact_modulus_mpa)


@dataclass(frozen=True, eq=False)
class Seat:
    """The balance of a ball that the plate presses with one newton.

    ``force_n`` is the whole force of each neighbour on the ball, and ``normal_n`` its normal part.
    ``slip_mm`` is the speed of each over the ball, and ``passing_mm`` that of the ball through the contact.
    """

    touch: Touch
    normal_n: Floats
    force_n: Floats
    slip_mm: Floats
    passing_mm: Floats
    give_mm: Floats  # along the axis, of all four contacts

    @functools.cached_property
    def moment_nmm(self) -> Floats:
        """Of the ball on each neighbour, about the middle of the plate."""
        return np.cross(self.force_n, self.touch.points_mm)

    @functools.cached_property
    def torques_nmm(self) -> tuple[Floats, Floats]:
        """What the input gives, and what the output takes. The plate hands its own torque to the rings."""
        design, moment = self.touch.design, self.moment_nmm
        about_itself = -_dot(moment[:, PLATE], self.touch.towards[:, PLATE])
        given, on_rings = about_itself - moment[:, PLATE, 2], moment[:, RING, 2] + about_itself
        taken = on_rings if design.fixed_member == "carrier" else moment[:, WALLS, 2].sum(-1)
        return given, np.sign(geometry.ratio(design)) * taken

    @functools.cached_property
    def rubbing_nmm(self) -> Floats:
        """The work that friction takes at each contact."""
        return _dot(self.force_n, self.slip_mm)


def seat(touch: Touch, friction: float) -> Seat:
    """The ball spins so that the moments of friction on it balance, which is the spin that rubs least."""
    design, towards, sense = touch.design, touch.towards, geometry.sense_of(touch.design)
    slow, count = sense / design.waves, len(towards)
    spins = np.zeros_like(towards)
    spins[:, RING], spins[:, PLATE] = slow * _UP, _UP + (1 - slow) * towards[:, PLATE]
    past = np.cross(spins, touch.points_mm) + sense * touch.climb_mm[:, None]
    # The speed of the ball's surface at each contact, for each part of its spin.
    surface = np.cross(np.eye(3), towards[:, :, None]).swapaxes(-1, -2).reshape(count, 12, 3)
    # Each contact's part of the normal equations for the spin: three columns, and the right-hand side.
    blocks = surface.reshape(count, 4, 3, 3)
    terms = (blocks.swapaxes(-1, -2) @ np.concatenate([blocks, past[..., None]], -1)).reshape(count, 4, 12)
    others, creep = [0, 2, 3], _CREEP * design.ball_circle_radius_mm / design.waves
    resolve = np.linalg.inv(towards[:, others].swapaxes(-1, -2))

    def normals(rubbing: Floats) -> Floats:
        found = np.ones((count, 4))
        found[:, others] = (resolve @ (rubbing.sum(1) - towards[:, PLATE])[..., None])[..., 0]
        return found

    rubbing, speed = np.zeros_like(towards), np.ones((count, 4))
    normal = smooth = normals(rubbing)
    for _ in range(_MOST_STEPS):
        weight = normal.clip(1e-6, 1e6) / speed
        system = (weight[:, None] @ terms).reshape(count, 3, 4)
        own = (surface @ np.linalg.solve(system[..., :3], system[..., 3:])).reshape(past.shape)
        slip, before = past - own, rubbing
        rubbing, speed = friction * weight[..., None] * slip, np.sqrt(_dot(slip, slip) + creep**2)
        normal = normals(rubbing)
        if np.abs(rubbing - before).max() <= _SETTLED:
            break
    if not np.all((normal[:, RING] > 0) & (normal[:, RING] < 20 * smooth[:, RING])):
        raise DesignError(LOCKED)
    approach = touch.unit_patch.approach_mm * np.maximum(normal, 0) ** (2 / 3)
    # By virtual work, each contact's give counts by the force that it would carry without friction.
    give = (np.abs(smooth) * approach).sum(-1) / -towards[:, PLATE, 2]
    passing = own + sense * design.ball_radius_mm * touch.turning
    return Seat(touch, normal, rubbing - normal[..., None] * towards, slip, passing, give)


def speeds_mm(state: Seat) -> dict[str, Floats]:
    """The variables of `equations.flash_temperature`, for an input that turns a radian in a second."""
    return {
        "sliding_speed_mm_per_s": _size(state.slip_mm),
        "ball_speed_mm_per_s": _size(state.passing_mm),
        "track_speed_mm_per_s": _size(state.passing_mm + state.slip_mm) + 1e-12,
    }
