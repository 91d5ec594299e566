"""How the balls of two rows share the torque, with clearance or preload, between rigid rings and plate."""

import functools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reducerkit._core.arrays import Floats, Integers, Points
from reducerkit._core.errors import DesignError

from .._design import BallDesign
from . import geometry
from .seat import LOCKED, RING, Seat, Touch, seat

_SAMPLES_PER_WAVE = 180


@dataclass(frozen=True, eq=False)
class Rows:
    """``places`` has, for each instant and each ball, upper row first, the index of its phase in ``seat``."""

    seat: Seat
    places: Integers

    @property
    def design(self) -> BallDesign:
        return self.seat.touch.design

    def each(self, values: Floats) -> Floats:
        """A quantity of the seat, by instant and ball."""
        return values[self.places]

    def resultants(self, force_n: Floats, contacts: slice) -> tuple[Points, Points]:
        """The radial force and tilting moment of all balls on those neighbours, seen from the input."""
        state, balls = self.seat, self.design.balls
        round_to = np.exp(1j * geometry.sense_of(self.design) * state.touch.phase_rad)
        force, moment = (
            self.each(each[:, contacts, :2].sum(1) @ [1, 1j] * round_to)
            for each in (-state.force_n, state.moment_nmm)
        )
        # A ball of the lower row is half a turn from its image, and the mirror turns a moment back again.
        return (force_n * force) @ np.repeat([1, -1], balls), (force_n * moment).sum(-1)

    def loaded(self, torques_nm: ArrayLike) -> tuple[Floats, Floats]:
        """The plate's force on each ball, by torque, instant and ball; and how far the steepest is squeezed.

        The rings lag the plate, which squeezes each ball in proportion to its slope, less the clearance.
        """
        design, state = self.design, self.seat
        wanted, gap = 1000 * np.asarray(torques_nm, float)[:, None], design.axial_clearance_mm / 2
        slope = self.each(-geometry.sense_of(design) * np.cos(state.touch.phase_rad))
        stiffness = self.each(state.give_mm) ** -1.5
        lever = stiffness * self.each(state.torques_nmm[1])
        whole = (lever * np.maximum(slope, 0) ** 1.5).sum(-1)
        if not np.all(whole > 0):
            raise DesignError(LOCKED)
        free = max(gap, 0) / slope.max(-1)
        lag = (wanted / whole) ** (2 / 3) + free
        low, high, idle = 0 * lag, np.full_like(lag, np.inf), (wanted == 0) & (gap >= 0)
        for _ in range(200):
            squeeze = np.maximum(lag[..., None] * slope - gap, 0)
            rate = lever * np.sqrt(squeeze)
            excess = (rate * squeeze).sum(-1) - wanted
            settled = idle | (np.abs(excess) <= 1e-9 * np.abs(rate * squeeze).sum(-1))
            if np.all(settled | (high - low <= 1e-14 * lag)):
                break
            low, high = np.where(excess < 0, lag, low), np.where(excess < 0, high, lag)
            newton = lag - excess / np.maximum(1.5 * (rate * slope).sum(-1), 1e-100)
            limit = np.minimum(high, 4 * lag + abs(gap))
            lag = np.where(
                settled, lag, np.where((newton > low) & (newton < limit), newton, (low + limit) / 2)
            )
        return np.where(idle[..., None], 0, stiffness * squeeze**1.5), lag


@functools.lru_cache(maxsize=2)
def wave(design: BallDesign) -> Touch:
    """The phases that the balls visit, between one arrangement of them and the next like it."""
    steps = 2 * math.ceil(_SAMPLES_PER_WAVE / 2 / design.balls)
    return Touch(design, np.linspace(0, 2 * np.pi, steps * design.balls, endpoint=False))


@functools.lru_cache(maxsize=2)
def cycle(design: BallDesign, friction: float) -> Rows:
    touch = wave(design)
    count = len(touch.phase_rad)
    upper = np.arange(count).reshape(design.balls, -1).T
    return Rows(seat(touch, friction), np.hstack([upper, (upper + count // 2) % count]))


def ring_force_n(design: BallDesign, phase_rad: Floats) -> Floats:
    """At the output torque, on balls of both rows. It is read off the cycle, which the analysis needs too."""
    rows = cycle(design, design.friction)
    upper = rows.loaded([design.output_torque_nm])[0][0, :, : design.balls].T.ravel()
    phases = np.concatenate([phase_rad, phase_rad + np.pi], axis=-1)
    return np.interp(phases, rows.seat.touch.phase_rad, upper * rows.seat.normal_n[:, RING], period=2 * np.pi)


def at_phases(design: BallDesign, phase_rad: Floats) -> Rows:
    """``phase_rad`` is by instant and ball of a row."""
    phases = np.hstack([phase_rad, phase_rad + np.pi])
    places = np.arange(phases.size).reshape(phases.shape)
    return Rows(seat(Touch(design, phases.ravel()), design.friction), places)
