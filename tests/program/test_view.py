"""The view of report.html, under a real browser's pointer."""
import numpy as np
import pytest
from pytest import approx
from selenium.webdriver.common.keys import Keys

from support.browser import NO_WEBGL, Page, chromium
from support.jobs import layered_ground, small_footing
from support.pages import view_data
from support.solver import cosserat, solve

POINTER_PIXELS = 0.25  # how near the pointer comes to where it is sent
CONSTRAINED_MODULUS = 1e4 * 0.75 / (1.25 * 0.5)


def vertical_stress(height, surcharge=0, top=10):
    """The effective one in `layered_ground`."""
    return 10 * max(6 - height, 0) - 20 * (top - height) - surcharge


@pytest.fixture(scope="module")
def browser():
    with chromium() as driver:
        yield driver


@pytest.fixture(scope="module")
def ground(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("ground"), layered_ground()).folder / "report.html"


@pytest.mark.parametrize("width", [1200, 375])
def test_the_pointer_reads_any_field_at_any_stage(browser, ground, width):
    page = Page(browser, ground, width)
    assert page.options("stage") == ["initial state", "weight", "load", "dig"]
    assert browser.execute_script("return document.documentElement.scrollWidth") == width
    page.choose(stage="weight", field="stress_yy")
    pixel = page.pixel_of(3, 2.7)
    # No field here changes by more than 20 in a unit of height.
    within = 20 * POINTER_PIXELS / (pixel[1] - page.pixel_of(3, 3.7)[1])
    value, layer, position = page.read(pixel)
    assert (value, layer) == (approx(vertical_stress(2.7), abs=within), "clay") and position == approx([3, 2.7], abs=0.02)
    assert page.colour_at(pixel) == page.colour_in_legend(value)

    page.choose(stage="load")
    assert page.read(pixel)[0] == approx(vertical_stress(2.7, surcharge=50), abs=within)
    assert page.read(page.pixel_of(5, 9))[:2] == (approx(-70, abs=within), "crust")
    page.choose(field="pore_pressure")
    assert page.read(pixel)[0] == approx(33, abs=within) and page.colour_at(pixel) == page.colour_in_legend(33)
    assert "from 0 to 60" in page.text("#legend")
    page.click("later")
    assert page.read(page.pixel_of(5, 9)) is None and page.colour_at(page.pixel_of(5, 9))[3] == 0


def test_the_model_is_to_scale_with_its_supports_loads_and_water(browser, ground):
    page = Page(browser, ground)
    page.choose(stage="load", field="")
    (left, bottom), (right, top) = page.pixel_of(0, 0), page.pixel_of(8, 10)
    assert (right - left) / (bottom - top) == approx(0.8, rel=1e-3)
    assert page.text("#legend li") == "clay | crust"
    assert page.colour_at(page.pixel_of(3, 5)) != page.colour_at(page.pixel_of(3, 9))
    assert "ymax: pressure 50" in page.text("#key") and "ymin: ux = 0, uy = 0" in page.text("#key")
    arrows, water, base = (page.all(f"#front > path.{symbol}")[0].rect for symbol in ("force", "water_level", "fixed"))
    assert (arrows["y"] + arrows["height"], base["y"], water["y"]) == approx((top, bottom, page.pixel_of(0, 6)[1]), abs=1.5)
    assert (arrows["x"], arrows["x"] + arrows["width"]) == approx((left, right), abs=5)
    page.choose(stage="weight")
    assert page.all("#front > path.force") == []


def test_the_deformed_shape_carries_its_values_along(browser, ground):
    page = Page(browser, ground)
    page.choose(stage="weight", field="uy")
    settlement = -(20 * 10**2 / 2 - 10 * 6**2 / 2) / CONSTRAINED_MODULUS
    page.enter("magnification", "20" + Keys.ENTER)
    assert "20 times" in page.text("#caption") and page.read(page.pixel_of(4, 10 + 20 * settlement + 0.05)) is None
    value, _, position = page.read(page.pixel_of(4, 10 + 20 * settlement - 0.02))
    assert value == approx(settlement, rel=1e-3) and position[1] == approx(9.98, abs=0.02)


def test_the_wheel_zooms_about_the_pointer_and_a_drag_moves_the_model(browser, ground):
    page = Page(browser, ground)
    pixel, corner = page.pixel_of(6, 2), page.pixel_of(0, 0)
    for _ in range(5):
        page.mouse("mouseWheel", pixel, deltaX=0, deltaY=-100)
    assert page.read(pixel)[2] == approx([6, 2], abs=0.03) and page.pixel_of(0, 0)[0] < pixel[0] - 2 * (pixel[0] - corner[0])
    page.drag(pixel, [pixel[0] - 80, pixel[1] - 50])
    assert page.pixel_of(6, 2) == approx([pixel[0] - 80, pixel[1] - 50], abs=2)
    page.click("fit")
    assert page.pixel_of(0, 0) == approx(corner)


def test_the_limits_of_the_scale_can_be_set(browser, ground):
    page = Page(browser, ground)
    page.choose(stage="weight", field="pore_pressure")
    page.enter("high", "20" + Keys.ENTER)
    assert "off the scale" in page.text("#legend") and page.colour_at(page.pixel_of(3, 1)) == page.colour_in_legend(19.9)


def test_focus_goes_to_the_plastic_zone_with_which_the_page_opens(tmp_path, browser):
    job = small_footing()
    job["mesh"]["grid"]["x"].append({"to": 40, "cells": 2})
    page = Page(browser, solve(tmp_path, job).folder / "report.html")
    before = np.diff([page.pixel_of(x, 0)[0] for x in (0, 1)])
    page.click("focus")
    assert np.diff([page.pixel_of(x, 0)[0] for x in (0, 1)]) > 2 * before
    assert page.text("#legend b") == "plastic_strain" and page.read(page.pixel_of(1, -0.2))[0] > 0


def test_site_coordinates_keep_their_digits(tmp_path, browser):
    job = layered_ground()
    job["mesh"]["grid"]["x"] = [{"from": 5_400_000, "to": 5_400_008, "cells": 2}]
    page = Page(browser, solve(tmp_path, job).folder / "report.html")
    page.choose(stage="weight", field="stress_yy")
    value, _, position = page.read(page.pixel_of(5_400_001.25, 7))
    assert value == approx(-60, abs=0.05) and position == approx([5_400_001.25, 7], abs=0.02)


def test_a_solid_turns_and_opens_at_a_section(tmp_path, browser):
    page = Page(browser, solve(tmp_path, layered_ground("3d")).folder / "report.html")
    page.choose(stage="load", field="stress_zz")

    def read_stress(offset=(0, 0)):
        value, _, position = page.read(page.middle() + offset)
        assert value == approx(vertical_stress(position[2], surcharge=50), abs=0.25)
        return position

    assert read_stress()[1] == approx(0, abs=0.02)
    page.drag(page.middle(), page.middle() + [browser.execute_script("return frame.clientHeight") / 2, 0])
    assert read_stress()[1] == approx(8, abs=0.02)
    page.choose(section="y")
    offsets = np.random.default_rng(1).uniform(-60, 60, (8, 2))
    assert [read_stress(offset)[1] for offset in offsets] == approx([4] * 8, abs=0.02) and "Cut at y = 4" in page.text("#caption")
    page.enter("position", Keys.ARROW_LEFT * 25)
    assert read_stress()[1] == approx(3, abs=0.02)


def test_the_ground_hides_the_load_on_the_floor_of_a_pit(tmp_path, browser):
    job = layered_ground("3d")
    job["groups"] = {"top": {"cells": {"x": [0, 4], "y": [0, 4], "z": [2, 10]}}, "floor": {"boundary": {"z": 2}}}
    job["materials"] = [{**job["materials"][0], "groups": ["all"]}]
    job["stages"][2]["loads"] = [{"group": "floor", "pressure": 30}]
    page = Page(browser, solve(tmp_path, job).folder / "report.html")
    assert "floor: pressure 30" in page.text("#front text")
    page.drag(page.middle(), page.middle() + [browser.execute_script("return frame.clientHeight") / 2, 0])
    assert "floor: pressure 30" not in page.text("#front text") and "ymax: un = 0" in page.text("#key")


def test_a_tap_that_slips_reads_a_value(browser, ground):
    page = Page(browser, ground, 375)
    page.choose(stage="weight", field="stress_yy")
    x, y = page.pixel_of(3, 7)
    for kind, points in (("touchStart", [{"x": x - 1, "y": y}]), ("touchMove", [{"x": x, "y": y}]), ("touchEnd", [])):
        browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    page.settle()
    assert float(page.text("#reading").split()[2]) == approx(-60, abs=1)


def cantilever(analysis):
    """A plate 10 long on ground too soft to matter, with a pressure of 2."""
    job = layered_ground(analysis)
    up = "z" if analysis == "3d" else "y"
    job["mesh"]["grid"]["x"] = [{"from": 0, "to": 10, "cells": 10}]
    job["groups"] = {"root": {"nodes": {"x": 0, up: 10}}}
    job["materials"] = [{"groups": ["all"], "elasticity": {"E": 1e-3, "nu": 0, "length": 0.01}}]
    job["structures"] = [{"name": "deck", "type": "plate", "group": f"{up}max", "E": 3e7, "nu": 0, "thickness": 0.5}]
    job["stages"] = [{"loads": [{"group": f"{up}max", "pressure": 2}], "constraints": [
        {"group": f"{up}min", "support": "fixed"}, {"group": "root", "support": "fixed", "ry" if up == "z" else "rz": 0}]}]
    return job


@pytest.mark.parametrize("analysis, field", [("plane_strain", "bending_moment"), ("3d", "bending_moment_11")])
def test_a_plate_shows_its_moment(tmp_path, browser, analysis, field):
    page = Page(browser, solve(tmp_path, cantilever(analysis)).folder / "report.html")
    page.choose(field=f"plates.{field}")
    if analysis == "3d":
        page.click("focus")
    value, name, position = page.read(page.middle() + [-40, 10] if analysis == "3d" else page.pixel_of(3.2, 10))
    assert name == "deck" and abs(value) == approx((10 - position[0])**2, abs=0.5)


def test_a_large_model_is_thinned_and_says_so(tmp_path, browser):
    job = layered_ground()
    job["mesh"]["grid"] = {"x": [{"from": 0, "to": 8, "cells": 88}], "y": [{"from": 0, "to": 10, "cells": 110}]}
    job["stages"][2:] = [{"name": f"more {k}", "loads": [{"group": "ymax", "pressure": 51 + k}]} for k in range(45)]
    report = solve(tmp_path, job).folder / "report.html"
    assert [mesh["detail"] for mesh in view_data(report)["meshes"]] == ["whole", "merged"] and report.stat().st_size < 25e6
    page = Page(browser, report)
    page.choose(stage="more 9", field="stress_yy")
    assert "thinned" in page.text("#caveat") and "from -200 to -60" in page.text("#legend")
    assert page.read(page.pixel_of(3, 2.7))[0] == approx(vertical_stress(2.7, surcharge=60), abs=0.05)


def test_without_webgl_the_view_still_works_and_says_so(ground):
    with chromium(NO_WEBGL) as driver:
        page = Page(driver, ground)
        page.choose(stage="weight", field="stress_yy")
        assert "no WebGL" in page.text("#caveat") and page.read(page.pixel_of(3, 7))[0] == approx(-60, abs=0.05)
        assert len({path.value_of_css_property("fill") for path in page.all("#surfaces path")[:200]}) > 4


def test_a_picture_goes_through_the_stages(tmp_path, browser):
    solve(tmp_path, layered_ground())
    assert cosserat("check", tmp_path / "job.yaml", "--picture", tmp_path / "out" / "model.html").returncode == 0
    page = Page(browser, tmp_path / "out" / "model.html")
    assert page.options("stage") == ["weight", "load", "dig"] and not page.all("#field")[0].is_displayed()
    assert "unsolved" in page.text() and page.read(page.pixel_of(4, 9))[:2] == (None, "crust")
    page.choose(stage="dig")
    assert page.read(page.pixel_of(4, 9)) is None and page.text("#legend li") == "clay"
