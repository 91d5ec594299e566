"""Time the ball reducer's analysis, and its two finite-element studies on their finest meshes."""

import numpy as np

import reducerkit as rk
from reducerkit import ball
from tests.benchmarks.timing import median_ms


def designs(count):
    size_108 = rk.example("ball-108").replace(friction=0.05)
    return [size_108.replace(amplitude_mm=amplitude) for amplitude in np.linspace(2.5, 3.2, count)]


def main():
    print(f"Analysis: {median_ms(rk.analyze, designs(101)):.1f} ms")
    two_rows = [rk.example("ball-two-rows").replace(amplitude_mm=each) for each in np.linspace(1.3, 1.7, 101)]
    print(f"Analysis, two rows: {median_ms(rk.analyze, two_rows):.1f} ms")
    for name, solve, size_mm in (("Contact", ball.solve_contact, 0.0025), ("Tooth", ball.solve_tooth, 0.025)):
        time_ms = median_ms(lambda design, solve=solve, size=size_mm: solve(design, size), designs(4))
        print(f"{name}, elements of {size_mm} mm: {time_ms:.0f} ms")


if __name__ == "__main__":
    main()
