"""Backlash and wind-up, with the input held. The contacts then stick, and do not creep."""

import numpy as np

from reducerkit._core.arrays import Floats
from reducerkit._core.units import ARCMIN_PER_RAD
from reducerkit.mechanics import structure
from reducerkit.mechanics._contact import elastic_constants

from .. import equations
from .._design import TractionDesign
from . import ratings
from .assembly import assembly_of
from .layout import layout_of
from .preload import Contacts


def contact_shift_mm(design: TractionDesign, touching: Contacts, share: Floats) -> Floats:
    """The four contacts' give along the rolling direction, at a ``share`` of their friction: Mindlin's law.

    It is exact for a circular contact, and assumed of the others.
    """
    poisson = elastic_constants(design, design.ring_material)[1]
    # An ellipse's approach grows as its force to the power 2/3, and a line's nearly in proportion.
    per_force = touching.approach_mm.sum() * (2 / 3 if layout_of(design).crowned else 1)
    at_first = per_force * (2 - poisson) / (2 - 2 * poisson) * design.traction_coefficient
    return np.asarray(at_first * 1.5 * (1 - (1 - share) ** (2 / 3)))


def _structure_rad_per_nmm(design: TractionDesign) -> float:
    """Each part gives in proportion to the energy that a unit torque stores in it."""
    layout, built, count = layout_of(design), assembly_of(design), design.rollers_per_side
    push = 2 / (count * design.output_side_outer_radius_mm)  # of a roller on its pocket
    modulus, poisson = elastic_constants(design, design.spacer_material)
    # Assumptions: a pocket bears as Winkler's foundation, and the bars between the pockets carry the push
    # to the other set in shear.
    bars = layout.spacer_thickness_mm * layout.pocket_gap_mm * modulus / (2 + 2 * poisson)
    length = layout.rows[0].length_mm
    spacer = count * push**2 * 2 * (1 / (modulus * length) + length / (3 * bars))

    def made_of(material: str) -> dict[str, float]:
        return dict(
            zip(("youngs_modulus_mpa", "poisson_ratio"), elastic_constants(design, material), strict=True)
        )

    pins, bearing = built.drive_pins, built.output_bearing
    span, steel = 2 * (layout.web_mm + pins.radius_mm), elastic_constants(design, design.roller_material)[0]
    pin = structure.guided_compliance(pins, length_mm=span, station_mm=span, youngs_modulus_mpa=steel)
    shell, journal = made_of(design.housing_material), bearing.bore_mm / 2
    flange = structure.flange_twist(
        length_mm=built.plate_mm, radius_mm=layout.outer_radius_mm, inner_radius_mm=journal, **shell
    )
    hub = structure.tube_twist(length_mm=bearing.width_mm, radius_mm=journal, inner_radius_mm=0, **shell)
    return float(spacer + pin * ratings.pin_force_n(design, 1e-3) ** 2 / pins.count + flange + hub)


def results(design: TractionDesign, touching: Contacts) -> dict[str, float]:
    backlash = equations.pocket_backlash(design, pocket_play_mm=layout_of(design).pocket_play_mm)
    found, slip_nmm = {"backlash_arcmin": ARCMIN_PER_RAD * backlash}, equations.slip_torque(design)
    if 1000 * design.output_torque_nm >= slip_nmm:
        return found
    torques = max(1000 * design.output_torque_nm, 1e-6 * slip_nmm) * np.array([0.5, 1])
    turns = contact_shift_mm(design, touching, torques / slip_nmm) / design.output_side_outer_radius_mm
    half, full = ARCMIN_PER_RAD * (turns + torques * _structure_rad_per_nmm(design))
    found["wind_up_arcmin"] = found["backlash_arcmin"] / 2 + full if design.output_torque_nm else 0.0
    return found | {"torsional_stiffness_nm_per_arcmin": torques[0] / 1000 / (full - half)}
