"""Reads a .vtu file as the program writes it: XML, and then raw arrays in the order of their elements."""
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

import numpy as np
from numpy.typing import NDArray

from ._errors import Named, ResultError
from ._grid import Grid

OPENING = b'<AppendedData encoding="raw">\n   _'
CLOSING = b"\n  </AppendedData>\n</VTKFile>\n"
SIZE_BYTES = 8  # of the length that comes before each array
BYTE_ORDERS = {"LittleEndian": "<", "BigEndian": ">"}
TYPES = {"Float64": "f8", "Int64": "i8", "Int32": "i4", "UInt8": "u1"}
SHAPES = {"1": (), "3": (3,), "9": (3, 3)}


def parse_xml(content: bytes, kind: str) -> Element:
    """The root of a VTK file of that kind. Damage is a ValueError."""
    try:
        root = fromstring(content)
    except (ParseError, LookupError) as error:
        raise ValueError(error) from None
    if root.get("type") != kind or [child.tag for child in root] != [kind]:
        raise ValueError(f"it holds no {kind}")
    return root


def parse_vtu(content: bytes, source: object) -> Grid:
    try:
        return _grid(content)
    except (ValueError, KeyError) as error:
        reason = f"it lacks or misspells {error}" if isinstance(error, KeyError) else error
        raise ResultError(f"{source} is damaged: {reason}") from None


class _Appendix:
    """Hands out the arrays in turn, so that a wrong offset or length cannot select other bytes."""

    def __init__(self, data: memoryview, byte_order: str) -> None:
        self._data, self._order, self._position = data, byte_order, 0

    def is_spent(self) -> bool:
        return self._position == len(self._data)

    def take(self, element: Element) -> memoryview:
        start = self._position + SIZE_BYTES
        size = int.from_bytes(self._data[self._position:start], "little" if self._order == "<" else "big")
        if element.attrib["offset"] != str(self._position) or start + size > len(self._data):
            raise ValueError(f"the array {element.get('Name')!r} is not where it should be")
        self._position = start + size
        return self._data[start:self._position]

    def arrays(self, section: Element) -> dict[str, NDArray[Any]]:
        arrays = {}
        for element in section:
            kind = TYPES[element.attrib["type"]]
            values = np.frombuffer(self.take(element), self._order + kind).astype(kind)
            arrays[element.attrib["Name"]] = values.reshape(-1, *SHAPES[element.attrib["NumberOfComponents"]])
        if len(arrays) < len(section):
            raise ValueError("two arrays have one name")
        return arrays


def _grid(content: bytes) -> Grid:
    start = content.find(OPENING)
    if start < 0 or not content.endswith(CLOSING):
        raise ValueError("it is cut short, or the program did not write it")
    root = parse_xml(content[:start] + b"</VTKFile>", "UnstructuredGrid")
    appendix = _Appendix(memoryview(content)[start + len(OPENING):-len(CLOSING)], BYTE_ORDERS[root.attrib["byte_order"]])
    texts = [bytes(appendix.take(element)).decode(errors="replace") for element in root.iterfind("*/FieldData/Array")]
    piece = {child.tag: child for child in root[0]}["Piece"]
    sections = {section.tag: appendix.arrays(section) for section in piece}
    if not appendix.is_spent():
        raise ValueError("it has bytes that belong to no array")
    cells = sections["Cells"]
    grid = Grid(sections["Points"]["Points"], Named(sections["PointData"]), Named(sections["CellData"]), cells["connectivity"],
                np.concatenate([[0], cells["offsets"]]), cells["types"], tuple("".join(texts).split("\0")[:-1]))
    _require_consistent(grid, int(piece.attrib["NumberOfPoints"]), int(piece.attrib["NumberOfCells"]))
    return grid


def _require_consistent(grid: Grid, points: int, cells: int) -> None:
    if grid.points.shape != (points, 3) or any(len(values) != points for values in grid.point_data.values()):
        raise ValueError(f"an array does not fit the {points} points")
    of_cells: list[NDArray[Any]] = [grid.offsets[1:], grid.cell_types, *grid.cell_data.values()]
    if any(values.shape != (cells,) for values in of_cells):
        raise ValueError(f"an array does not fit the {cells} cells")
    if (grid.connectivity.shape != (grid.offsets[-1],) or np.any(grid.offsets[1:] <= grid.offsets[:-1])
            or np.any((grid.connectivity < 0) | (grid.connectivity >= points))):
        raise ValueError("the cells do not fit the points")
