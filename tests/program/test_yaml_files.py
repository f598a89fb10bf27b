"""Input files as editors and people leave them."""
import re
import shutil

import pytest

from support.jobs import run_with_peak_memory
from support.solver import ROOT, Results, cosserat

CLEAN = """\
title: Böschung – 30°
analysis: plane_strain
mesh: {file: maillage à moi/carré.inp}
materials:
  - name: argile
    groups: [clay]
    elasticity: {E: 1000, nu: 0.3, length: 0.1}
  - name: sable
    groups: [sand]
    elasticity: {E: 3000, nu: 0.3, length: 0.1}
stages:
  - name: étape
    constraints:
      - {group: xmin, ux: 0, uy: 0}
    loads:
      - group: xmax
        pressure: 2.5
history:
  - {name: tip, field: ux, at: [2, 1]}
"""
MERGED = CLEAN.replace("{E: 1000,", "&soft {E: 1000,").replace("{E: 3000, nu: 0.3, length: 0.1}", "{<<: *soft, E: 3000}")
SHOUTED = re.sub(r"\b([a-z]+:|plane_strain|xmin|ux)", lambda word: word[0].upper(), CLEAN).replace("_S", " s")


def run(folder, content):
    (folder / "maillage à moi").mkdir(parents=True)
    shutil.copy(ROOT / "tests/data/meshes/square.inp", folder / "maillage à moi" / "carré.inp")
    (folder / "mon essai.yaml").write_bytes(content)
    return cosserat("run", "mon essai.yaml", cwd=folder)


@pytest.mark.parametrize("text, encoding", [
    (CLEAN, "utf-8-sig"), (CLEAN, "utf-16"), (CLEAN, "utf-16-be"), (CLEAN, "cp1252"), (CLEAN.replace("\n", "\r\n"), "utf-16"),
    (CLEAN.replace("\n", "\r\n"), "utf-8"), (CLEAN.replace("  ", "\u00a0 "), "utf-8"), (MERGED, "utf-8"), (SHOUTED, "utf-8"),
], ids=range(9))
def test_a_variant_gives_the_result_of_the_clean_file(tmp_path, text, encoding):
    histories = []
    for name, content in (("clean", CLEAN.encode()), ("variant", text.encode(encoding))):
        process = run(tmp_path / name, content)
        assert process.returncode == 0 and "Böschung – 30°" in process.stdout, process.stderr
        histories.append((tmp_path / name / "mon essai_results" / "history.csv").read_text())
    assert histories[0] == histories[1] and Results(tmp_path / "clean" / "mon essai_results")["tip"][-1] < 0


@pytest.mark.parametrize("old, new, line, cause", [
    ("    groups: [sand]", "\tgroups: [sand]", 9, "tab"),
    ("2.5", "2,5", 17, "decimal"),
    ("E: 1000, nu: 0.3", "E: 1000, nu: 0,3", 7, "decimal"),
    ("2.5", "2.5 kPa", 17, "unit"),
    ("E: 3000", "E: 3 MPa", 10, "unit"),
    ("2.5", ".nan", 17, "not a finite number"),
    ("2.5", "2.5\n        Pressure: 3", 18, "repeated"),
    ("2.5", '"2.5', 17, "quote"),
    ("name: étape", "name: 'étape", 12, "quote"),
    ("name: sable", "name:sable", 8, "colon"),
    ("groups: [sand]", "groups = [sand]", 9, "colon"),
    ("E: 1000", 'E: "1,000"', 7, "thousands"),
    ("[2, 1]", "[1,5, 1]", 19, "decimal"),
    ("maillage à moi/carré.inp", r'"C:\new\test.inp"', 3, "backslash"),
])
def test_a_slip_is_named_with_its_line(tmp_path, old, new, line, cause):
    process = run(tmp_path, CLEAN.replace(old, new).encode())
    assert process.returncode == 2
    assert f"mon essai.yaml:{line}:" in process.stderr and cause in process.stderr, process.stderr


@pytest.mark.parametrize("slips, lines", [
    ({"E: 1000": "E: -1", "loads": "lods", "field: ux": "field: u"}, [7, 15, 19]),
    ({"[sand]": "[snad]", "xmin": "left", "[2, 1]": "[5, 1]"}, [9, 14, 19]),
    ({"E: 1000": "E: 1 GPa", "xmin": "left"}, [7, 14]),
])
def test_all_the_faults_of_a_file_are_reported_at_once(tmp_path, slips, lines):
    text = CLEAN
    for old, new in slips.items():
        text = text.replace(old, new)
    process = run(tmp_path, text.encode())
    assert [int(line) for line in re.findall(r"yaml:(\d+):", process.stderr)] == lines, process.stderr


ALIASES = "a0: &a0 [x]\n" + "".join(f"a{k}: &a{k} [{f'*a{k - 1},' * 9}]\n" for k in range(1, 12))


@pytest.mark.parametrize("text, cause", [
    (ALIASES, "aliases"), ("a: &a [*a]", "aliases"), ("a: " + "[" * 100000, "nests"), ("#" * (17 << 20), "limit"),
    (CLEAN.replace("{file: maillage à moi/carré.inp}", "{grid: {x: &a [{from: 0, to: 1, cells: 1000000}], y: *a}}"), "limit"),
], ids=range(5))
def test_a_file_past_the_limits_is_refused_in_little_memory(tmp_path, text, cause):
    (tmp_path / "job.yaml").write_text(text)
    status, message, megabytes = run_with_peak_memory("check", tmp_path / "job.yaml")
    assert (status, cause in message) == (2, True) and megabytes < 300, message
