"""A table that reads well in a notebook and compares exactly as text, and the table of symbols."""

import os
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

import numpy as np
import sympy as sp

from reducerkit._core.errors import DesignError, nearest, shown
from reducerkit._core.tables import text_table
from reducerkit._core.units import format_number
from reducerkit._io.writing import spreadsheet_bytes, write_files
from reducerkit.equations import Equation, Variable


@dataclass(frozen=True, repr=False)
class Table:
    """``rows`` of cells under a ``head``. Numbers are shown to ``digits`` significant digits."""

    head: Sequence[str]
    rows: Sequence[Sequence[object]]
    digits: int = 4

    def _text(self) -> list[list[str]]:
        return [[format_number(cell, self.digits) for cell in row] for row in (self.head, *self.rows)]

    def __repr__(self) -> str:
        return text_table(self._text())

    def _repr_markdown_(self) -> str:
        head, *body = (
            [cell.replace("|", r"\|").replace("<", "&lt;") for cell in row] for row in self._text()
        )
        return "\n".join(f"| {' | '.join(row)} |" for row in (head, [":--"] * len(head), *body))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the table as CSV, with the mark that tells a spreadsheet that it is UTF-8."""
        write_files({Path(path): spreadsheet_bytes([self.head, *self.rows])})


def table(
    head: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 4, *, percent: Collection[str] = ()
) -> Table:
    """A table of ``rows`` under a ``head``. Numbers show to ``digits``; text is Markdown, and may hold LaTeX.

    ``percent`` names the columns, or the rows, whose numbers are fractions to show in percent.

    >>> table(["Part", "Mass [kg]", "Share"], [["Disc", 0.41237, 0.254]], digits=2, percent=["Share"])
    Part  Mass [kg]  Share
    Disc  0.41       25%
    """
    plain = [
        [cell.item() if isinstance(cell, np.generic | np.ndarray) else cell for cell in row] for row in rows
    ]
    names = [*head, *(str(row[0]) for row in plain)] if percent else []
    for name in percent:
        if name not in names:
            raise DesignError(f"The table has no column or row {shown(name)}. {nearest(name, names)}")
    for row in plain if percent else ():
        for place, (cell, column) in enumerate(zip(row, head, strict=False)):
            if isinstance(cell, float | int) and (column in percent or row[0] in percent):
                row[place] = f"{cell:.{int(digits > 2)}%}"
    return Table(list(head), plain, digits)


def symbols(module: ModuleType) -> Table:
    """Every symbol of a ``module`` of equations, with its meaning, its unit and its keyword.

    >>> from reducerkit.mechanics import hertz
    >>> symbols(hertz).rows[0]
    ['$a$', 'radius of a circular patch', 'mm', '`patch_radius_mm`']
    """
    found: set[Variable] = set()
    for thing in (getattr(module, name) for name in module.__all__):
        if isinstance(thing, Equation):
            found |= {thing.symbol, *thing.variables}
        elif isinstance(thing, Variable):
            found.add(thing)
    ordered = sorted(found, key=lambda each: (each.name.lower(), each.name, each.key))
    rows = [(f"${sp.latex(each)}$", each.meaning, each.unit, f"`{each.key}`") for each in ordered]
    return table(("Symbol", "Meaning", "Unit", "Keyword"), rows)
