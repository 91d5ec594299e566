"""Whether a traction drive can be made, and whether it will turn its load."""

import numpy as np

from reducerkit._core.analysis import Check, judge
from reducerkit._core.units import format_number, round_down, round_up

from .. import equations
from .._design import TractionDesign
from . import geometry, loads
from .assembly import assembly_of
from .layout import layout_of, roller_gap_mm
from .preload import Contacts, gripped_torque_nm, required_preload_n, turning_torque_nm
from .springs import FLAT_STRESS_MPA

# Assumptions: beyond these, a check warns.
_THIN_BAR_PER_ROLLER_RADIUS = 0.15
_LOOSE_RATIO = 0.02
_LOOSE_PRELOAD = 0.15
WIDE_CONTACT = 0.5


def output(design: TractionDesign, ratio: float | None, spread: float) -> Check:
    if ratio is None:
        return Check("output", "fail", loads.NO_OUTPUT)
    difference = abs(design.output_side_roller_radius_mm - design.fixed_side_roller_radius_mm)
    finding = f"The roller radii differ by {difference:.4g} mm"
    remedy = "Reduce roller_tolerance_um, or make the radii differ more."
    if 2e-3 * design.roller_tolerance_um >= difference:
        return Check(
            "output", "warn", f"{finding}, so their tolerance can stop or reverse the output. {remedy}"
        )
    share = spread / abs(ratio)
    finding += f", and their tolerance moves the ratio by up to {share:.2%}."
    return Check("output", *(("pass", finding) if share <= _LOOSE_RATIO else ("warn", f"{finding} {remedy}")))


def wanted_ratio(design: TractionDesign, wanted: float, ratio: float | None) -> Check:
    radius = geometry.roller_for_ratio_mm(design, wanted)
    if radius is None:
        message = (
            f"No fixed-side roller gives a ratio of {wanted:g}. "
            "Move wanted_ratio further from zero, or increase output_side_roller_radius_mm."
        )
    elif ratio is not None and abs(ratio / wanted - 1) < 1e-3:
        return Check("wanted_ratio", "pass", f"The ideal ratio is within 0.1% of the {wanted:g} wanted.")
    else:
        message = f"For a ratio of {wanted:g}, set fixed_side_roller_radius_mm to {radius:.10g}."
    return Check("wanted_ratio", "warn", message)


def fit(design: TractionDesign) -> list[Check]:
    layout = layout_of(design)
    bore = layout.bore_radius_mm
    finding = f"The input ring's bore has a radius of {bore:.4g} mm" + (
        "." if bore > 0 else ": it has no room."
    )
    remedy = "Increase pitch_radius_mm, or reduce ring_wall_mm, the roller radii or contact_length_mm."
    checks = [_roller_fit(design), judge("ring_fit", bore, finding, remedy, blocks_export=True)]
    if checks[0].status != "fail":
        checks.append(_pocket_fit(design))
    if layout.crowned:
        drop = geometry.crown_drop_mm(design, design.contact_length_mm / 2)
        room = min(layout.smaller_roller_radius_mm, design.crown_radius_mm) / 2
        finding = f"The crown falls by {drop:.3g} mm to the end of the face, of {room:.3g} mm at most."
        remedy = "Increase crown_radius_mm, or reduce contact_length_mm."
        checks.append(judge("crown_fit", room - drop, finding, remedy, blocks_export=True))
    return checks


def _pocket_fit(design: TractionDesign) -> Check:
    layout = layout_of(design)
    most = min(roller_gap_mm(design, design.rollers_per_side) / 4, layout.web_mm / 2)
    finding = f"The pockets have {1000 * layout.pocket_play_mm:.3g} µm of play, of {1000 * most:.3g} at most."
    remedy = (
        f"More would cut through the spacer. Keep pocket_play_um at or below {round_down(999 * most, 3):g}."
    )
    return judge("pocket_fit", most - layout.pocket_play_mm, finding, remedy, blocks_export=True)


def _roller_fit(design: TractionDesign) -> Check:
    gap = roller_gap_mm(design, design.rollers_per_side)
    thin = _THIN_BAR_PER_ROLLER_RADIUS * layout_of(design).larger_roller_radius_mm
    finding = f"Rollers are {gap:.3g} mm apart." if gap > 0 else f"Rollers overlap by {-gap:.3g} mm."
    counts = range(design.rollers_per_side, 2, -1)
    most = next((count for count in counts if roller_gap_mm(design, count) >= thin), None)
    fewer = "Reduce the roller radii" if most is None else f"Keep rollers_per_side at or below {most}"
    remedy = f"The spacer needs {thin:.2g} mm between them. {fewer}, or increase pitch_radius_mm."
    return judge("roller_fit", gap, finding, remedy, warn_below=thin, blocks_export=True)


def contact(design: TractionDesign, touching: Contacts) -> list[Check]:
    layout = layout_of(design)
    longer, checks = f"Increase {layout.length_key}", []
    if layout.crowned:
        longest, face = float(touching.length_mm.max()), design.contact_length_mm
        finding = f"The longest ellipse takes {longest:.3g} mm of the {face:g} mm face."
        remedy = "Its ends would be cut off. Increase contact_length_mm, or reduce crown_radius_mm."
        checks.append(judge("truncation", face - longest, finding, remedy))
    if design.preload_n > 1e-9:
        share = float(np.max(touching.width_mm / touching.length_mm))
        finding = f"The widest contact is {format_number(share, 2)} times as wide as it is long."
        advice = f"Slip across the width is left out, so the true loss is higher. {longer}."
        narrow = share <= WIDE_CONTACT
        checks.append(
            Check("contact_width", *(("pass", finding) if narrow else ("warn", f"{finding} {advice}")))
        )
    return checks


def slip(design: TractionDesign) -> Check:
    if not loads.has_grip(design):
        return Check("slip", "fail", loads.NO_GRIP)
    limit = 1e-3 * equations.slip_torque(design)
    load = max(turning_torque_nm(design), design.momentary_torque_nm)
    finding = f"Gross slip begins at {limit:.4g} N·m, and the largest load is {load / limit:.0%} of that."
    needed = required_preload_n(design) or 0
    remedy = (
        f"For a safety factor of {design.slip_safety_factor:g}, increase preload_n to "
        f"{round_up(max(needed, 1e-9)):g}, or increase the friction."
    )
    wanted = design.slip_safety_factor * gripped_torque_nm(design)
    return judge("slip", 1 - load / limit, finding, remedy, warn_below=1 - load / wanted if load else 0)


def stall(design: TractionDesign, stall_nm: float, by_slip: bool) -> Check:
    load = turning_torque_nm(design)
    remedy = f"Reduce {layout_of(design).length_key}, or make the roller radii differ more."
    if stall_nm <= 0:
        return Check("stall", "fail", f"Creep cancels the whole output, even with no load. {remedy}")
    share = load / stall_nm
    if by_slip:
        finding = f"The output turns until gross slip stalls it at {stall_nm:.4g} N·m."
        return judge("stall", 1 - share, finding, "Reduce the load, or increase preload_n.")
    finding = f"Creep stalls the output at {stall_nm:.4g} N·m, and the load is {share:.0%} of that."
    remedy = f"{remedy} More preload_n helps too."
    return judge("stall", 1 - share, finding, remedy, warn_below=1 - 1 / design.slip_safety_factor)


def springs(design: TractionDesign) -> Check:
    stress = assembly_of(design).springs.flat_stress_mpa
    finding = f"Pressed flat, a disc spring has {stress:.0f} MPa, of the {FLAT_STRESS_MPA} MPa allowed."
    remedy = "It needs a larger bore: increase pitch_radius_mm, or reduce ring_wall_mm or preload_n."
    return judge("springs", FLAT_STRESS_MPA - stress, finding, remedy)


def preload_range(design: TractionDesign, least_n: float, greatest_n: float) -> Check:
    """The other checks are at the nominal preload. The slip safety factor has to cover this range."""
    limit = 1e-3 * equations.slip_torque(design, preload_n=least_n)
    load = max(turning_torque_nm(design), design.momentary_torque_nm)
    finding = (
        f"Tolerance and temperature keep the preload between {format_number(least_n, 3)} and "
        f"{format_number(greatest_n, 3)} N. At the least, gross slip begins at {limit:.3g} N·m."
    )
    remedy = "Increase disc_springs or preload_n, or reduce clamp_tolerance_um or roller_tolerance_um."
    spread = max(greatest_n / design.preload_n - 1, 1 - least_n / design.preload_n)
    if limit > load and spread > _LOOSE_PRELOAD:
        return Check("preload_range", "warn", f"{finding} It strays by {spread:.0%}. {remedy}")
    return judge("preload_range", limit - load, finding, remedy)


def loss_model(design: TractionDesign) -> Check:
    if design.loss_model == "full":
        return Check("loss_model", "pass", "Slip, creep, the spacer's pockets and drag are all counted.")
    message = (
        "Only slip along the contacts is counted, so efficiency, temperature and ratings are too good. "
        'Before you build it, set loss_model to "full".'
    )
    return Check("loss_model", "warn", message)
