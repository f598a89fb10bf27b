"""The stored steps of a run, which results.pvd lists."""
import re

from ._errors import Named, ResultError
from ._folder import Folder
from ._grid import Grid, joined
from ._vtu import parse_vtu, parse_xml

INDEX = "results.pvd"
SOLID = "solid"
STEP_FILE = re.compile(r"results_([0-9]+)(?:_([a-z]+))?\.p?vtu")

Series = dict[int, Named[str]]
"""For each stored step, the file of each part."""


def read_series(folder: Folder) -> Series:
    series: Series = {}
    try:
        for entry in parse_xml(folder.read(INDEX), "Collection")[0]:
            step, part, file = int(entry.get("timestep", "")), entry.get("name", SOLID), entry.get("file", "")
            named = STEP_FILE.fullmatch(file)
            if not named or (int(named[1]), named[2] or SOLID) != (step, part):
                raise ValueError(f"{file!r} is not the file of step {step}")
            series.setdefault(step, Named())[part] = file
    except ValueError as error:
        raise ResultError(f"{folder.path / INDEX} is damaged: {error}") from None
    folder.pin_vtk_files()
    return dict(sorted(series.items()))


def read_grid(folder: Folder, file: str) -> Grid:
    content = folder.read_pinned(file)
    if file.endswith(".vtu"):
        return parse_vtu(content, folder.path / file)
    try:
        entries = [entry for entry in parse_xml(content, "PUnstructuredGrid")[0] if len(entry) == 0]
        names = [entry.get("Source", "") for entry in entries]
        if not names or names != [f"{file.removesuffix('.pvtu')}_rank{rank}.vtu" for rank in range(len(names))]:
            raise ValueError("it does not list the piece of each rank")
        pieces = [read_grid(folder, name) for name in names]
        if len({(*piece.point_data, *piece.cell_data) for piece in pieces}) > 1:
            raise ValueError("its pieces have different arrays")
        return joined(pieces)
    except ValueError as error:
        raise ResultError(f"{folder.path / file} is damaged: {error}") from None
