"""A fuzz of the readers. The files have no checksum, so it spares what none could tell: a value turned into another."""
import random
import shutil

import numpy as np
import pytest

import cosserat
from cosserat._table import parse_table
from cosserat._vtu import CLOSING, OPENING, parse_vtu
from small_jobs import DATA

STORED = DATA / "two_ranks"
TRIALS = 1500


def damaged(content, end, generator):
    """With a byte changed before `end`, or with bytes lost or added anywhere."""
    at, anywhere = generator.randrange(end), generator.randrange(len(content))
    byte = bytes([generator.choice([generator.randrange(256), *b'0139"<>/,\n-'])])
    return generator.choice([content[:at] + byte + content[at + 1:], content[:at] + byte + content[at + 1:], content[:anywhere],
                             content[:anywhere] + content[anywhere + generator.randrange(1, 40):],
                             content[:anywhere] + byte + content[anywhere:]])


def assert_no_wrong_array(grid, sound):
    for name in ("points", "connectivity", "offsets", "cell_types"):
        assert np.array_equal(getattr(grid, name), getattr(sound, name))
    for arrays, known in [(grid.point_data, sound.point_data), (grid.cell_data, sound.cell_data)]:
        assert all(np.array_equal(arrays[name], known[name]) for name in arrays.keys() & known.keys())


@pytest.mark.parametrize("name", ["results_0001_rank0.vtu", "results_0001_plates.vtu"])
def test_a_damaged_grid_is_refused_or_right(name):
    content = (STORED / name).read_bytes()
    sound, generator, refused = parse_vtu(content, name), random.Random(1), 0
    for _ in range(TRIALS):
        try:
            assert_no_wrong_array(parse_vtu(damaged(content, content.index(OPENING), generator), name), sound)
        except cosserat.ResultError as error:
            assert str(error).startswith(f"{name} is damaged: ")
            refused += 1
    assert refused > TRIALS / 2


def test_damaged_lengths_and_cells_are_refused():
    content = (STORED / "results_0001_rank0.vtu").read_bytes()
    grid = parse_vtu(content, "")
    # The high bytes of the first array's length, of a cell's point, and of a cell's end.
    places = [content.index(OPENING) + len(OPENING) + 7, content.rindex(grid.connectivity.tobytes()) + 7,
              content.rindex(grid.offsets[1:].tobytes()) + 7]
    for at in places:
        for byte in (b"\x01", b"\xff"):
            with pytest.raises(cosserat.ResultError):
                parse_vtu(content[:at] + byte + content[at + 1:], "")
    with pytest.raises(cosserat.ResultError, match="belong to no array"):
        parse_vtu(content.replace(CLOSING, b"\0" + CLOSING), "")


@pytest.mark.parametrize("name", ["results.pvd", "results_0001.pvtu", "summary.json", "cosserat.job.json", "history.csv"])
def test_a_damaged_folder_is_refused_or_right(tmp_path, name):
    folder = shutil.copytree(STORED, tmp_path / "copy")
    content, sound = (folder / name).read_bytes(), cosserat.load(folder).grid(1)
    generator, refused, trials = random.Random(2), 0, TRIALS // 6
    for _ in range(trials):
        (folder / name).write_bytes(damaged(content, len(content), generator))
        try:
            result = cosserat.load(folder)
            assert result.history["step"].tolist() == [0, 1] and result.factor_of_safety is None
            assert_no_wrong_array(result.grid(), sound)
        except cosserat.ResultError:
            refused += 1
    assert refused > trials / 4


@pytest.mark.parametrize("row", [b"1,a", b"1,a,2,3", b"1,a,", b"1,a,1_0", b"1,a, 1", b"1.5,a,1", b'1,a"b,2', b"1,a,\0", b"",
                                 b"1" * 30 + b",a,1"])
@pytest.mark.parametrize("may_be_cut", [False, True])
def test_a_damaged_row_is_refused(row, may_be_cut):
    with pytest.raises(cosserat.ResultError, match="table is damaged"):
        parse_table(b"step,stage,force\n0,a,0\n" + row + b"\n2,a,1\n", "table", may_be_cut)


def test_a_finished_table_has_no_half_row():
    with pytest.raises(cosserat.ResultError, match="cut short"):
        parse_table(b"stage,factor\na,1.2", "table", may_be_cut=False)
