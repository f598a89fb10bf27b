#!/usr/bin/python3
"""Random analyses of the kinds on which Newton's method has most trouble. Exits with 1 unless all finish.

    benchmarks/hard.py [COUNT]
"""
import random
import statistics
import sys
from typing import Any, Callable

from jobs import Grid, Job, footing, run


def mohr_coulomb(friction: float, dilation: float, cohesion: float) -> dict[str, Any]:
    return {"criterion": "mohr_coulomb", "friction_angle": friction, "dilation_angle": dilation, "cohesion": cohesion}


def pad(dice: random.Random) -> Job:
    """A square footing on heavy soil that does not dilate, where the published form's sides are most concave."""
    across: list[dict[str, float]] = [{"from": 0, "to": 1, "cells": 2, "ratio": 0.6}, {"to": 5, "cells": 3, "ratio": 5}]
    grid: Grid = {"x": across, "y": across, "z": [{"from": -3, "to": 0, "cells": 3, "ratio": 0.2}]}
    job = footing(grid, mohr_coulomb(dice.randint(15, 30), 0, dice.choice([1, 2, 5])), steps=10)
    job["materials"][0]["unit_weight"] = 19
    job["initial_stress"] = "k0"
    job["stages"][0]["gravity"] = True
    return job


def seam(dice: random.Random) -> Job:
    """The factor of safety of a clay slope, whose toe stands on a weak seam one cell thick."""
    toe = dice.randint(22, 30)

    def clay(name: str, cohesion: float) -> dict[str, Any]:
        return {"name": name, "groups": [name], "unit_weight": 20, "elasticity": {"E": 1e5, "nu": 0.3, "length": 0.005},
                "plasticity": {"criterion": "tresca", "cohesion": cohesion}}

    return {
        "analysis": "plane_strain",
        "mesh": {"size": 1.5, "regions": [
            {"name": "bank", "polygon": [[0, 0], [toe, 0], [12, 8], [0, 8]]},
            {"name": "seam", "polygon": [[0, -1], [40, -1], [40, 0], [0, 0]]}]},
        "materials": [clay("bank", 60), clay("seam", dice.randint(12, 25))],
        "stages": [{"type": "strength_reduction", "gravity": True, "constraints": [
            {"group": "ymin", "ux": 0, "uy": 0}, {"group": "xmin", "ux": 0}, {"group": "xmax", "ux": 0}]}],
        "output": {"every": 0},
    }


def slender_cells(dice: random.Random) -> Job:
    """A strip on sand under a surcharge, in cells so long and so far above the length that the path is rough."""
    grid: Grid = {"x": [{"from": 0, "to": 1, "cells": 6, "ratio": 0.06}, {"to": 24, "cells": 16, "ratio": 250}],
                  "y": [{"from": -12, "to": 0, "cells": 12, "ratio": 0.01}]}
    job = footing(grid, mohr_coulomb(dice.randint(37, 42), dice.randint(0, 10), 0), settlement=0.3)
    job["materials"][0]["elasticity"]["length"] = 0.001
    job["groups"]["beside"] = {"boundary": {"x": [1, 24], "y": 0}}
    job["initial_stress"] = {"xx": -12, "yy": -12, "zz": -12}
    job["stages"][0]["loads"] = [{"group": "beside", "pressure": 12}]
    return job


KINDS: list[Callable[[random.Random], Job]] = [pad, seam, slender_cells]


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 8
    unfinished = 0
    for kind in KINDS:
        results = [run(kind(random.Random(seed)), "--threads", "1") for seed in range(count)]
        unfinished += sum(result.summary["status"] != "completed" for result in results)
        iterations = [result.iterations for result in results]
        print(f"{kind.__name__:14} mean {statistics.mean(iterations):5.0f} iterations,"
              f" {sum(result.seconds for result in results):5.1f} s in all:", *iterations, flush=True)
    print(f"{unfinished} did not finish")
    return 1 if unfinished else 0


if __name__ == "__main__":
    sys.exit(main())
