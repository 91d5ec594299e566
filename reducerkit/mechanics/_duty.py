"""The inputs that say how a reducer is loaded and cooled, and for how long."""

from dataclasses import dataclass

import numpy as np

from reducerkit._core.arrays import Floats, Numbers
from reducerkit._core.inputs import number

from ._contact import ContactDesign
from .losses import Drag, Heat, watts
from .lubrication import LUBRICANTS
from .materials import MATERIALS

DUTY, HEAT = "Peaks and life", "Lubricant and housing"
# Assumptions, for still air and radiation. A metal housing also warms its mounting.
_METAL_W_PER_M2K, _PLASTIC_W_PER_M2K = 30.0, 14.0


@dataclass(frozen=True, kw_only=True)
class RatedDesign(ContactDesign):
    """A design with a duty cycle. A family declares the first two inputs, with sliders of its size."""

    output_torque_nm: float
    input_speed_rpm: float
    overload_torque_nm: float = number(
        "Repeated peak torque",
        "A second output torque, as in starts and stops, at the same speed. 0 for none.",
        DUTY,
        limits=(0, 1e7),
        slider=(0, 1500, 5),
        default=0.0,
    )
    overload_share: float = number(
        "Overload share",
        "Share of the running time spent at the repeated peak. Its rating is for this share.",
        DUTY,
        limits=(0, 1),
        slider=(0, 0.5, 0.01),
        default=0.05,
    )
    momentary_torque_nm: float = number(
        "Momentary torque",
        "A rare shock or a holding torque, which must dent or bend nothing. 0 for none.",
        DUTY,
        limits=(0, 1e7),
        slider=(0, 3000, 10),
        default=0.0,
    )
    required_life_h: float = number(
        "Required life",
        "The hours that every part must last, rests included. For a bearing, its L10 life.",
        DUTY,
        limits=(1, 1e7),
        slider=(500, 40000, 500),
        default=6000.0,
    )
    running_share: float = number(
        "Running share",
        "Share of the time for which the reducer turns. It rests for the remainder.",
        DUTY,
        limits=(0.001, 1),
        slider=(0.05, 1, 0.05),
        default=1.0,
    )
    ambient_temperature_c: float = number(
        "Ambient temperature",
        "Of the air round the housing.",
        HEAT,
        limits=(-40, 200),
        slider=(-20, 80, 1),
        default=20.0,
    )
    heat_transfer_w_per_m2k: float | None = number(
        "Heat transfer",
        f"For the housing's whole outer surface. Automatic: an assumption for still air, "
        f"{_METAL_W_PER_M2K:g} for metal and {_PLASTIC_W_PER_M2K:g} for plastic.",
        HEAT,
        limits=(1, 1e5),
        slider=(5, 200, 5),
        default=None,
    )


def heat_of(design: RatedDesign, drag: Drag, surface_m2: Numbers, housing: str, *materials: str) -> Heat:
    limits = {name: MATERIALS[name].max_temperature_c for name in (*materials, housing)}
    if drag.lubricant in LUBRICANTS:
        limits[drag.lubricant] = LUBRICANTS[drag.lubricant].max_temperature_c
    weakest = min(limits, key=limits.__getitem__)
    usual = _PLASTIC_W_PER_M2K if MATERIALS[housing].kind == "plastic" else _METAL_W_PER_M2K
    transfer = design.heat_transfer_w_per_m2k or usual
    return Heat(drag, design.ambient_temperature_c, transfer, surface_m2, limits[weakest], weakest)


def warm_drag_nmm(design: RatedDesign, heat: Heat, loss_nmm: Floats, speed_rpm: Numbers) -> Floats:
    """With each loss at the temperature that it settles to."""
    share = design.running_share
    return np.asarray(
        heat.drag.torque_nmm(speed_rpm, heat.settle(share * watts(loss_nmm, speed_rpm), [(speed_rpm, share)]))
    )
