"""The whole drive at other torques than its own."""

import numpy as np
from numpy.typing import ArrayLike

from reducerkit._core.arrays import Floats
from reducerkit._core.errors import DesignError
from reducerkit._core.units import ARCMIN_PER_RAD

from .._design import HarmonicDesign
from .._model.checks import NOT_ENGAGED, body_checks
from .._model.machine import Machine, machine_of
from .._model.shape import require, shape_of, wave_of
from .._model.support import BALL_ANGLES_RAD


def working(design: HarmonicDesign) -> Machine:
    require([*shape_of(design).checks, *body_checks(wave_of(design))])
    if (machine := machine_of(design)) is None:
        raise DesignError(NOT_ENGAGED)
    return machine


def wind_up_arcmin(design: HarmonicDesign, torque_nm: ArrayLike) -> Floats:
    """The turn of the output of ``design`` with its input held, from the middle of the backlash.

    ``torque_nm`` is one torque at the output or an array of them, of either sign. There is no hysteresis.

    >>> from reducerkit import example
    >>> wind_up_arcmin(example("harmonic-double-arc"), [-40, 0, 40]).round().tolist()
    [-4.0, 0.0, 4.0]
    """
    machine, torque = working(design), np.asarray(torque_nm, dtype=float)
    if not torque.size or not (np.abs(torque) <= 1e7).all():
        raise DesignError("torque_nm must be a number of N·m within ±1e7, or an array of them.")
    elastic = machine.at(np.abs(torque).ravel()).elastic_rad.reshape(torque.shape)
    return ARCMIN_PER_RAD * np.sign(torque) * (elastic + machine.backlash_rad / 2)


def ball_loads(design: HarmonicDesign) -> tuple[Floats, Floats]:
    """Angles θ over half a turn, in radians, and the force in N on a ball as it passes each.

    ``design`` needs a flexible bearing, and carries its output torque. The other half of the turn is alike.

    >>> from reducerkit import example
    >>> angle, force = ball_loads(example("harmonic-double-arc"))
    >>> print(angle[force.argmax()].round(1))
    -0.7
    """
    machine = working(design)
    if machine.layout.on_rollers or not machine.layout.has_bearing:
        raise DesignError(
            'There is no flexible bearing. Set wave_generator = "bearing", with a bearing_section_mm.'
        )
    return BALL_ANGLES_RAD.copy(), machine.at(np.array([design.output_torque_nm])).held[0].element_n[0]
