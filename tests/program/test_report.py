"""The answers, tables and charts of report.html, as Chromium shows them."""
import base64
import csv
import json
import re

import pytest
from pytest import approx

from support.browser import Page, chromium
from support.jobs import layered_ground, small_slope
from support.pages import view_data
from support.solver import cosserat, example, load_yaml, solve

FOOTING = example("strip_footing")
QUICK = ["stages.push.steps=5", "stages.push.constraints.3.uy=-0.01"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as driver:
        yield driver


def show(browser, results):
    return Page(browser, results.folder / "report.html")


def tiles(page):
    return dict(tile.text.split("\n")[:2] for tile in page.all(".tile"))


def chart(page, caption):
    figure = next(figure for figure in page.all(".figures figure") if figure.text.startswith(caption))
    return json.loads(figure.get_attribute("textContent").removesuffix(figure.text))


def test_an_analysis_opens_on_its_load_and_has_its_curves_and_its_input(tmp_path, browser):
    results = solve(tmp_path, FOOTING, *QUICK)
    page = show(browser, results)
    assert float(tiles(page)["force"]) == approx(results["force"].min(), rel=1e-4) and tiles(page)["Mesh error"] == "unknown"
    assert "completed" in page.text() and "criterion:" in page.text() and "--set stages.push.steps=5" in page.text()
    assert [y for _, y in chart(page, "Load against displacement")["curves"][0]["points"]] == approx(-results["force"])
    assert page.inked_charts() == [True] * len(page.all(".chart"))


def test_a_strength_reduction_opens_on_its_factor_and_its_warnings(tmp_path, browser):
    results = solve(tmp_path, small_slope())
    page = show(browser, results)
    assert float(tiles(page)["Factor of safety"]) == approx(results.summary["stages"][0]["factor_of_safety"], abs=5e-4)
    assert [item.text for item in page.all(".warnings li")] == results.summary["warnings"] != []
    assert [y for _, y in chart(page, "The states of equilibrium")["curves"][0]["points"]] == approx(results.safety()["factor"])


def test_a_collapse_opens_on_its_load_factor(tmp_path, browser):
    """A weightless block of clay fails at twice its cohesion."""
    job = small_slope()
    job["materials"] = [{"groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.01},
                         "plasticity": {"criterion": "tresca", "cohesion": 25}}]
    job["stages"] = [{"name": "crush", "loads": [{"group": "ymax", "pressure": 80}],
                      "constraints": [{"group": side, "support": "symmetry"} for side in ("xmin", "ymin")]}]
    job["history"] = [{"name": "base", "reaction": "fy", "group": "ymin"}]
    page = show(browser, solve(tmp_path, job, status=1))
    assert float(tiles(page)["Collapse load factor"]) == approx(50 / 80, rel=2e-3)
    assert page.options("stage")[-1] == "crush (unfinished)" and "mechanism" in page.options("field")
    assert float(tiles(page)["base"]) == approx(50 * 4, rel=2e-3)
    assert "pressure 80 (not reached)" in page.text("#key") and "at load factor 0.62" in page.text("#caveat")


def test_a_profile_has_a_curve_for_each_stage_and_stays_upright(tmp_path, browser):
    profiles = [{"name": "down", "from": [3, 10], "to": [3, 0], "fields": "pore_pressure", "points": 3},
                {"name": "slant", "from": [0, 0], "to": [3, 4], "fields": "pore_pressure", "points": 2}]
    page = show(browser, solve(tmp_path, {**layered_ground(), "profiles": profiles}))
    curves = {curve["label"]: curve["points"] for curve in chart(page, "pore_pressure along down")["curves"]}
    assert curves == {"weight": [[0, 10], [10, 5], [60, 0]], "load": [[0, 10], [10, 5], [60, 0]], "dig": [None, [10, 5], [60, 0]]}
    assert chart(page, "pore_pressure along slant")["curves"][0]["points"] == [[0, 60], [5, 20]]
    assert "profile down" in page.text("#key")


def test_a_point_shows_its_path_on_its_yield_surface(tmp_path, browser):
    page = show(browser, solve(tmp_path, example("triaxial_drained")))
    assert "dashed" in [curve["style"] for curve in chart(page, "Stress path")["curves"]]
    assert page.inked_charts() == [True] * 5 and page.all("#view") == []


def test_a_print_has_the_view_and_every_chart(tmp_path, browser):
    page = show(browser, solve(tmp_path, FOOTING, *QUICK))
    document = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
    opaque_images = len(re.findall(rb"/Subtype /Image", document)) - len(re.findall(rb"/SMask \d", document))
    assert opaque_images == 1 + len(page.all(".chart"))


def test_names_stay_text_everywhere(tmp_path, browser):
    name = '=1+1</title></script><!--<img src=x>"&lt;",\'\\'
    job = load_yaml(FOOTING)
    job["title"] = job["stages"][0]["name"] = job["history"][0]["name"] = job["materials"][0]["name"] = name
    job["groups"][name] = job["groups"]["footing"]
    job["stages"][0].update(steps=1, loads=[{"group": name, "pressure": 1}])
    job["stages"][0]["constraints"][3].update(uy=-1e-3)
    results = solve(tmp_path, job)
    page = show(browser, results)
    page.choose(field="")
    assert browser.title == page.options("stage")[1] == page.text("#legend") == name and page.all("img") == []
    assert f"{name}: pressure 1" in page.text("#key") and name in tiles(page) and all(page.inked_charts())
    assert results.summary["stages"][0]["name"] == name
    with open(results.folder / "history.csv", newline="") as file:
        header, first, _ = csv.reader(file)
    assert header[4] == first[1] == "'" + name


def test_the_report_command_writes_the_same_page_again_or_what_is_left(tmp_path, browser):
    results = solve(tmp_path, FOOTING, *QUICK)
    path = results.folder / "report.html"
    written = path.read_bytes()
    path.unlink()
    assert cosserat("report", results.folder).returncode == 0 and path.read_bytes() == written

    (results.folder / "cosserat.job.json").unlink()
    (results.folder / "results_0005.vtu").write_text("damaged")
    assert cosserat("report", results.folder).returncode == 0
    page = show(browser, results)
    assert "results_0005.vtu is missing or damaged" in page.text() and "no record of its supports" in page.text()
    assert page.options("stage") == ["initial state"] and all(page.inked_charts())
    assert cosserat("report", tmp_path).returncode == 2


def test_a_run_that_an_error_ends_has_a_report_of_its_stages_so_far(tmp_path):
    (tmp_path / "out" / "results_0002.vtu.part").mkdir(parents=True)
    results = solve(tmp_path, layered_ground(), status=1)
    assert "cannot write" in results.process.stderr
    assert view_data(results.folder / "report.html")["frames"][-1]["stage"] == "weight"


PASSES = [
    {"cells": 10, "unknowns": 90, "iterations": 7, "seconds": 0.25, "answers": {}, "mesh_error": None},
    {"cells": 40, "unknowns": 900, "iterations": 8, "seconds": 1,
     "answers": {"z.last": -6, "z.extreme": -6, "<i>.last": 1}, "mesh_error": 0.25},
    {"cells": 90, "unknowns": 9000, "iterations": 9, "seconds": 2,
     "answers": {"z.last": -5.5, "z.extreme": -5.5}, "mesh_error": 0.0123},
    {"cells": 99, "unknowns": 90000, "iterations": 9, "seconds": 3,
     "answers": {"z.last": -5.4, "z.extreme": -5.4}, "mesh_error": 0.004},
]


def report_with(results, **more):
    (results.folder / "summary.json").write_text(json.dumps({**results.summary, **more}))
    return cosserat("report", results.folder).returncode


def test_an_adapted_run_shows_its_passes_and_its_mesh_error(tmp_path, browser):
    results = solve(tmp_path, FOOTING, *QUICK)
    assert report_with(results, passes=PASSES, mesh_error=0.004) == 0
    page = show(browser, results)
    assert tiles(page)["Mesh error"] == "0.4%" and [row.text for row in page.all(".passes tr")][:4] == [
        "Pass Cells Unknowns Iterations Seconds z.last z.extreme <i>.last Estimated error",
        "1 10 90 7 0.25 – – – –", "2 40 900 8 1.00 -6 -6 1 25%", "3 90 9000 9 2.00 -5.5 -5.5 – 1.2%"]
    convergence = chart(page, "Convergence of z.last and z.extreme")
    assert convergence["curves"][0]["points"] == [None, [900, -6], [9000, -5.5], [90000, -5.4]] and all(page.inked_charts())

    assert report_with(results, passes=PASSES[:3], status="interrupted") == 0
    page = show(browser, results)
    assert (tiles(page)["z.last"], tiles(page)["Mesh error"]) == ("-5.5", "1.2%") and "in pass 3, the last whole" in page.text()

    assert report_with(results, passes=PASSES[:1], mesh_error=None) == 0
    page = show(browser, results)
    assert "the passes gave no estimate" in page.text() and "Convergence" not in page.text()
    assert report_with(results, passes=[{"cells": "many"}]) == 2
