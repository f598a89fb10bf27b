"""Values reach the program unchanged, whether in a dictionary or in `set`."""
import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cosserat
from small_jobs import COLUMN, MODULUS, column

ODD_TEXTS = ["null", "~", "true", "1e3", "a: b", "#a", "[a, b]", "{a}", "*a", "&a", "!a", "a=b", " a ", '"a"', "a'",
             "a\\n", "a,b", "=a", "-a", "+a", "@a", "\ta", "\ra", "a\nb", "a\r\nb", "---", "σ₃ é 土 🌍",
             "a\u00a0\u200b\ufeff\u0085\u2028\x1a\x7fb"]
FORMS = ["dictionary", "set"]


def run_with(form, **changes):
    return cosserat.run(column(**changes)) if form == "dictionary" else cosserat.run(COLUMN, set=changes)


@pytest.mark.parametrize("form", FORMS)
def test_any_text_comes_back_as_a_columns_name(form):
    random = np.random.default_rng(1)
    alphabet = [*map(chr, range(1, 256)), *"\u2007\u3000\ufeff\U0001f30d\U000e0001"]
    names = ODD_TEXTS + [f"{k}_" + "".join(random.choice(alphabet, 8)) for k in range(200)]
    result = run_with(form, history=[{"name": name, "reaction": "fy", "group": "ymin"} for name in names])
    assert list(result.history)[4:] == names


@pytest.mark.parametrize("form", FORMS)
def test_any_text_comes_back_as_a_stages_name(form):
    result = run_with(form, stages=[*column()["stages"], *({"name": name} for name in ODD_TEXTS)], output={"every": 0})
    assert result.history["stage"][2:].tolist() == ODD_TEXTS


@pytest.mark.parametrize("form", FORMS)
def test_numbers_keep_all_their_digits(form):
    random = np.random.default_rng(2)
    numbers = [5e-324, 1e-300, 0.1 + 0.2, 1e22, 1e150, np.float32(0.1), np.float16(0.1), np.int8(-3), np.uint64(2**53),
               np.array(1.5), Fraction(1, 3), *(random.normal(size=60) * 10.0 ** random.integers(-150, 150, 60))]
    # A profile's file repeats the ends of its line, whether or not they lie in the mesh.
    result = run_with(form, profiles=[{"name": k, "from": (number, 0), "to": np.array([0, 1]), "points": np.int64(2),
                                       "fields": np.array(["uy"])} for k, number in enumerate(numbers)])
    assert [profile["x"][0] for profile in result.profiles.values()] == [float(number) for number in numbers]


def test_bools_nested_values_and_none():
    result = cosserat.run(COLUMN, set={"structures.strut": None, "materials.soil.unit_weight": 10, MODULUS: np.float64(500),
                                       "stages.press.gravity": np.True_, "stages.press.reset_displacements": False})
    # Half of the weight of 20 rests on the base, since both ends are held.
    assert result.history["force"][-1] == approx(6 + 10)
    with pytest.raises(KeyError, match="solid, plates"):
        result.grid(part="bars")


def test_a_large_dictionary_passes_the_pipe():
    title = "a long title " * 20_000
    result = cosserat.run(column(title=title))
    assert json.loads((result.folder / "cosserat.job.json").read_text())["title"] == title


def holding_itself():
    value = []
    value.append(value)
    return value


@pytest.mark.parametrize("value", [1j, np.complex64(1), b"1", {1}, object(), "\udc80", np.timedelta64(1, "s"), holding_itself(),
                                   np.ma.masked, float("nan"), np.inf], ids=lambda value: type(value).__name__)
def test_what_cannot_be_written_is_refused_with_its_place(value):
    with pytest.raises(cosserat.InputError, match=MODULUS):
        cosserat.run(COLUMN, set={MODULUS: value})


SQUARE = """Point(1) = {0, 0, 0, 1}; Extrude {1, 0, 0} {Point{1};} Extrude {0, height, 0} {Curve{1};}"""


@pytest.mark.parametrize("name", ["near.geo", Path("../meshes/far.geo")])
def test_a_dictionarys_files_are_in_the_current_folder(tmp_path, monkeypatch, name):
    for folder, file, height in [("here", "near.geo", 2), ("meshes", "far.geo", 4)]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "height.geo").write_text(f"height = {height};\n")
        (tmp_path / folder / file).write_text(f'Include "height.geo";\n{SQUARE}\n')
    monkeypatch.chdir(tmp_path / "here")
    untouched = Path.cwd().stat().st_mtime_ns
    result = cosserat.run(column(mesh={"file": name}, structures=[]))
    assert result.summary["volume"] == approx(2 if name == "near.geo" else 4)
    assert Path.cwd().stat().st_mtime_ns == untouched
    with pytest.raises(cosserat.InputError, match="cannot read 'absent.geo'"):
        cosserat.run(column(), set={"mesh": {"file": "absent.geo"}})
