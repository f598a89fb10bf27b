#!/usr/bin/python3
"""A non-associated 3D footing of a million unknowns, through the start of its yielding, in 20 GB.

    benchmarks/million.py [FLAGS OF RUN]

Whole factors would not fit under that limit, so the program must turn to the two-level method by itself. Exits with 1
if it does not, if the run fails or a linear solve falls short, or if the memory estimate is below the peak or half as
much again.
"""
import csv
import json
import re
import resource
import sys
import tempfile
from pathlib import Path

from jobs import SAND, footing, launch, solid_grid

LIMIT = 20 * 10**9


def measure(folder: Path, flags: list[str]) -> bool:
    # So many steps bring a checkpoint, after which an unsymmetric plastic tangent is factorized.
    job = footing(solid_grid(3.72), SAND, steps=16, settlement=2e-3)
    job["history"] += [{"name": kind, "energy": kind} for kind in ("dissipated", "external")]
    estimate, with_factors = map(float, re.findall(r"about (\d+) MB", launch("check", job, folder)))
    print(f"estimated {estimate:.0f} MB, against {with_factors:.0f} MB with whole factors", flush=True)
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    launch("run", job, folder, "--trace", *flags)
    busy = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before

    results = folder / "job_results"
    summary = json.loads((results / "summary.json").read_text())
    trace, history = (list(csv.DictReader((results / f"{name}.csv").read_text().splitlines())) for name in ("trace", "history"))
    krylov = [int(row["krylov_iterations"]) for row in trace]
    peak = summary["peak_memory_mb"]
    print(f"{summary['unknowns']} unknowns, {summary['status']}: {peak:.0f} MB at the peak")
    print(f"{len(krylov)} iterations with {sum(krylov)} of GMRES: {krylov[0]} in the first, then at most {max(krylov[1:])}")
    print(f"plastic flow took {float(history[-1]['dissipated']) / float(history[-1]['external']):.0%} of the work")
    phases = ", ".join(f"{phase} {seconds:.0f}" for phase, seconds in summary["seconds"].items())
    print(f"{busy:.0f} s of processor time; by the clock: {phases}")
    fell_short = any("linear solves" in warning for warning in summary["warnings"])
    finished = summary["status"] == "completed" and summary["linear_solver"] == "two_level"
    return finished and not fell_short and 1 < estimate / peak < 1.5


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (LIMIT, LIMIT))
    with tempfile.TemporaryDirectory() as name:
        sys.exit(not measure(Path(name), sys.argv[1:]))
