"""Where every part of a ball reducer starts, and how it moves. The middle of the plate is the origin."""

import numpy as np

from reducerkit._shapes.motion import Motion, Track, turning
from reducerkit._shapes.solids import TURNED_OVER, Pose, pose, spaced

from .. import equations
from .._design import BallDesign
from .._model import geometry
from .._model.layout import layout_of
from .._model.machine import BOLTS, PINS, machine_of


def crank(design: BallDesign) -> Pose:
    """The frame of the shaft's tilted part. It tilts about the x axis of the shaft."""
    tilt = geometry.sense_of(design) * equations.plate_tilt(design)
    return pose(turn_rad=np.pi / 2, tilt_rad=-tilt) @ pose(turn_rad=-np.pi / 2)


def poses(design: BallDesign) -> dict[str, list[Pose]]:
    """The pose of each copy of each part at an input of 0, by the part's name."""
    level, tilted = pose(), crank(design)
    balls = [pose(complex(x, y), z) for x, y, z in geometry.ball_centres(design, 0).T]

    def both_ends(frame: Pose, height_mm: float) -> list[Pose]:
        """The lower copy starts that far below the middle. The upper is the same, turned over."""
        return [frame @ side @ pose(z_mm=-height_mm) for side in (pose(), TURNED_OVER)]

    if design.ball_rows == 1:
        rings = both_ends(level, layout_of(design).back_mm)
        sleeve = rings[:1]
        return {"groove_ring": rings, "ball": balls, "housing": sleeve, "carrier": sleeve, "plate": [tilted]}

    machine = machine_of(design)
    end, hub = machine.end_mm, machine.hub_end_mm
    pins = spaced(PINS, machine.pin_circle_mm)
    bolts = spaced(BOLTS, machine.bolt_holes(1).circle_mm, 0.5)
    outside = machine.body_end_mm + machine.cover.height_mm
    return {
        "groove_ring": both_ends(level, end),
        "ball": balls,
        "plate": both_ends(tilted, hub)[:1],
        "input_shaft": [level],
        "carrier_pin": [pose(centre, -end) for centre in pins],
        "body": both_ends(level, machine.body_end_mm)[:1],
        "cover": both_ends(level, outside),
        "plate_bearing": both_ends(tilted, hub),
        "shaft_bearing": both_ends(level, machine.back_mm + machine.shaft_bearing.width_mm),
        "main_bearing": both_ends(level, machine.body_end_mm),
        "screw": [side @ pose(centre) for side in both_ends(level, end) for centre in pins],
        "bolt": [pose(centre, -outside) for centre in bolts],
    }


def motions(design: BallDesign) -> dict[str, Motion | list[Motion]]:
    """Seen from the carrier, a ball only rises and falls in its slot. It looks the same however it spins.

    A bearing's solid goes with its outer race.
    """
    carrier, groove = map(float, geometry.turns_rad(design, 1))
    period = 2 * np.pi / (design.waves * abs(carrier - groove))
    x, y, z = geometry.ball_centres(design, period * np.arange(128) / 128)
    tracks = np.tile(np.eye(4), (*z.T.shape, 1, 1))
    tracks[..., :3, 3] = np.stack(np.broadcast_arrays(x[0], y[0], z)).T
    # The plate wobbles with the crank, but turns only with the rings, or for one row with the carrier.
    roll = (groove if design.ball_rows == 2 else carrier) - 1
    return {
        "ball": [turning(carrier, track=Track(each, period)) for each in tracks],
        "plate": turning(1, roll),
        "plate_bearing": [turning(1, roll), turning(1, -roll)],  # the second is turned over
        "input_shaft": turning(1),
        **dict.fromkeys(("carrier", "body", "cover", "main_bearing", "bolt"), turning(carrier)),
        "*": turning(groove),
    }
