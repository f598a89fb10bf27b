"""The mesh and the fields of one step."""
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Named

AXES = "xyz"
VECTOR_LETTERS = {"displacement": "u", "rotation": "r"}


@dataclass(frozen=True, eq=False, repr=False)
class Grid:
    """What a VTK file holds. Scalars have the shape (n,), vectors (n, 3) and tensors (n, 3, 3)."""

    points: NDArray[np.float64]
    point_data: Named[NDArray[Any]]
    cell_data: Named[NDArray[Any]]
    connectivity: NDArray[np.int64]
    """The points of all the cells, one cell after the other, each in VTK's order."""
    offsets: NDArray[np.int64]
    """Cell k has the points `connectivity[offsets[k]:offsets[k + 1]]`."""
    cell_types: NDArray[np.uint8]
    """VTK's number for the shape of each cell."""
    structure_names: tuple[str, ...] = ()
    """What the numbers of the cell array `structure` stand for."""

    def field(self, name: str) -> NDArray[Any]:
        """An array of the points or the cells, or a component such as `uy`, `stress_xy` or `flow_velocity_x`."""
        fields = Named({**self.point_data, **self.cell_data})
        if name not in fields:
            for array, values in self.point_data.items():
                for index in np.ndindex(values.shape[1:]):
                    axes = "".join(AXES[k] for k in index)
                    if axes and name in (f"{array}_{axes}", VECTOR_LETTERS.get(array, f"{array}_") + axes):
                        return np.array(np.moveaxis(values, 0, -1)[index])
        return fields[name]

    def __repr__(self) -> str:
        return f"<cosserat.Grid of {len(self.points)} points and {len(self.cell_types)} cells>"


def joined(pieces: Sequence[Grid]) -> Grid:
    """The pieces of several ranks as one grid. A point that they share stays once for each, as in VTK."""
    first_points = np.cumsum([0, *(len(piece.points) for piece in pieces)])
    sizes = np.concatenate([[0], *(np.diff(piece.offsets) for piece in pieces)])
    return Grid(
        np.concatenate([piece.points for piece in pieces]),
        Named((name, np.concatenate([piece.point_data[name] for piece in pieces])) for name in pieces[0].point_data),
        Named((name, np.concatenate([piece.cell_data[name] for piece in pieces])) for name in pieces[0].cell_data),
        np.concatenate([piece.connectivity + first for piece, first in zip(pieces, first_points)]),
        np.cumsum(sizes),
        np.concatenate([piece.cell_types for piece in pieces]))
