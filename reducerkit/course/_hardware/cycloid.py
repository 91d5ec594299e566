"""Cycloid reducers: three units of a catalogue, and two printed drives."""

from collections.abc import Iterator

from reducerkit import analyze, example
from reducerkit._core.results import RATINGS
from reducerkit._core.units import ARCMIN_PER_RAD
from reducerkit.cycloid import CycloidDesign, wind_up_arcmin

from .._table import Table, table
from ._records import Record, compared, records
from .rv import FIGURES, OUTPUT_RPM

# The first three are given for an RV-80E in a script of XiLab-Robotics/Physics-Informed-Neural-Networks,
# and are unconfirmed. The others are assumptions.
_RV_80E_MM = {
    "pin_circle_radius_mm": 77.5,
    "pin_radius_mm": 4,
    "eccentricity_mm": 1.5,
    "disc_width_mm": 12,
    "output_pin_radius_mm": 7,
    "output_pin_circle_radius_mm": 48,
}
_RV_CAUSES = {
    "torsional_stiffness_nm_per_arcmin": "One crank for several; a carrier of aluminium, joined by pins.",
    "lost_motion_arcmin": "Our clearance for grinding, and that of output holes, which an RV lacks.",
    "mass_kg": "Our housing and carrier are of aluminium, and there are no planet gears.",
}


def _rv_stand_ins() -> Iterator[tuple[Record, CycloidDesign]]:
    """Every length of the 80E's stand-in is scaled by the cube root of the catalogue's masses."""
    units, ground = {each.text["unit"]: each for each in records("rv.csv")}, example("cycloid-ground")
    assert isinstance(ground, CycloidDesign)
    for unit in units.values():
        scale = (unit["mass_kg"] / units["RV-80E"]["mass_kg"]) ** (1 / 3)
        yield (
            unit,
            ground.replace(
                **{key: scale * length for key, length in _RV_80E_MM.items()},
                output_torque_nm=unit["rated_torque_nm"],
                input_speed_rpm=OUTPUT_RPM * (ground.pins - 1),
            ),
        )


def _rv() -> Table:
    rows = []
    for unit, design in _rv_stand_ins():
        ours = analyze(design).results
        for column, (label, key) in FIGURES.items():
            why = _RV_CAUSES.get(key) or f"Ours is set by {ours[key.replace('rating_nm', 'limit')]}."
            rows.append((unit.text["unit"], label, unit[column], ours[key], why))
    return compared(rows)


def _printed_drives() -> tuple[tuple[Record, CycloidDesign], tuple[Record, CycloidDesign]]:
    """Neither builder gives a lubricant, or the sizes of shaft, carrier and housing."""
    pla, carbon = records("cycloid.csv")
    nine = CycloidDesign(
        pins=10, pin_circle_radius_mm=40, pin_radius_mm=5, eccentricity_mm=2, discs=2, disc_width_mm=7.5,
        bore_radius_mm=13.5, output_pins=9, output_pin_radius_mm=1.8, output_pin_circle_radius_mm=20,
        equidistant_modification_mm=0.35, output_hole_clearance_mm=0.2, housing_wall_mm=0.1,
        pin_type="integral", disc_material="PLA", output_pin_material="PLA", housing_material="PLA",
        lubricant="dry",
        output_torque_nm=pla["torque_nm"], input_speed_rpm=100,
    )  # fmt: skip
    thirteen = CycloidDesign(
        pins=14, pin_circle_radius_mm=34, pin_radius_mm=3.5, eccentricity_mm=1.5, discs=1, disc_width_mm=25,
        bore_radius_mm=10.5, output_pins=8, output_pin_radius_mm=4.5, output_pin_circle_radius_mm=20,
        output_pin_type="roller", axle_share=5 / 9, output_pin_support="both-ends",
        equidistant_modification_mm=0.05, eccentric_bearing="K 15x21x21", output_pin_material="steel",
        pin_type="integral", disc_material="PC-CF", housing_material="PC-CF", shaft_material="PC-CF",
        output_torque_nm=carbon["torque_nm"], input_speed_rpm=13 * 60,
    )  # fmt: skip
    return (pla, nine), (carbon, thirteen)


def _stiffness_nm_per_rad(design: CycloidDesign) -> float:
    return analyze(design).results["torsional_stiffness_nm_per_arcmin"] * ARCMIN_PER_RAD


def _printed() -> Table:
    (pla, nine), (carbon, thirteen) = _printed_drives()
    first, second = analyze(nine).results, analyze(thirteen).results
    play_deg = 2 * float(wind_up_arcmin(thirteen, carbon["play_torque_nm"])) / 60
    creeping, turning = (
        -second["ratio"]
        * analyze(thirteen.replace(output_torque_nm=0, input_speed_rpm=rpm)).results["no_load_torque_nm"]
        for rpm in (1, thirteen.input_speed_rpm)
    )
    of_pla = [
        (
            "Efficiency [%]",
            100 * pla["efficiency"],
            100 * first["efficiency"],
            "Our friction is a handbook's.",
        ),
        (
            "Torque held [N·m]",
            pla["torque_nm"],
            first["momentary_rating_nm"],
            "No error: ours is the momentary rating, and the drive was not loaded until it broke.",
        ),
    ]
    of_carbon = [
        (
            "Stiffness [N·m/rad]",
            carbon["stiffness_nm_per_rad"],
            _stiffness_nm_per_rad(thirteen),
            "Our printed shaft gives most, and its size is a guess.",
        ),
        (
            "Torque held [N·m]",
            carbon["torque_nm"],
            second["momentary_rating_nm"],
            f"Ours is set by {second['momentary_limit']}, whose size is a guess.",
        ),
        (
            "Play [°]",
            carbon["play_deg"],
            play_deg,
            "We take the clearance as drawn, not as printed and worn.",
        ),
        ("Drag at a creep [N·m]", carbon["drag_nm"], creeping, "The motor's drag, and parts that bind."),
        (
            "More drag at 1 rev/s [N·m]",
            carbon["drag_nm_per_rev_per_s"],
            turning - creeping,
            "The motor's iron losses, and grease in the mesh.",
        ),
    ]
    return compared(
        (unit.text["unit"], *row) for unit, rows in ((pla, of_pla), (carbon, of_carbon)) for row in rows
    )


def _variants() -> Table:
    """The verdict on each printed drive at the torque that it held, and what two of our guesses are worth."""
    (pla, nine), (carbon, thirteen) = _printed_drives()
    builds = {
        pla.text["unit"]: nine,
        f"{pla.text['unit']}, friction 0.15": nine.replace(pin_friction=0.15, output_pin_friction=0.15),
        carbon.text["unit"]: thirteen,
        f"{carbon.text['unit']}, steel shaft": thirteen.replace(shaft_material="steel"),
    }
    rows = []
    for name, design in builds.items():
        ours = analyze(design).results
        figures = 100 * ours["efficiency"], _stiffness_nm_per_rad(design)
        ratings = " / ".join(f"{ours[f'{each}_rating_nm']:.2g}" for each in RATINGS)
        rows.append((name, design.output_torque_nm, *figures, ratings, ours["verdict"]))
    head = "Stand-in", "Torque [N·m]", "Efficiency [%]", "Stiffness [N·m/rad]", "Ratings [N·m]", "Verdict"
    return table(head, rows, digits=3)


TABLES = {"rv": _rv, "printed": _printed, "variants": _variants}
