"""Harmonic drives: cup-type component sets of one catalogue."""

import math
from collections.abc import Iterator

import numpy as np

from reducerkit import Requirements, analyze, search
from reducerkit._core.results import RATINGS
from reducerkit._core.units import ARCMIN_PER_RAD
from reducerkit.harmonic import HarmonicDesign, starting_design

from .._table import Table, table
from ._records import Record, compared, error_percent, records

_RATED = "rated_torque_2000rpm_nm"
_TORQUES = dict(zip(RATINGS, (_RATED, "repeated_peak_nm", "momentary_peak_nm"), strict=True))
# The units that the constants are calibrated on, those held out, and the maker's older and weaker series.
FITTED, HELD_OUT, OLDER = "CSG 14, 20: fitted", "CSG 32: predicted", "CSF: predicted"


def _name(unit: Record) -> str:
    return "-".join(unit.text[each] for each in ("series", "size", "ratio"))


def _group(unit: Record) -> str:
    return OLDER if unit.text["series"] == "CSF" else HELD_OUT if unit["size"] == 32 else FITTED


def units(*groups: str) -> list[Record]:
    return [unit for unit in records("harmonic.csv") if _group(unit) in groups]


def stand_in(unit: Record) -> HarmonicDesign:
    """The catalogue gives no teeth, so it has our usual proportions."""
    return starting_design(
        int(unit["ratio"]),
        unit["pitch_diameter_inferred_mm"],
        tooth_form="double-arc",
        output_torque_nm=unit[_RATED],
        input_speed_rpm=2000,
        required_life_h=unit["l10_h"],
    )


def _wind_up_arcmin(unit: Record) -> float:
    """At the rated torque, along the catalogue's three slopes."""
    steps = np.diff(np.minimum([0, unit["t1_nm"], unit["t2_nm"], math.inf], unit[_RATED]))
    return ARCMIN_PER_RAD * sum(step / unit[f"k{n}_nm_per_rad"] for n, step in enumerate(steps, 1))


def _points(unit: Record) -> Iterator[Record]:
    """The readings of efficiency that hold for a unit."""
    for point in records("harmonic-efficiency.csv"):
        sizes = [int(each) for each in point.text["sizes"].split("-")]
        own = sizes[0] <= unit["size"] <= sizes[-1] and point["ratio"] == unit["ratio"]
        if own and point.text["series"].endswith(unit.text["series"]):
            yield point


def _efficiency_of(unit: Record, point: Record) -> float:
    running = stand_in(unit).replace(
        output_torque_nm=point["load_share"] * unit[_RATED],
        input_speed_rpm=point["input_speed_rpm"],
        ambient_temperature_c=point["temperature_c"],
    )
    return analyze(running).results["efficiency"]


def figures(unit: Record) -> dict[str, tuple[float, float]]:
    """The catalogue's figure and ours, by the key of our result."""
    real = {f"{rating}_rating_nm": unit[column] for rating, column in _TORQUES.items()}
    real |= {f"stiffness_k{n}_nm_per_rad": unit[f"k{n}_nm_per_rad"] for n in (1, 2, 3)}
    real |= {"wind_up_arcmin": _wind_up_arcmin(unit), "mass_kg": unit["component_set_mass_kg"]}
    real["input_inertia_kg_mm2"] = 100 * unit["inertia_kg_cm2"]
    if unit.text["ratcheting_nm"]:
        real["ratcheting_torque_nm"] = unit["ratcheting_nm"]
    ours = analyze(stand_in(unit)).results
    return {key: (figure, ours[key]) for key, figure in real.items()}


def efficiencies(unit: Record) -> list[tuple[float, float]]:
    return [(point["efficiency"], _efficiency_of(unit, point)) for point in _points(unit)]


def _beside(labels: dict[str, str], *groups: str, scale: float = 1) -> Table:
    rows = []
    for unit in units(*groups):
        found = figures(unit)
        pairs = [(found[key][0] * scale, found[key][1] * scale) for key in labels]
        rows.append((_name(unit), *(cell for pair in pairs for cell in (*pair, error_percent(*pair)))))
    heads = (head for label in labels.values() for head in (label, "Ours", "Error [%]"))
    return table(("Unit", *heads), rows, digits=3)


def _ratings() -> Table:
    labels = "Rated [N·m]", "Repeated [N·m]", "Momentary [N·m]"
    keys = (f"{rating}_rating_nm" for rating in RATINGS)
    return _beside(dict(zip(keys, labels, strict=True)), FITTED, HELD_OUT, OLDER)


def _stiffness() -> Table:
    """The two series share their stiffness. Our slopes change at our own T1 and T2."""
    labels = {f"stiffness_k{n}_nm_per_rad": f"K{n} [kN·m/rad]" for n in (1, 2, 3)}
    return _beside(labels, FITTED, HELD_OUT, scale=1e-3)


def _efficiency() -> Table:
    rows = [
        (
            _name(unit),
            *(point[key] for key in ("input_speed_rpm", "temperature_c", "load_share")),
            100 * real,
            100 * ours,
            round(100 * (ours - real), 1),
        )
        for unit in units(FITTED, HELD_OUT, OLDER)
        for point, (real, ours) in zip(_points(unit), efficiencies(unit), strict=True)
    ]
    head = "Unit", "Speed [rpm]", "Air [°C]", "Share of rated", "Efficiency [%]", "Ours", "Error [points]"
    return table(head, rows, digits=3)


def _others() -> Table:
    causes = {
        "wind_up_arcmin": ("Wind-up [arcmin]", "The cup's wall is calibrated, and one for all sizes."),
        "ratcheting_torque_nm": ("Ratcheting [N·m]", "One calibrated share of the depth."),
        "mass_kg": ("Mass [kg]", "Our ring is smaller, and has no flange."),
        "input_inertia_kg_mm2": ("Inertia [kg·mm²]", "Our cam is a solid disc."),
    }
    found = {_name(unit): figures(unit) for unit in units(FITTED, HELD_OUT) if unit["ratio"] == 100}
    return compared(
        (name, label, *own[key], why) for key, (label, why) in causes.items() for name, own in found.items()
    )


def smallest_found_mm(unit: Record) -> float:
    """The flexspline's diameter in the smallest drive that the search finds for a unit's duty."""
    wanted = Requirements(
        family="harmonic",
        ratio=unit["ratio"],
        output_torque_nm=unit[_RATED],
        overload_torque_nm=unit["repeated_peak_nm"],
        momentary_torque_nm=unit["momentary_peak_nm"],
        input_speed_rpm=2000,
        required_life_h=unit["l10_h"],
    )
    return min(each.results["neutral_diameter_mm"] for each in search(wanted, samples=2000).designs)


def _search() -> Table:
    pairs = {
        _name(unit): (unit["pitch_diameter_inferred_mm"], smallest_found_mm(unit))
        for unit in units(FITTED, HELD_OUT)
    }
    rows = [(name, *pair, error_percent(*pair)) for name, pair in pairs.items()]
    return table(("Unit", "Diameter [mm]", "Ours", "Error [%]"), rows, digits=3)


def _summary() -> Table:
    """The least and the greatest error in each group of units."""
    labels = {
        "continuous_rating_nm": ("Continuous rating [%]", "−33 to +50"),
        "repeated_peak_rating_nm": ("Repeated peak rating [%]", "−33 to +50"),
        "momentary_rating_nm": ("Momentary rating [%]", "−33 to +50"),
        "wind_up_arcmin": ("Wind-up at the rated torque [%]", "−30 to +30"),
        **{f"stiffness_k{n}_nm_per_rad": (f"K{n} [%]", "none") for n in (1, 2, 3)},
    }
    groups, columns = (FITTED, HELD_OUT, OLDER), []
    for group in groups:
        found = [figures(unit) for unit in units(group)]
        errors = [[error_percent(*own[key]) for own in found] for key in labels]
        points = [round(100 * (ours - real)) for unit in units(group) for real, ours in efficiencies(unit)]
        columns.append([f"{min(each):+d} to {max(each):+d}".replace("-", "−") for each in (*errors, points)])
    names, aims = zip(*labels.values(), ("Efficiency [points]", "−5 to +5"), strict=True)
    return table(("Error in", *groups, "Aim"), zip(names, *columns, aims, strict=True))


TABLES = {
    "summary": _summary,
    "ratings": _ratings,
    "stiffness": _stiffness,
    "efficiency": _efficiency,
    "others": _others,
    "search": _search,
}
