"""From the ways in which a reducer can fail to its three ratings, its life and its verdict.

Each rating is that of one load by itself. The life is that of all the design's loads together, by Miner's
rule. So a design can keep within each rating and still wear out early, as in a maker's catalogue.
"""

import dataclasses
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reducerkit._core.analysis import Check, failures, judge
from reducerkit._core.arrays import Flags, Floats
from reducerkit._core.results import RATINGS
from reducerkit._core.units import LONGEST_LIFE_H, format_number, to_digits

from ._duty import RatedDesign
from .fatigue import Strength, contact_strength
from .losses import Heat, watts

_WHEN = ("", " in overload", " at the momentary torque")
_LADDER = 5.0 ** np.arange(-4, 1)  # shares of a rough momentary rating
_CLOSE = 0.03  # a correction this small leaves an error of about 0.2%
_WARN_WITHIN = 0.1
_LASTS = "Holds, and lasts"


@dataclass(frozen=True)
class Mode:
    """A part, and the load that can break it or wear it out. ``name`` is that of its check."""

    name: str
    part: str  # "the ring pins"
    load: str  # "Contact stress at", which the part follows
    strength: Strength
    cycles_per_turn: float  # of the input; 0 for a steady load
    remedy: str
    failures: tuple[str, str] = ("yield", "fatigue")  # at once, and in time
    unit: str = "MPa"


@dataclass(frozen=True, eq=False)
class Response:
    """A reducer at several output torques, which are the axis of every array. Loads are by a mode's name.

    ``peaks`` are what can break a part. ``wearing`` has the loads that wear it, where those differ.
    ``loss_nmm`` is the mean friction at the input, without the drag.
    """

    peaks: Mapping[str, Floats]
    wearing: Mapping[str, Floats]
    loss_nmm: Floats

    def wear(self, mode: Mode) -> Floats:
        return self.wearing.get(mode.name, self.peaks[mode.name])

    def spread(self, places: Flags) -> "Response":
        """Its torques put in those places, with no load in the others."""
        matrix = np.eye(len(places))[places]
        peaks, wearing = (
            {name: each @ matrix for name, each in loads.items()} for loads in (self.peaks, self.wearing)
        )
        return Response(peaks, wearing, self.loss_nmm @ matrix)


def pair_strength(
    design: RatedDesign,
    cycles_per_turn: float,
    *materials: str,
    curve: Callable[[str], Strength] = contact_strength,
) -> Strength:
    """That of the weaker body of a contact. A limit in the design is what lasts just the required life."""
    curves = [curve(name) for name in materials]
    weaker = dataclasses.replace(
        min(curves, key=lambda each: each.knee_load), static=min(each.static for each in curves)
    )
    if (limit := design.allowable_contact_stress_mpa) is None:
        return weaker
    cycles = 60 * design.input_speed_rpm * design.running_share * cycles_per_turn * design.required_life_h
    static = max(weaker.static, limit) if cycles else limit
    return dataclasses.replace(weaker, static=static, knee_load=limit, knee_cycles=max(cycles, 1e-9))


def duty_torques_nm(design: RatedDesign) -> Floats:
    return np.array([design.output_torque_nm, design.overload_torque_nm, design.momentary_torque_nm])


def duty_shares(design: RatedDesign) -> tuple[float, float, float]:
    """Of the whole time, for the same three torques."""
    peak = design.overload_share if design.overload_torque_nm else 0
    return design.running_share * (1 - peak), design.running_share * peak, 0


def _cycles_per_h(mode: Mode, speed_rpm: float, share: float) -> float:
    return 60 * speed_rpm * share * mode.cycles_per_turn


def life_h(mode: Mode, loads: Sequence[float], speeds_rpm: Sequence[float], shares: Sequence[float]) -> float:
    """Each step uses up its own part of the life. Infinite if none does."""
    steps = zip(loads, speeds_rpm, shares, strict=True)
    damage = sum(
        _cycles_per_h(mode, rpm, share) / max(mode.strength.cycles(load), 1e-300)
        for load, rpm, share in steps
    )
    return 1 / damage if damage > 1e-300 else math.inf


def lasting_loads(design: RatedDesign, mode: Mode, shares: Sequence[float]) -> list[float]:
    """The load that lasts the required life, if it alone acts for each share of the time."""
    rates = (_cycles_per_h(mode, design.input_speed_rpm, share) for share in shares)
    return [mode.strength.lasting(rate * design.required_life_h) for rate in rates]


def rating_shares(design: RatedDesign) -> tuple[float, float, float]:
    return design.running_share, design.running_share * design.overload_share, 0


def _logs(modes: Sequence[Mode], response: Response) -> Floats:
    rows = [row for mode in modes for row in (response.peaks[mode.name], response.wear(mode))]
    return np.log(np.maximum([*rows, response.loss_nmm], 1e-200))


def ratings(
    design: RatedDesign,
    modes: Sequence[Mode],
    heat: Heat,
    rough_momentary_nm: float,
    roughly: Callable[[Floats], Response],
    exactly: Callable[[Floats], Response],
    preloaded: bool = False,
) -> dict[str, object]:
    """Each load is nearly a power of the torque. So read its limit off a rough curve, and then correct it.

    A part that is ``preloaded`` has a load with no torque, and follows no one power. Its slope is then
    taken afresh at each correction.
    """
    limits, causes = [], []
    for mode in modes:
        limits += [[mode.strength.static] * 3, lasting_loads(design, mode, rating_shares(design))]
        causes += [f"{failure} of {mode.part}" for failure in mode.failures]
    spare, share = float(heat.spare_nmm(design.input_speed_rpm, design.running_share)), design.overload_share
    limits.append([spare, spare / share if share else math.inf, math.inf])
    causes.append(f"heat, in the {heat.weakest}")
    allowed = np.log(np.maximum(limits, 1e-100))  # axes (cause, rating)

    rungs = np.log(rough_momentary_nm * _LADDER)
    curves = _logs(modes, roughly(np.exp(rungs)))
    slopes = np.maximum(np.diff(curves) / np.diff(rungs), 0.05)
    below = np.clip((curves[:, None] < allowed[..., None]).sum(-1) - 1, 0, len(rungs) - 2)
    slope = np.take_along_axis(slopes, below, 1)
    reached = rungs[below] + (allowed - np.take_along_axis(curves, below, 1)) / slope
    last: tuple[Floats, Floats] | None = None
    close = _CLOSE / (6 if preloaded else 1)
    for _ in range(10 if preloaded else 6):
        # Far outside the ladder, the solver would be asked for nothing or for the impossible.
        tried = np.clip(reached.min(0), rungs[0] - 12, rungs[-1] + 5)
        logs = _logs(modes, exactly(np.exp(tried)))
        if last and preloaded:
            moved = tried - last[0]
            slope = np.maximum(np.divide(logs - last[1], moved, out=slope, where=np.abs(moved) > 1e-4), 0.05)
        reached, last = tried + (allowed - logs) / slope, (tried, logs)
        if np.all((np.abs(reached.min(0) - tried) < close) | (reached.min(0) < rungs[0] - 12)):
            break
    torques = np.exp(reached.min(0)) * (np.min(limits, axis=0) > 0)
    found: dict[str, object] = {}
    for place, rating in enumerate(RATINGS):
        # One limit may set several ratings, and rounding must not then put them out of order.
        found[f"{rating}_rating_nm"] = torques[place:].min()
        found[f"{rating}_limit"] = causes[reached[:, place].argmin()]
    return found


def about(hours: float) -> str:
    """A life, to the two digits that the model can hope for."""
    if hours > LONGEST_LIFE_H:
        return f"over {LONGEST_LIFE_H} h"
    if hours < 1 / 60:
        return "under a minute"
    return f"about {to_digits(60 * hours, 2):g} min" if hours < 1 else f"about {to_digits(hours, 2):.6g} h"


@dataclass(frozen=True)
class Finding:
    mode: Mode
    check: Check
    wear_life_h: float
    static_usage: float
    usage: float  # the larger share in use, of the static limit and of that for its cycles

    @property
    def life_h(self) -> float:
        return self.wear_life_h if self.static_usage < 1 else 0.0

    @property
    def static_safety(self) -> float | None:
        return 1 / self.static_usage if self.static_usage else None


def _finding(design: RatedDesign, mode: Mode, response: Response) -> Finding:
    def said(case: int, load: float, limit: float, what: str) -> str:
        load, limit = round(float(load), 6), float(limit)  # forces that cancel leave dust
        found, allowed = (f"{format_number(to_digits(each, 3))} {mode.unit}" for each in (load, limit))
        return f"{mode.load} {mode.part}{_WHEN[case]} is {found}, {load / limit:.0%} of the {allowed} {what}."

    peaks, wear, shares = response.peaks[mode.name], response.wear(mode), duty_shares(design)
    static, lasting = mode.strength.static, lasting_loads(design, mode, shares)
    once = float(peaks.max() / static)
    at_once = said(int(peaks.argmax()), peaks.max(), static, "that it can bear once")
    life = life_h(mode, wear.tolist(), [design.input_speed_rpm] * 3, shares)
    usage = wear / lasting
    case = int(usage.argmax())
    found = life, once, max(once, float(usage[case]))
    if once >= 1:
        message = f"{at_once} It breaks, by {mode.failures[0]}. {mode.remedy}"
        return Finding(mode, Check(mode.name, "fail", message), *found)
    finding = at_once
    if usage[case] > once or life < design.required_life_h:
        finding = said(case, wear[case], lasting[case], "allowed for its number of cycles")
    required = f"of {design.required_life_h:g} h required"
    if life < design.required_life_h:
        together = "With both torques together, it" if usage[case] < 1 else "It"
        message = f"{finding} {together} holds, but wears out in {about(life)}, {required}. {mode.remedy}"
        return Finding(mode, Check(mode.name, "fail", message), *found)
    if life < math.inf:
        finding += f" It lasts {about(life)}, {required}."
    margin = max(1 - found[2], 1e-12)
    return Finding(mode, judge(mode.name, margin, finding, mode.remedy, warn_below=_WARN_WITHIN), *found)


def duty_temperature_c(design: RatedDesign, heat: Heat, response: Response) -> float:
    speed = design.input_speed_rpm
    loss = watts(float(response.loss_nmm @ duty_shares(design)), speed)
    return float(heat.settle(loss, [(speed, design.running_share)]))


def verdict(
    design: RatedDesign, modes: Sequence[Mode], heat: Heat, response: Response, temperature_c: float
) -> tuple[dict[str, object], list[Check], dict[str, Finding]]:
    """Results, checks and each mode's finding, from the response to `duty_torques_nm`."""
    findings = {mode.name: _finding(design, mode, response) for mode in modes}
    finding = f"It settles at {temperature_c:.0f} °C; the {heat.weakest} allows {heat.limit_c:g} °C."
    remedy = "Reduce input_speed_rpm, running_share or the friction, or cool the housing."
    remedy += " The cooling is assumed: give heat_transfer_w_per_m2k." * (not design.heat_transfer_w_per_m2k)
    warmth = judge("temperature", heat.limit_c - temperature_c, finding, remedy)
    first = min(findings.values(), key=lambda each: (each.life_h, -each.static_usage))
    causes = [f"{failure} of {first.mode.part}" for failure in first.mode.failures]
    if first.static_usage >= 1:
        words = f"Breaks: {causes[0]}"
    elif warmth.status == "fail":
        words = f"Overheats: {temperature_c:.0f} °C, where the {heat.weakest} allows {heat.limit_c:g} °C"
    elif first.life_h < design.required_life_h:
        words = f"Holds, but wears out in {about(first.life_h)}: {causes[1]}"
    else:
        words = f"{_LASTS} the {design.required_life_h:g} h required"
    results = {
        "verdict": words,
        "life_h": first.life_h,
        "temperature_c": temperature_c,
        "heat_transfer_w_per_m2k": heat.heat_transfer_w_per_m2k,
    }
    return results, [*(each.check for each in findings.values()), warmth], findings


def verdict_of_failures(checks: Sequence[Check], results: Mapping[str, object]) -> dict[str, object]:
    """The verdict of a design that cannot be made, or that fails in a way that `verdict` does not see."""
    failed = failures(checks)
    if faults := [each.name for each in failed if each.blocks_export]:
        return {"verdict": f"Cannot be made: see {', '.join(faults)}"}
    if failed and str(results.get("verdict", _LASTS)).startswith(_LASTS):
        return {"verdict": f"Fails: see {', '.join(each.name for each in failed)}"}
    return {}
