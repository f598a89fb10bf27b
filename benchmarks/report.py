#!/usr/bin/python3
"""What report.html costs a run, how large it gets, and how long a browser takes to open it.

    benchmarks/report.py [FOLDER TO KEEP THE PAGES IN]

The runs are elastic, since those are the quickest for their size. The cost is the time of `cosserat report`, plus
that of drawing a picture. The latter counts the sketch of the supports and loads, and some more.
Exits with 1 if a page has 30 MB, or takes 5% of a run of 10 s or more.
"""
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from jobs import PROGRAM, ROOT, Grid, Job, footing, launch, plane_grid, solid_grid

sys.path.append(str(ROOT / "tests"))
from support.browser import Page, chromium  # noqa: E402

MOST_BYTES = 30e6
MOST_SHARE = 0.05
LEAST_SECONDS = 10


def loaded(grid: Grid, stages: int) -> Job:
    job = footing(grid, {}, steps=1)
    del job["materials"][0]["plasticity"]
    job["stages"][0]["constraints"].pop()
    job["history"] = []
    job["stages"] += [{} for _ in range(stages - 1)]
    for number, stage in enumerate(job["stages"]):
        stage["loads"] = [{"group": "footing", "pressure": 10 * (number + 1)}]
    return job


def dug(cells: int, stages: int) -> Job:
    """Each stage has another mesh to draw."""
    job = loaded({"x": [{"from": 0, "to": 100, "cells": cells}], "y": [{"from": -100, "to": 0, "cells": cells}]}, 1)
    job["materials"][0]["unit_weight"] = 20
    job["stages"][0]["gravity"] = True
    job["groups"] |= {f"lift_{k}": {"cells": {"x": [50, 100], "y": [-k, 1 - k]}} for k in range(1, stages)}
    job["stages"] += [{"deactivate": [f"lift_{k}"]} for k in range(1, stages)]
    return job


CASES = {
    "2D, 1 stage": loaded(plane_grid(19.4), 1),
    "2D, 6 stages": loaded(plane_grid(19.4), 6),
    "2D, 60 stages": loaded(plane_grid(6), 60),
    "2D, 35 lifts dug": dug(100, 36),
    "2D, 600 stages": loaded(plane_grid(2), 600),
    "3D, 1,600 stages": loaded(solid_grid(0.25), 1600),
    "3D, 12 stages": loaded(solid_grid(1.5), 12),
    "3D, 1 stage": loaded(solid_grid(3.72), 1),
}


def seconds_to_report(folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run([PROGRAM, "report", "job_results"], check=True, capture_output=True, cwd=folder)
    return time.perf_counter() - start


def seconds_to_draw(folder: Path) -> float:
    """Between the last two lines that `check --picture` prints."""
    with subprocess.Popen(["stdbuf", "-oL", PROGRAM, "check", "job.yaml", "--picture", "job.html"], cwd=folder,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        *_, checked, drawn = (time.perf_counter() for _ in process.stdout or [])
    return drawn - checked


def seconds_to_open(page: Path) -> float:
    with chromium() as driver:
        start = time.perf_counter()
        Page(driver, page)
        return time.perf_counter() - start


def measure(name: str, job: Job, folder: Path) -> bool:
    unknowns = launch("check", job, folder).split("unknowns")[1].split()[0]
    start = time.perf_counter()
    launch("run", job, folder, "--quiet")
    run = time.perf_counter() - start
    page = folder / "job_results" / "report.html"
    report = statistics.median(seconds_to_report(folder) + seconds_to_draw(folder) for _ in range(3))
    size = page.stat().st_size
    print(f"| {name} | {int(unknowns):,} | {run:.1f} | {report:.2f} | {report / run:.1%} | {size / 1e6:.1f} "
          f"| {seconds_to_open(page):.1f} |", flush=True)
    if len(sys.argv) > 1:
        shutil.copy(page, Path(sys.argv[1]) / f"{name}.html")
    return size < MOST_BYTES and (run < LEAST_SECONDS or report < MOST_SHARE * run)


def main() -> None:
    print("| Model | Unknowns | Run, s | Report, s | Share | MB | Opens in, s |\n|---|--:|--:|--:|--:|--:|--:|")
    passed = []
    for name, job in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            passed.append(measure(name, job, Path(folder)))
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
