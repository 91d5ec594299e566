"""The time of each format: for each dashboard's first design, and for one with the most teeth allowed.

Name formats to time only those. The STEP files at the limits take minutes.
"""

import sys
import time

import reducerkit as rk
from reducerkit import harmonic
from reducerkit._families import REGISTER
from reducerkit._io.export import render

_RING = {"pins": 500, "pin_circle_radius_mm": 400, "pin_radius_mm": 1.5, "eccentricity_mm": 0.5}
AT_THE_LIMITS = {
    "cycloid": _RING | {"discs": 3, "output_pins": 60, "output_pin_circle_radius_mm": 300},
    "rv": _RING | {"sun_teeth": 200, "planet_teeth": 400, "gear_module_mm": 0.7},
    "compound": _RING
    | {
        "discs": 2,
        "output_ring_pins": 450,
        "output_ring_circle_radius_mm": 360,
        "output_ring_pin_radius_mm": 1.5,
    },
    "ball": {
        "waves": 500,
        "balls": 501,
        "ball_circle_radius_mm": 1000,
        "ball_radius_mm": 3,
        "amplitude_mm": 0.5,
    },
    "traction": {"rollers_per_side": 200, "pitch_radius_mm": 500},
}


def largest(family):
    if family == "harmonic":
        start = harmonic.starting_design(320, 300, tooth_form="double-arc")
        return start.replace(
            flexspline_teeth=998,
            circular_spline_teeth=1000,
            circular_spline_tip_diameter_mm=start.circular_spline_tip_diameter_mm + 358 * start.module_mm,
            deviation_coefficient=1 + (start.deviation_coefficient - 1) * 640 / 998,
        )
    return rk.example(REGISTER[family].default_example).replace(**AT_THE_LIMITS[family])


def seconds(work, *arguments):
    start = time.perf_counter()
    return work(*arguments), time.perf_counter() - start


def main():
    formats = sys.argv[1:] or ["dxf", "svg", "csv", "stl", "html", "step"]
    render(rk.analyze(rk.example("cycloid-small")), formats)  # loads the libraries
    for family, record in REGISTER.items():
        for size, design in (("usual", rk.example(record.default_example)), ("largest", largest(family))):
            analysis, taken = seconds(rk.analyze, design)
            print(f"{family}, {size}: analysis {taken:.2f} s", end="", flush=True)
            for name in formats:
                files, taken = seconds(render, analysis, name)
                print(
                    f"; {name} {taken:.1f} s, {sum(map(len, files.values())) / 1e6:.1f} MB",
                    end="",
                    flush=True,
                )
            print()


if __name__ == "__main__":
    main()
