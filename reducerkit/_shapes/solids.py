"""Solid parts as plain data, in millimetres. One description serves both meshes and exact surfaces.

The reducer's axis is z. A point of a plane is a complex number, as in a drawing.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

import numpy as np

from reducerkit._core.arrays import Floats, Points

from .drawing import Circle, Outline
from .motion import Motion

Pose = Floats  # a 4 × 4 matrix


def pose(shift: complex = 0, z_mm: float = 0, turn_rad: float = 0, tilt_rad: float = 0) -> Pose:
    """The 4 × 4 matrix that tilts about y, taking z towards x, then turns about z, and then shifts."""
    (cos_turn, cos_tilt), (sin_turn, sin_tilt) = np.cos([turn_rad, tilt_rad]), np.sin([turn_rad, tilt_rad])
    return np.array(
        [
            [cos_turn * cos_tilt, -sin_turn, cos_turn * sin_tilt, shift.real],
            [sin_turn * cos_tilt, cos_turn, sin_turn * sin_tilt, shift.imag],
            [-sin_tilt, 0, cos_tilt, z_mm],
            [0, 0, 0, 1],
        ]
    )


TURNED_OVER = pose(
    turn_rad=np.pi, tilt_rad=np.pi
)  # half a turn about x, which every pattern of holes survives


def spaced(count: int, radius_mm: float = 1, lead: float = 0) -> Points:
    """Evenly spaced points of a circle. The first is ``lead`` pitches from the x axis."""
    return np.asarray(radius_mm * np.exp(2j * np.pi * (np.arange(count) + lead) / count), complex)


@dataclass(frozen=True, eq=False)
class Contour:
    """A closed curve: densely sampled smooth ``pieces``, end to end, repeated anticlockwise round the origin.

    Pieces may meet at corners. Each becomes one face of an exact solid.
    """

    pieces: Sequence[Points]
    repeats: int = 1


Loop = Circle | Outline | Contour


@dataclass(frozen=True, eq=False)
class Prism:
    """The first loop less the others, which lie apart inside it, extruded along z."""

    loops: Sequence[Loop]
    bottom_mm: float
    top_mm: float


@dataclass(frozen=True, eq=False)
class Revolved:
    """A closed profile of points radius + iz, turned about the axis."""

    profile: Outline


@dataclass(frozen=True)
class Sphere:
    radius_mm: float


@dataclass(frozen=True, eq=False)
class WavyRing:
    """A tube that stands on z = 0, whose top is made of radial lines.

    ``wave`` is one smooth period of the top, densely sampled, as angle + i × height. The lines climb
    outward from those heights by ``rise`` for each millimetre.
    """

    inner_mm: float
    outer_mm: float
    wave: Points
    waves: int
    rise: float = 0

    def edge(self, radius_mm: float, wave: Points) -> Floats:
        """Rows of x, y and z, for points of the top at one radius."""
        height = wave.imag + self.rise * (radius_mm - self.inner_mm)
        return np.column_stack([radius_mm * np.cos(wave.real), radius_mm * np.sin(wave.real), height])

    def foot(self, radius_mm: float, wave: Points) -> Floats:
        """The same for the points of the floor under them."""
        return self.edge(radius_mm, wave) * [1, 1, 0]

    def all_round(self, wave: Points) -> Points:
        """Points of one period, on every period. The first is not repeated at the end."""
        return np.add.outer(2 * np.pi * np.arange(self.waves) / self.waves, wave[:-1]).ravel()


@dataclass(frozen=True, eq=False)
class Placed:
    solid: "Solid"
    pose: Pose


@dataclass(frozen=True, eq=False)
class Combined:
    """All that is ``added``, less all that is ``cut``."""

    added: Sequence["Solid"]
    cut: Sequence["Solid"] = ()


Solid = Prism | Revolved | Sphere | WavyRing | Placed | Combined


def rod(radius_mm: float, bottom_mm: float, top_mm: float, centre: complex = 0) -> Prism:
    return Prism([Circle(centre, radius_mm)], bottom_mm, top_mm)


def tube(inner_mm: float, outer_mm: float, length_mm: float) -> Prism:
    return Prism([Circle(0, outer_mm), Circle(0, inner_mm)], 0, length_mm)


def size(*diameters_mm: float, length_mm: float | None = None) -> str:
    """A size as a parts list gives it.

    >>> size(30, 62.5, length_mm=10)
    'Ø30 × Ø62.5 × 10'
    """
    words = [f"Ø{round(each, 3):.7g}" for each in diameters_mm]
    return " × ".join(words if length_mm is None else [*words, f"{round(length_mm, 3):.7g}"])


@dataclass(frozen=True, eq=False)
class Part:
    """A line of the bill of materials. The assembly holds a copy at each of ``poses``.

    A part with no ``solid`` is only listed. One that bends in the assembly has that shape as ``deformed``.
    ``material`` names one of the package's, and is empty where the design does not choose it.
    ``motion`` is that of every copy, or a list with one for each. The poses are those at an input of 0.
    """

    name: str
    solid: Solid | None
    poses: Sequence[Pose]
    size: str
    material: str = ""
    note: str = ""
    bought: bool = False
    deformed: Solid | None = None
    mass_kg: float | None = None  # of a bought piece whose solid is only the room that it takes
    motion: Motion | Sequence[Motion] = Motion()  # noqa: RUF009 (it is frozen)

    @property
    def motions(self) -> Sequence[Motion]:
        return [self.motion] * len(self.poses) if isinstance(self.motion, Motion) else self.motion

    @property
    def moved_solid(self) -> Solid | None:
        """The shape that its motion starts from. A wave does its own bending."""
        return self.solid if any(each.wave for each in self.motions) else self.deformed or self.solid

    def poses_at(self, input_rad: float) -> list[Pose]:
        return [each.pose_at(at, input_rad) for each, at in zip(self.motions, self.poses, strict=True)]

    @property
    def files(self) -> dict[str, Solid]:
        """Its shapes by file name. The last is the one in the assembly."""
        shapes = {self.name: self.solid, f"{self.name}_deformed": self.deformed}
        return {name: shape for name, shape in shapes.items() if shape is not None}


def moving(
    parts: Iterable[Part], motions: Mapping[str, Motion | Sequence[Motion]], held_rate: float = 0
) -> list[Part]:
    """Each part with the motion of the first pattern, such as ``"disc_*"``, that its name matches.

    The others keep theirs. With ``held_rate``, the member that would turn at that rate stands still instead.
    """
    moved = []
    for part in parts:
        matches = (each for pattern, each in motions.items() if fnmatchcase(part.name, pattern))
        part = replace(part, motion=next(matches, part.motion))
        if held_rate:
            part = replace(part, motion=[each.holding(held_rate) for each in part.motions])
        moved.append(part)
    return moved
