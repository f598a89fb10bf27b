#!/usr/bin/python3
"""Runs two examples, and photographs their reports for the README and docs/report.md."""
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
from support.browser import Page, chromium  # noqa: E402

WIDTH = 1100
FIGURES = {"slope": ("report.png", {}), "anchored_excavation": ("report_pit.png", {"stage": "dig_3", "field": "displacement"})}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as driver:
        for example, (name, choices) in FIGURES.items():
            results = Path(folder) / example
            job = ROOT / "input_examples" / example / f"{example}.yaml"
            subprocess.run([ROOT / "build" / "cosserat", "run", job, "--quiet", "--output", results], check=True)
            page = Page(driver, results / "report.html", WIDTH)
            page.choose(**choices)
            view = page.all("#view")[0].rect
            page.resize(WIDTH, round(view["y"] + view["height"]) + 8)
            page.settle()
            driver.save_screenshot(str(ROOT / "docs" / "figures" / name))


if __name__ == "__main__":
    main()
